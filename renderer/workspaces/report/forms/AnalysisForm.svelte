<script lang="ts">
  import type { PartOf } from '../../../../core/report/parts';
  import NumberField from '../../../controls/NumberField.svelte';
  import SelectField from '../../../controls/SelectField.svelte';
  import { fullName } from '../../../engine/scenarios';
  import VariablePicker from '../../../variables/VariablePicker.svelte';
  import { attributionFormOptions, waterfallOptions } from '../../comparison/chart-choices';
  import ShownFields from './ShownFields.svelte';
  import SpanFields from './SpanFields.svelte';
  import type { Stock } from './stock.svelte';

  let { part = $bindable(), stock }: { part: PartOf<'analysis'>; stock: Stock } = $props();

  const causes = [
    { value: 'equation', label: 'The terms of its equation' },
    { value: 'assumption', label: 'The assumptions' },
    { value: 'overTime', label: 'Its terms, over time' },
  ] as const;
  const scenarios = $derived([
    { value: undefined, label: 'The first' },
    ...stock.cast.scenarios.map(({ id }) => ({ value: id, label: fullName(id) })),
  ]);
</script>

{#if part.question === 'charts'}
  <ShownFields bind:shown={part.display} {stock} />
{:else if part.question === 'why'}
  <VariablePicker
    model={stock.model}
    only="endogenous"
    label="Variable explained"
    placeholder="The first of those compared"
    value={part.display.why.trail.at(-1) ?? ''}
    onchange={(name) => (part.display.why.trail = name ? [name] : [])}
  />
  {#if stock.cast.scenarios.length > 1}<SelectField
      label="Scenario"
      options={scenarios}
      bind:value={part.display.why.scenario}
    />{/if}
  <SelectField label="Explained by" options={causes} bind:value={part.display.why.by} />
  <div class="pair">
    <SelectField label="Drawn as" options={attributionFormOptions} bind:value={part.display.why.chart.form} />
    <NumberField label="Merge causes under %" min={0} max={100} bind:value={part.display.why.chart.threshold} />
  </div>
  {#if part.display.why.chart.form === 'waterfall'}<SelectField
      label="Period"
      options={waterfallOptions(stock.periods)}
      bind:value={part.display.why.chart.period}
    />{/if}
{/if}
<SpanFields bind:start={part.display.start} bind:end={part.display.end} periods={stock.periods} />
