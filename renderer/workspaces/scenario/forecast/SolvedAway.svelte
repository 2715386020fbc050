<script lang="ts">
  import { listInWords } from '../../../../core/common/words';
  import type { ModelSpec } from '../../../../core/features/models/item-type';
  import Button from '../../../controls/Button.svelte';
  import Notice from '../../../controls/Notice.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import type { Scenario } from '../../../engine/scenarios';
  import { app } from '../../../engine/state.svelte';
  import { bringData } from './actions';
  import { nextRoundOf } from './new-data';

  /** A data set that the model follows gains figures without a preview, so the baseline says what it makes of them. */
  const { baseline }: { baseline: Scenario } = $props();
  const data = $derived(app.item(app.item<ModelSpec>(baseline.spec.model)?.spec.data));
  const preview = live(
    () => data && baseline.revision && { id: baseline.id, data: data.id, signature: baseline.signature },
    api.forecasts.preview,
  );
  const replaced = $derived(
    (preview.value?.series ?? []).flatMap(({ label = '', solvedAway }) => (solvedAway.length > 0 ? label : [])),
  );
</script>

{#if data && replaced.length > 0}
  <Notice>
    “{data.name}” has figures for {listInWords(replaced, 2)} in the solved periods. The baseline shows the model’s own in
    their place.

    {#snippet remedies()}
      <Button onclick={() => bringData(nextRoundOf(baseline.spec.model) ?? baseline, data.id)}>
        Take them as outturns…
      </Button>
    {/snippet}
  </Notice>
{/if}
