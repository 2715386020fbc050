<script lang="ts">
  import LiveBlocks from '../../../blocks/LiveBlocks.svelte';
  import { optionsAfter } from '../../../controls/options';
  import SelectField from '../../../controls/SelectField.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { openVariableCard, signatureOf } from '../../../variables/open-card';
  import VariablePicker from '../../../variables/VariablePicker.svelte';
  import ScenarioSelect from '../ScenarioSelect.svelte';

  const { model, periods }: { model: number; periods: string[] } = $props();
  let scenario = $state<number>();
  let watch = $state('');
  let period = $state<string>();
  const subject = $derived({ model, scenario: scenario === undefined ? undefined : { id: scenario } });
  const log = live(
    () => ({ id: model, scenario: subject.scenario, watch, period, signature: signatureOf(subject) }),
    api.inspector.solveLog,
  );
</script>

<div class="pair">
  <ScenarioSelect {model} label="Solve" bind:value={scenario} />
  <VariablePicker
    {model}
    label="Show the iterations of"
    only="endogenous"
    multiple
    value={watch}
    onchange={(pattern) => (watch = pattern)}
  />
  <SelectField label="In" disabled={!watch} options={optionsAfter('The hardest period', periods)} bind:value={period} />
</div>
<LiveBlocks of={log} onpick={({ key }) => key && openVariableCard({ ...subject, variable: key })} />

<style>
  .pair {
    max-width: 820px;
  }
</style>
