<script lang="ts">
  import { Refusal } from '../../core/common/refusal';
  import { counted } from '../../core/common/words';
  import { kindInWords, type VariableKind } from '../../core/data/variable-kinds';
  import type { StatedFacts } from '../../core/model/facts/stated';
  import { spelledOut } from '../../core/model/spell-out';
  import { entriesNamed } from '../../core/model/views/search';
  import Button from '../controls/Button.svelte';
  import Checkbox from '../controls/Checkbox.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import Empty from '../controls/Empty.svelte';
  import {
    cellsFrom,
    rangeOf,
    versionOf,
    type GridCell,
    type GridEdit,
    type GridSelection,
  } from '../controls/grid/grid';
  import Grid from '../controls/grid/Grid.svelte';
  import type { Option } from '../controls/options';
  import SelectField from '../controls/SelectField.svelte';
  import TextField from '../controls/TextField.svelte';
  import { api } from '../engine/api';
  import type { Closable } from '../services/dialogs.svelte';
  import { attempt } from '../services/messages.svelte';
  import { catalogueOf, matchesOf, searched } from './catalogue.svelte';
  import { describe } from './describe';
  import { kindOptions, kindTyped } from './kinds';

  const { model, variables = '', close }: Closable & { model: number; variables?: string } = $props();
  const catalogue = catalogueOf(() => model);
  /** A pattern. */
  let list = $derived(variables);
  let search = $state('');
  let changes = $state(0);
  const lists = $derived<Option<string>[]>([
    ...(variables ? [{ value: variables, label: 'Those shown' }] : []),
    { value: '', label: 'All variables' },
    ...(catalogue.value?.groups ?? []).map((group) => ({ value: `#${group}`, label: group })),
  ]);
  const matches = matchesOf(
    () => model,
    () => list,
  );
  // Add factors and the like follow their variables.
  const listed = $derived.by(() => {
    const all = catalogue.value?.variables ?? [];
    return list ? entriesNamed(all, matches.value ?? []) : all.filter(({ role }) => role !== 'companion');
  });
  const found = searched(
    () => model,
    () => listed,
    () => search,
  );
  const rows = $derived(
    (search.trim() ? found.rows : listed).map((entry) => ({ ...entry, plain: spelledOut(entry.description) })),
  );
  const suggested = $derived(rows.filter(({ description, plain }) => plain !== description));

  let width = $state(0);
  let selection = $state<GridSelection>({ row: 0, column: 0 });
  const selected = $derived(rows.slice(...rangeOf(selection).rows));
  const fields = ['name', 'description', 'kind', 'unit', 'of'] as const;
  const columns = $derived.by(() => {
    const wide = Math.max(220, (width - 720) / (suggested.length > 0 ? 2 : 1));
    return [
      { label: 'Variable', width: 170 },
      { label: 'Description', width: wide },
      { label: 'Kind', width: 120 },
      { label: 'Unit', width: 210 },
      { label: 'As a share of', width: 150 },
      ...(suggested.length > 0 ? [{ label: 'Suggested description', width: wide }] : []),
    ];
  });

  function cellAt(row: number, column: number): GridCell {
    const entry = rows[row];
    const field = fields.at(column);
    if (!field) return { text: entry.plain === entry.description ? '' : entry.plain, tone: 'muted' };
    const tone = column > 1 && entry.guessed ? 'muted' : undefined;
    if (field !== 'kind') return { text: entry[field] ?? '', tone };
    const value = kindInWords[entry.kind].label;
    return { text: entry.guessed ? `${value} (guess)` : value, value, tone };
  }

  async function save(descriptions: [string, string][]): Promise<void> {
    const old = new Map(catalogue.value?.variables.map(({ name, description }) => [name, description]));
    const changed = descriptions.filter(([name, text]) => old.has(name) && old.get(name) !== text.trim());
    if (changed.length === 0) return;
    await describe(model, changed);
    changes++;
  }

  async function say(facts: StatedFacts): Promise<void> {
    await api.models.state({ id: model, ...facts });
    changes++;
  }

  const setKinds = (entries: typeof rows, kind?: VariableKind) =>
    attempt(() => say({ variables: Object.fromEntries(entries.map((one) => [one.name, { kind: kind ?? one.kind }])) }));

  /** Names that are pasted with their facts say whose those are. */
  async function edit(edits: GridEdit[]): Promise<void> {
    const known = new Set(catalogue.value?.variables.map(({ name }) => name));
    const names = new Map(edits.filter(({ column }) => column === 0).map(({ row, text }) => [row, text.toUpperCase()]));
    const typed = edits
      .map(({ row, column, text }) => ({
        name: names.get(row) ?? rows.at(row)?.name ?? '',
        field: fields.at(column),
        text,
      }))
      .filter(({ name, field }) => known.has(name) && field && field !== 'name');
    if (typed.length === 0)
      throw new Refusal('Type beside a variable, or paste the model’s names with a description beside each.');
    const variables: NonNullable<StatedFacts['variables']> = {};
    for (const { name, field, text } of typed) {
      if (field === 'kind' && text.trim()) variables[name] = { ...variables[name], kind: kindTyped(text) };
      if (field === 'unit' || field === 'of') variables[name] = { ...variables[name], [field]: text };
    }
    if (Object.keys(variables).length > 0) await say({ variables });
    await save(typed.filter(({ field }) => field === 'description').map(({ name, text }) => [name, text]));
  }

  async function undo(): Promise<void> {
    await api.items.undo({});
    changes--;
  }
