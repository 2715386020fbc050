<script lang="ts">
  import type { ReportScenarios } from '../../../../core/report/parts';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import LiveView from '../../../controls/LiveView.svelte';
  import { withTick } from '../../../controls/options';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { app } from '../../../engine/state.svelte';
  import { signaturesOf, scenarioIds } from '../parts';
  import { keyOf } from '../sliders';

  let { hidden = $bindable(), compared }: { hidden: string[]; compared?: ReportScenarios } = $props();

  const ids = $derived(scenarioIds(compared).filter((id) => app.item(id)));
  const sliders = live(() => ({ ids, signature: signaturesOf(ids) }), api.reports.sliders);
</script>

<LiveView of={sliders}>
  {#snippet children(found)}
    {#each found as slider (keyOf(slider))}
      <Checkbox
        label={slider.label}
        hint={slider.scenarioName}
        bind:checked={
          () => !hidden.includes(keyOf(slider)), (shown) => (hidden = withTick(hidden, keyOf(slider), !shown))
        }
      />
    {:else}
      <p class="muted">The report’s scenarios have no value that a slider could change.</p>
    {/each}
  {/snippet}
</LiveView>
