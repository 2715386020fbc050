<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { listInWords } from '../../../../core/common/words';
  import type { StepOf } from '../../../../core/data/steps/step';
  import type { Exploration } from '../../../../core/estimation/series/explore/exploration';
  import BlockList from '../../../blocks/BlockList.svelte';
  import Button from '../../../controls/Button.svelte';
  import Empty from '../../../controls/Empty.svelte';
  import LiveView from '../../../controls/LiveView.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { notify } from '../../../services/messages.svelte';
  import type { DataItem } from '../importing';
  import type { Variables } from '../variables';

  interface Props {
    item: DataItem;
    signature: unknown;
    listed: Variables;
    exploration: Exploration;
  }

  const { item, signature, listed, exploration }: Props = $props();
  const found = live(() => ({ id: item.id, asked: exploration, signature }), api.data.explore);

  async function keep(steps: StepOf<'trend' | 'seasonal'>[]): Promise<void> {
    const before = listed.variables.length;
    for (const step of steps) await api.data.keepSeries({ id: item.id, step: { ...step, ...listed.layout } });
    const added = (await api.data.variables({ id: item.id })).variables.slice(before).map(({ name }) => name);
    notify(added.length > 0 ? `Added ${listInWords(added, 4)}` : 'Made the series again');
  }
</script>

<LiveView of={found}>
  {#snippet children({ blocks, steps, prompt })}
    {#if prompt}<Empty title="Nothing to show yet" text={prompt} />{/if}
    {#if steps.length > 0}
      <div class="row">
        <span class="grow muted">Added series are made again whenever the data change.</span>
        <Button icon={Plus} onclick={() => keep(steps)}>Add to the data</Button>
      </div>
    {/if}
    <BlockList {blocks} />
  {/snippet}
</LiveView>
