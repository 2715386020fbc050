<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Outline } from '../../../core/data/outline';
  import { keyNames } from '../../../core/data/structure';
  import BlockView from '../../blocks/BlockView.svelte';
  import Button from '../../controls/Button.svelte';
  import Empty from '../../controls/Empty.svelte';
  import LiveView from '../../controls/LiveView.svelte';
  import SearchPicker from '../../controls/SearchPicker.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import type { DataItem } from './importing';

  const { item, outline }: { item: DataItem; outline: Outline } = $props();
  // No column's name is empty or a space.
  const [every, anyRow] = ['', ' '];
  let shown = $state(every);
  let page = $state(0);

  const isPanel = $derived(outline.structure.shape === 'panel');
  const variables = $derived(outline.columns.filter(({ name }) => !keyNames(outline.structure).includes(name)));
  const presence = live(
    () => ({
      id: item.id,
      signature: [item.signature, item.view.time, item.view.unit],
      page,
      columns: !isPanel || shown === every ? undefined : shown === anyRow ? [] : [shown],
    }),
    api.data.presence,
  );
  const options = $derived([
    { value: every, label: 'Every variable' },
    { value: anyRow, label: 'Any row' },
    ...variables.map(({ name, description }) => ({ value: name, label: name, hint: description })),
  ]);
</script>

<LiveView of={presence}>
  {#snippet children(picture)}
    {#if picture}
      {@const { block, pageSize, total } = picture}
      <div class="row">
        {#if isPanel}<div class="picker">
            <SearchPicker label="Cells that have" value={shown} {options} onpick={(picked) => (shown = picked)} />
          </div>{/if}
        <span class="grow"></span>
        {#if total > pageSize}
          <span class="muted">{page * pageSize + 1}–{Math.min(total, (page + 1) * pageSize)} of {total}</span>
          <Button icon={ChevronLeft} label="The ones before" disabled={page === 0} onclick={() => page--} />
          <Button
            icon={ChevronRight}
            label="The next ones"
            disabled={(page + 1) * pageSize >= total}
            onclick={() => page++}
          />
        {/if}
      </div>
      <BlockView {block} />
    {:else}
      <Empty
        title="These data have no time"
        text="Choose the column of time in the panel on the right, to see which periods exist."
      />
    {/if}
  {/snippet}
</LiveView>

<style>
  .picker {
    display: grid;
    width: 220px;
  }
</style>
