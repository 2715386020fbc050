<script lang="ts">
  import type { PartOf } from '../../../../core/report/parts';
  import NumberField from '../../../controls/NumberField.svelte';
  import SelectField from '../../../controls/SelectField.svelte';
  import { fullName } from '../../../engine/scenarios';
  import VariablePicker from '../../../variables/VariablePicker.svelte';
  import { attributionFormOptions, causeOptions, waterfallOptions } from '../../comparison/chart-choices';
  import type { PartContext } from './context.svelte';
  import OpenSpanFields from './OpenSpanFields.svelte';
  import ShownFields from './ShownFields.svelte';

  let { part = $bindable(), context }: { part: PartOf<'analysis'>; context: PartContext } = $props();

  const scenarios = $derived([
    { value: undefined, label: 'The first' },
    ...context.compared.scenarios.map(({ id }) => ({ value: id, label: fullName(id) })),
  ]);
</script>

{#if part.question === 'charts'}
  <ShownFields bind:shown={part.display} {context} />
{:else if part.question === 'why'}
  <VariablePicker
    model={context.model}
    only="endogenous"
    label="Variable to explain"
    placeholder="The first of those compared"
    value={part.display.why.trail.at(-1) ?? ''}
    onchange={(name) => (part.display.why.trail = name ? [name] : [])}
  />
  {#if context.compared.scenarios.length > 1}<SelectField
      label="Scenario"
      options={scenarios}
      bind:value={part.display.why.scenario}
    />{/if}
  <SelectField label="Explain by" options={causeOptions} bind:value={part.display.why.by} />
  <div class="pair">
    <SelectField label="Form" options={attributionFormOptions} bind:value={part.display.why.chart.form} />
    <NumberField label="Merge causes under %" min={0} max={100} bind:value={part.display.why.chart.threshold} />
  </div>
  {#if part.display.why.chart.form === 'waterfall'}<SelectField
      label="Period"
      options={waterfallOptions(context.periods)}
      bind:value={part.display.why.chart.period}
    />{/if}
{/if}
<OpenSpanFields bind:start={part.display.start} bind:end={part.display.end} periods={context.periods} />
