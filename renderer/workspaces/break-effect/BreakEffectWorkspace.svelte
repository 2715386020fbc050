<script lang="ts">
  import type { BreakEffectSpec } from '../../../core/features/estimates/break-effect';
  import LiveBlocks from '../../blocks/LiveBlocks.svelte';
  import Choice from '../../controls/Choice.svelte';
  import { liveBlocks } from '../../engine/item-blocks';
  import { app, type Item } from '../../engine/state.svelte';
  import { showItem } from '../../services/place.svelte';
  import WorkspaceLayout from '../../shell/WorkspaceLayout.svelte';

  const { item }: { item: Item<BreakEffectSpec> } = $props();
  const blocks = liveBlocks(() => item);
  const scenario = $derived(app.item<{ model: number }>(item.spec.scenario));
  const model = $derived(app.item(scenario?.spec.model));
  const estimate = $derived(app.itemsOf('estimate').find(({ id }) => model?.inputs.includes(id)));
  const sources = $derived([
    { source: scenario, hint: 'The scenario. Add to it, or see why it differs.' },
    { source: model, hint: 'The model that is solved.' },
    { source: estimate, hint: 'The estimate that found the break.' },
  ]);
</script>

<WorkspaceLayout {item}>
  <LiveBlocks of={blocks} />
  {#snippet panel()}
    <h2>What if it had not happened?</h2>
    <p class="muted">
      The break is switched off and the model is solved again. The effect is what happened, less what would have
      happened. It takes the coefficients as certain.
    </p>
    {#each sources as { source, hint } (hint)}
      {#if source}<Choice label={source.name} {hint} run={() => showItem(source.id)} />{/if}
    {/each}
  {/snippet}
</WorkspaceLayout>
