<script lang="ts">
  import { pinnedPattern } from '../../../../core/scenario/questions/request';
  import BlockList from '../../../blocks/BlockList.svelte';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import LiveView from '../../../controls/LiveView.svelte';
  import NumberField from '../../../controls/NumberField.svelte';
  import SelectField from '../../../controls/SelectField.svelte';
  import SpanFields from '../../../controls/SpanFields.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { app } from '../../../engine/state.svelte';
  import { openVariableCard } from '../../../variables/open-card';
  import VariablePicker from '../../../variables/VariablePicker.svelte';

  const { model, periods }: { model: number; periods: string[] } = $props();
  const modes = [
    { value: 'static', label: 'One period ahead (static)' },
    { value: 'rolling', label: 'Some periods ahead' },
    { value: 'dynamic', label: 'The whole span (dynamic)' },
  ];
  const request = $state({ variables: pinnedPattern, mode: 'static', horizon: 2, addFactors: false });
  let span = $state<{ start: string; end: string }>();
  const tracked = live(
    () => ({ request: { ...request, ...span }, signature: app.item(model)?.signature }),
    ({ request }, options) => api.forecasts.tracking({ model, request }, options),
  );
  const { start, end } = $derived({ start: periods[0], end: periods[periods.length - 1], ...tracked.value, ...span });
</script>

<div class="field-grid">
  <VariablePicker
    {model}
    label="Variables"
    multiple
    value={request.variables}
    onchange={(pattern) => (request.variables = pattern || pinnedPattern)}
  />
  <SelectField label="Forecast" options={modes} bind:value={request.mode} />
  {#if request.mode === 'rolling'}<NumberField label="Periods ahead" whole min={1} bind:value={request.horizon} />{/if}
  <SpanFields {periods} {start} {end} onchange={(start, end) => (span = { start, end })} />
  <Checkbox label="With add factors" bind:checked={request.addFactors} />
</div>
<LiveView of={tracked}>
  {#snippet children({ blocks })}
    <BlockList {blocks} onpick={({ key }) => key && openVariableCard({ model, variable: key })} />
  {/snippet}
</LiveView>
