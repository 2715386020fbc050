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
  import type { PartContext } from './context.svelte';
  import QuotationFields from './QuotationFields.svelte';
  import ScenarioFigureFields from './ScenarioFigureFields.svelte';

  const { context, close }: Closable<string> & { context?: PartContext } = $props();

  const sources = [
    { value: 'scenarios', label: 'Of the scenarios' },
    { value: 'estimate', label: 'Of an estimate' },
  ];
  let source = $state(untrack(() => (context ? 'scenarios' : 'estimate')));
  /** The field as it goes into the text, once enough is chosen. */
  let written = $state<string>();
  const preview = live(
    () =>
      written
        ? {
            ...framingOf(here.item?.spec ?? {}),
            cast: context?.compared,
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
  {#if context && quotableItems().length > 0}<Segmented label="Source" options={sources} bind:value={source} />{/if}
  {#if context && source === 'scenarios'}
    <ScenarioFigureFields {context} onchange={(field) => (written = field)} />
  {:else}
    <QuotationFields onchange={(field) => (written = field)} />
  {/if}
  {#each preview.value ?? [] as { id, blocks, error } (id)}
    {#if error}<Notice tone="bad">{error}</Notice>{:else}<BlockList {blocks} />{/if}
  {/each}
</Dialog>
