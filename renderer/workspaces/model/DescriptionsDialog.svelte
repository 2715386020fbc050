<script lang="ts">
  import { Refusal } from '../../../core/common/refusal';
  import { counted } from '../../../core/common/words';
  import { spelledOut } from '../../../core/model/spell-out';
  import { entriesNamed } from '../../../core/model/views/search';
  import Button from '../../controls/Button.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import Empty from '../../controls/Empty.svelte';
  import { cellsFrom, versionOf, type GridCell, type GridEdit } from '../../controls/grid';
  import Grid from '../../controls/Grid.svelte';
  import type { Option } from '../../controls/options';
  import SelectField from '../../controls/SelectField.svelte';
  import TextField from '../../controls/TextField.svelte';
  import { api } from '../../engine/api';
  import type { Closable } from '../../shell/dialogs.svelte';
  import { catalogueOf, matchesOf, searched } from './catalogue.svelte';
  import { describe } from './describe';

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
  const columns = $derived.by(() => {
    const room = Math.max(480, width - 260);
    const labels = suggested.length > 0 ? ['Description', 'Suggestion'] : ['Description'];
    return [{ label: 'Variable', width: 180 }, ...labels.map((label) => ({ label, width: room / labels.length }))];
  });

  function cellAt(row: number, column: number): GridCell {
    const { name, description, plain } = rows[row];
    if (column < 2) return { text: column === 0 ? name : description };
    return { text: plain === description ? '' : plain, tone: 'muted' };
  }

  async function save(descriptions: [string, string][]): Promise<void> {
    const old = new Map(catalogue.value?.variables.map(({ name, description }) => [name, description]));
    const changed = descriptions.filter(([name, text]) => old.has(name) && old.get(name) !== text.trim());
    if (changed.length === 0) return;
    await describe(model, changed);
    changes++;
  }

  /** Names that are pasted with their descriptions say whose those are. */
  function edit(edits: GridEdit[]): Promise<void> {
    const known = new Set(catalogue.value?.variables.map(({ name }) => name));
    const names = new Map(edits.filter(({ column }) => column === 0).map(({ row, text }) => [row, text.toUpperCase()]));
    const descriptions = edits
      .filter(({ column }) => column === 1)
      .map(({ row, text }): [string, string] => [names.get(row) ?? rows.at(row)?.name ?? '', text]);
    if (descriptions.some(([name]) => known.has(name))) return save(descriptions);
    throw new Refusal('Type under Description, or paste the model’s names with a description beside each.');
  }

  async function undo(): Promise<void> {
    await api.items.undo({});
    changes--;
  }
</script>

<Dialog title="Descriptions" size="full" {close}>
  <p class="muted">
    Charts, tables and slides call each variable by its description. Type over one, or paste two columns from a
    spreadsheet: names, and their descriptions.
  </p>
  <div class="row wrap" bind:clientWidth={width}>
    <div class="field">
      <TextField label="Search variables" hideLabel placeholder="Search words, or GDP*" bind:value={search} />
    </div>
    <div class="field"><SelectField label="List" hideLabel options={lists} bind:value={list} /></div>
    <span class="grow"></span>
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
      onedit={edit}
    />
  {:else if catalogue.value && !matches.pending && !found.pending}
    <Empty title="No variables" text={found.whyNone} />
  {/if}
  {#snippet footer()}
    <Button disabled={changes === 0} onclick={undo}>Undo</Button>
    <Button variant="primary" onclick={() => close()}>Done</Button>
  {/snippet}
</Dialog>

<style>
  .field {
    width: 260px;
  }
</style>
