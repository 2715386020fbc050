<script lang="ts">
  import BlockList from '../../../blocks/BlockList.svelte';
  import LiveView from '../../../controls/LiveView.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { app } from '../../../engine/state.svelte';
  import { openVariableCard } from '../open-card';
  import ScenarioSelect from './ScenarioSelect.svelte';

  const { model }: { model: number } = $props();
  let scenario = $state<number>();
  const check = live(
    () => ({ id: model, scenario, signatures: [model, scenario].map((id) => app.item(id)?.signature) }),
    ({ id, scenario }, options) => api.models.residuals({ id, scenario }, options),
  );
</script>

<div class="row"><ScenarioSelect {model} label="Check each equation on" withData bind:value={scenario} /></div>
<LiveView of={check}>
  {#snippet children(blocks)}<BlockList
      {blocks}
      onpick={({ key }) => key && openVariableCard({ model, variable: key })}
    />{/snippet}
</LiveView>
