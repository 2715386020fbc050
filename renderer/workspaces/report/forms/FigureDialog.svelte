<script lang="ts">
  import { untrack } from 'svelte';
  import BlockList from '../../../blocks/BlockList.svelte';
  import Dialog from '../../../controls/Dialog.svelte';
  import Notice from '../../../controls/Notice.svelte';
  import Segmented from '../../../controls/Segmented.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import type { Closable } from '../../../services/dialogs.svelte';
  import { here } from '../../../services/place.svelte';
  import { framingOf, quotableItems } from '../parts';
  import QuotationFields from './QuotationFields.svelte';
  import ScenarioFigureFields from './ScenarioFigureFields.svelte';
  import type { Stock } from './stock.svelte';

  const { stock, close }: Closable<string> & { stock?: Stock } = $props();

  const sources = [
    { value: 'scenarios', label: 'Of the scenarios' },
    { value: 'estimate', label: 'Of an estimate' },
  ];
  let source = $state(untrack(() => (stock ? 'scenarios' : 'estimate')));
  /** The field as it goes into the text, once enough is chosen. */
  let written = $state<string>();
  const preview = live(
    () =>
      written
        ? {
            ...framingOf(here.item?.spec ?? {}),
            cast: stock?.cast,
            parts: [{ id: '', type: 'text' as const, text: `It reads: **${written}**` }],
          }
        : undefined,
    api.reports.fill,
  );
</script>

<Dialog
  title="Insert a figure"
  size="small"
  {close}
  onsubmit={() => written && close(written)}
  action="Insert"
  disabled={!written}
>
  {#if stock && quotableItems().length > 0}<Segmented label="Source" options={sources} bind:value={source} />{/if}
  {#if stock && source === 'scenarios'}
    <ScenarioFigureFields {stock} onchange={(field) => (written = field)} />
  {:else}
    <QuotationFields onchange={(field) => (written = field)} />
  {/if}
  {#each preview.value ?? [] as { id, blocks, error } (id)}
    {#if error}<Notice tone="bad">{error}</Notice>{:else}<BlockList {blocks} />{/if}
  {/each}
</Dialog>