</script>

<Dialog title="Descriptions and facts" size="full" {close}>
  <p class="muted">
    Charts, tables and slides call each variable by its description, and measure it by its kind: GDP in per cent, a rate
    in points, a deficit in points of GDP. Type over a cell, or paste names and descriptions from a spreadsheet.
  </p>
  <div class="row wrap" bind:clientWidth={width}>
    <div class="field">
      <TextField label="Search variables" hideLabel placeholder="Search words, or GDP*" bind:value={search} />
    </div>
    <div class="field"><SelectField label="List" hideLabel options={lists} bind:value={list} /></div>
    <span class="grow"></span>
    {#if selected.length > 0}
      <SelectField
        label="Kind of the selected rows"
        hideLabel
        placeholder="Several kinds"
        options={kindOptions}
        bind:value={
          () => (selected.every(({ kind }) => kind === selected[0].kind) ? selected[0].kind : undefined),
          (kind) => setKinds(selected, kind)
        }
      />
      <Button disabled={!selected.some(({ guessed }) => guessed)} onclick={() => setKinds(selected)}>Confirm</Button>
    {/if}
    {#if suggested.length > 0}
      <Button onclick={() => save(suggested.map(({ name, plain }) => [name, plain]))}>
        Take {counted(suggested.length, 'suggestion')}
      </Button>
    {/if}
  </div>
  {#if rows.length > 0}
    <Grid
      label="Descriptions"
      rows={rows.length}
      {columns}
      load={cellsFrom(cellAt)}
      version={versionOf(rows)}
      pinned={1}
      bind:selection
      onedit={edit}
    />
  {:else if catalogue.value && !matches.pending && !found.pending}
    <Empty title="No variables" text={found.whyNone} />
  {/if}
  {#snippet footer()}
    {#if catalogue.value?.annualRates !== undefined}
      <div class="grow">
        <Checkbox
          label="Flows are at annual rates, as in the United States"
          bind:checked={() => catalogue.value?.annualRates, (annualRates) => attempt(() => say({ annualRates }))}
        />
      </div>
    {/if}
    <Button disabled={changes === 0} onclick={undo}>Undo</Button>
    <Button variant="primary" onclick={() => close()}>Done</Button>
  {/snippet}
</Dialog>

<style>
  .field {
    width: 260px;
  }
</style>
