<script lang="ts">
  import { counted } from '../../../core/common/words';
  import type { Outline } from '../../../core/data/outline';
  import type { Offer } from '../../../core/data/steps/offer';
  import Button from '../../controls/Button.svelte';
  import type { GridSelection } from '../../controls/grid/grid';
  import Notice from '../../controls/Notice.svelte';
  import { api } from '../../engine/api';
  import { openDialog } from '../../services/dialogs.svelte';
  import type { DataItem } from './importing';
  import TableGrid from './TableGrid.svelte';

  let {
    item,
    outline,
    selection = $bindable(),
  }: { item: DataItem; outline: Outline & { offer?: Offer }; selection: GridSelection } = $props();
  const { offer } = $derived(outline);
  const strayed = $derived(outline.columns.findIndex(({ strayAt }) => strayAt !== undefined));

  let grid = $state<ReturnType<typeof TableGrid>>();

  function show(cell: GridSelection): void {
    selection = cell;
    grid?.focus();
  }

  const rearrange = (offer: Offer) => openDialog(import('./RearrangeDialog.svelte'), { item, offer });
</script>

<!-- A year with a footnote's mark is no fault, once it is read as a period. -->
{#if strayed >= 0 && offer?.step.type !== 'periods'}
  {@const { name, strayAt = 0, strays } = outline.columns[strayed]}
  <Notice tone="warning">
    {#if strays > 1}
      “{name}” has {counted(strays, 'word')} among its numbers. Correct or empty them before you use the column.
    {:else}
      “{name}” has a word among its numbers in row {strayAt + 1}. Correct or empty it before you use the column.
    {/if}
    {#snippet action()}
      <Button onclick={() => show({ row: strayAt, column: strayed })}>Show</Button>
      {#if strays > 1}<Button onclick={() => api.data.emptyWords({ id: item.id, column: name })}>
          Empty them all
        </Button>{/if}
    {/snippet}
  </Notice>
{:else if offer}
  <Notice>
    {offer.layout}. Rearrange the table to have a row for each period and a column for each variable.
    {#snippet action()}<Button onclick={() => rearrange(offer)}>Rearrange…</Button>{/snippet}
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
