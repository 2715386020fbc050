<script lang="ts">
  import Button from '../../../controls/Button.svelte';
  import Notice from '../../../controls/Notice.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { scenariosOf, type Scenario } from '../../../engine/scenarios';
  import { app } from '../../../engine/state.svelte';
  import { bringData } from './new-data';

  /** However figures came into the model's data, a forecast says so if it puts its own in their place. */
  const { item }: { item: Scenario } = $props();
  const found = live(() => {
    const model = app.item(item.spec.model);
    const rounds = scenariosOf(item.spec.model).filter(({ spec }) => spec.forecast || spec.parent === undefined);
    return model && { id: item.id, signature: [model, ...rounds].map(({ revision, state }) => [revision?.id, state]) };
  }, api.forecasts.solvedAway);
</script>

{#if found.value && !found.error}
  {@const { words, forecast, data } = found.value}
  <Notice>
    {words}
    {#snippet remedies()}<Button onclick={() => bringData(forecast, data)}>Take them as outturns…</Button>{/snippet}
  </Notice>
{/if}
