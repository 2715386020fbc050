<script lang="ts">
  import type { Outline } from '../../../core/data/outline';
  import Button from '../../controls/Button.svelte';
  import type { GridSelection } from '../../controls/grid';
  import Notice from '../../controls/Notice.svelte';
  import { api } from '../../engine/api';
  import { openDialog } from '../../shell/dialogs.svelte';
  import type { DataItem } from './importing';
  import { spreadStep } from './steps';
  import TableGrid from './TableGrid.svelte';

  let {
    item,
    outline,
    selection = $bindable(),
  }: { item: DataItem; outline: Outline & { acrossKeys?: string[] }; selection: GridSelection } = $props();
  const { structure } = $derived(outline);
  const strayed = $derived(outline.columns.findIndex(({ strayAt }) => strayAt !== undefined));

  let grid = $state<ReturnType<typeof TableGrid>>();

  function show(cell: GridSelection): void {
    selection = cell;
    grid?.focus();
  }

  const turn = async () =>
    openDialog((await import('./TurnDialog.svelte')).default, { item, keys: outline.acrossKeys ?? [] });
</script>

{#if strayed >= 0}
  {@const { name, strayAt = 0 } = outline.columns[strayed]}
  <Notice tone="warning">
    “{name}” has a word among its numbers in row {strayAt + 1}. Correct or empty that cell before you use the column.
    {#snippet action()}<Button onclick={() => show({ row: strayAt, column: strayed })}>Show</Button>{/snippet}
  </Notice>
{:else if structure.shape === 'across'}
  <Notice>
    The periods run across the columns. Turn them to chart the data or derive from them.
    {#snippet action()}<Button onclick={turn}>Turn…</Button>{/snippet}
  </Notice>
{:else if structure.shape === 'long'}
  <Notice>
    Each row holds one value of the series named in “{structure.series}”.
    {#snippet action()}<Button onclick={() => api.data.addStep({ id: item.id, step: spreadStep(structure) })}>
        Give each a column
      </Button>{/snippet}
  </Notice>
{/if}
<TableGrid
  bind:this={grid}
  label="Cells"
  {outline}
  load={(range) => api.data.cells({ of: item.id, ...range })}
  onedit={(cells) => api.data.editCells({ id: item.id, cells })}
  bind:selection
/>
