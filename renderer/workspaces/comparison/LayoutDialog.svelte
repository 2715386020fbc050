<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { tick, untrack } from 'svelte';
  import { firstFree } from '../../../core/common/first-free';
  import { datatypes, type Datatype } from '../../../core/scenario/datatypes';
  import type { LayoutRow as Row } from '../../../core/scenario/questions/layout/request';
  import BlockView from '../../blocks/BlockView.svelte';
  import Button from '../../controls/Button.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import LiveView from '../../controls/LiveView.svelte';
  import type { Option } from '../../controls/options';
  import TextField from '../../controls/TextField.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import type { Closable } from '../../services/dialogs.svelte';
  import type { Compared } from './answers.svelte';
  import LayoutRow from './LayoutRow.svelte';

  /** It closes with the name that the table was saved under, or with `null` if it was deleted. */
  interface Props extends Closable<string | null> {
    model: number;
    table: { name: string; rows: Row[]; isSaved: boolean };
    /** The names of the model's other tables. */
    taken: string[];
    measures: Option<Datatype>[];
    /** What fills the preview. */
    compared: Compared;
  }

  const { model, table, taken, measures, compared, close }: Props = $props();
  let name = $state(untrack(() => table.name));
  const rows = $state<Row[]>([]);
  let list = $state<HTMLElement>();

  const letter = (n: number): string =>
    (n > 26 ? letter(Math.floor((n - 1) / 26)) : '') + String.fromCharCode(65 + ((n - 1) % 26));
  const isTaken = (id: string): boolean => [...table.rows, ...rows].some((row) => row.id === id);
  const append = (row: Partial<Row>) =>
    rows.push({ datatype: datatypes.outlook, ...row, id: row.id ?? firstFree('A', letter, isTaken) });
  untrack(() => table.rows.forEach(append));

  async function add(row: Partial<Row>): Promise<void> {
    append(row);
    await tick();
    list?.scrollTo({ top: list.scrollHeight });
  }

  function move(from: number, to: number): void {
    if (to >= 0 && to < rows.length) rows.splice(to, 0, ...rows.splice(from, 1));
  }

  const written = $derived(
    $state.snapshot(rows).filter(({ variable, formula, label }) => (variable ?? formula ?? label)?.trim()),
  );
  const preview = live(() => {
    const {
      start,
      end,
      datatype,
      table: { aggregate, yearEnd, beside, spans },
    } = compared.display;
    const side = compared.scenarios.length > 0 ? datatype : datatypes.outlook;
    const request = {
      type: 'layout' as const,
      rows: written,
      start,
      end,
      aggregate,
      yearEnd,
      beside,
      spans,
      datatype: side,
    };
    return written.length > 0 ? { ...compared, requests: { table: request } } : undefined;
  }, api.comparisons.show);
  const clash = $derived(taken.some((other) => other.toLowerCase() === name.trim().toLowerCase()));

  async function save(saved?: Row[]): Promise<void> {
    await api.models.saveTable({ id: model, name: saved ? name : table.name, rows: saved });
    close(saved ? name.trim() : null);
  }
</script>

<Dialog
  title="Lay out a table"
  size="full"
  {close}
  action="Save"
  disabled={!name.trim() || clash || written.length === 0 || !!preview.error}
  onaction={() => save(written)}
>
  <div class="row wrap top">
    <div class="name">
      <TextField label="Name" error={clash ? 'Another table has this name.' : undefined} bind:value={name} />
    </div>
    <Button icon={Plus} onclick={() => add({ variable: '' })}>Variable</Button>
    <Button icon={Plus} onclick={() => add({ label: '' })}>Heading</Button>
    <Button icon={Plus} onclick={() => add({ formula: '', bold: true })}>Calculated row</Button>
  </div>
  <div class="rows" role="group" aria-label="Rows" bind:this={list}>
    {#each ['', 'Variable or formula', 'Label', 'Measure', 'Decimals', 'Indent', '', ''] as label, i (i)}
      <span class="small muted label" aria-hidden="true">{label}</span>
    {/each}
    {#each rows as row, i (row.id)}
      <LayoutRow
        bind:row={rows[i]}
        {model}
        {measures}
        move={(by) => move(i, i + by)}
        remove={() => rows.splice(i, 1)}
      />
    {/each}
  </div>
  <div class="preview">
    <LiveView of={preview}>
      {#snippet children({ blocks: [block] })}<BlockView {block} bare />{/snippet}
      {#snippet empty()}<p class="muted">Add a variable, and the table appears here.</p>{/snippet}
    </LiveView>
  </div>
  {#snippet footer(submission)}
    {#if table.isSaved}<Button variant="quiet" onclick={() => submission.run(save)}>Delete this table</Button>{/if}
  {/snippet}
</Dialog>

<style>
  .top {
    align-items: end;
  }
  .name {
    width: 320px;
  }
  .rows,
  .preview {
    flex: 1 1 0;
    min-height: 120px;
    overflow: auto;
  }
  .rows {
    display: grid;
    grid-template-columns: 24px minmax(0, 3fr) minmax(0, 3fr) minmax(0, 2fr) 64px 76px auto auto;
    align-content: start;
    align-items: center;
    gap: var(--space-1) var(--space-2);
    padding: 2px;
  }
  .label {
    position: sticky;
    top: -2px;
    z-index: 1;
    align-self: stretch;
    background: var(--surface);
    box-shadow: 8px 0 var(--surface);
  }
  .preview {
    padding-top: var(--space-2);
    border-top: 1px solid var(--border);
  }
</style>
