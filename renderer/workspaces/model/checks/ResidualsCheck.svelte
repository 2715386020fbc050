<script lang="ts">
  import BlockList from '../../../blocks/BlockList.svelte';
  import LiveView from '../../../controls/LiveView.svelte';
  import SpanFields from '../../../controls/SpanFields.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { openVariableCard, signatureOf } from '../../../variables/open-card';
  import ScenarioSelect from '../ScenarioSelect.svelte';

  const { model, periods }: { model: number; periods: string[] } = $props();
  let scenario = $state<number>();
  let span = $state<{ start: string; end: string }>();
  const subject = $derived({ model, scenario: scenario === undefined ? undefined : { id: scenario } });
  const check = live(
    () => ({ id: model, scenario: subject.scenario, ...span, signature: signatureOf(subject) }),
    api.inspector.residuals,
  );
  const { start, end } = $derived({ start: '', end: '', ...check.value, ...span });
</script>

<div class="row">
  <ScenarioSelect {model} label="Check each equation on" withData bind:value={scenario} />
  <SpanFields {periods} {start} {end} onchange={(start, end) => (span = { start, end })} />
</div>
<LiveView of={check}>
  {#snippet children({ blocks })}<BlockList
      {blocks}
      onpick={({ key }) => key && openVariableCard({ ...subject, variable: key })}
    />{/snippet}
</LiveView>
