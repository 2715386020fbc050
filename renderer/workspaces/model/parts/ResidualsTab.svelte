<script lang="ts">
  import BlockList from '../../../blocks/BlockList.svelte';
  import LiveView from '../../../controls/LiveView.svelte';
  import { optionsOf } from '../../../controls/options';
  import SelectField from '../../../controls/SelectField.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { openVariableCard, signatureOf } from '../../../variables/open-card';
  import ScenarioSelect from './ScenarioSelect.svelte';

  const { model, periods }: { model: number; periods: string[] } = $props();
  let scenario = $state<number>();
  let start = $state<string>();
  let end = $state<string>();
  const subject = $derived({ model, scenario: scenario === undefined ? undefined : { id: scenario } });
  const check = live(
    () => ({ id: model, scenario: subject.scenario, start, end, signature: signatureOf(subject) }),
    api.inspector.residuals,
  );
</script>

<div class="row">
  <ScenarioSelect {model} label="Check each equation on" withData bind:value={scenario} />
  <SelectField
    label="From"
    options={optionsOf(periods)}
    bind:value={() => start ?? check.value?.start, (period) => (start = period)}
  />
  <SelectField
    label="To"
    options={optionsOf(periods)}
    bind:value={() => end ?? check.value?.end, (period) => (end = period)}
  />
</div>
<LiveView of={check}>
  {#snippet children({ blocks })}<BlockList
      {blocks}
      onpick={({ key }) => key && openVariableCard({ ...subject, variable: key })}
    />{/snippet}
</LiveView>
