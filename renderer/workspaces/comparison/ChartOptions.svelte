<script lang="ts">
  import type { Display } from '../../../core/scenario/display';
  import { everyDate } from '../../../core/scenario/stages';
  import Checkbox from '../../controls/Checkbox.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import TextField from '../../controls/TextField.svelte';
  import { formOptions, panelOptions, sizeOptions } from './chart-choices';
  import { periodsBetween, type Periods } from './question.svelte';

  let { chart = $bindable(), periods }: { chart: Display['chart']; periods: Periods } = $props();
  const views = $derived([
    { value: undefined, label: 'What happens' },
    { value: everyDate, label: 'Also what people expected at each date' },
    ...periodsBetween(periods, periods.start, periods.end).map((value) => ({
      value,
      label: `What people expected in ${value}`,
    })),
  ]);

  /** A scenario's panel of named rows or boxes needs the whole width, and is read against the next on one scale. */
  function arrange(changes: Partial<Display['chart']>): void {
    const isWide = (): boolean => chart.panels === 'scenario' && ['heat', 'box', 'violin'].includes(chart.form);
    const wasWide = isWide();
    Object.assign(chart, changes);
    if (isWide() !== wasWide) Object.assign(chart, { columns: wasWide ? 2 : 1, sharedAxis: !wasWide });
  }
</script>

{#if periods.hasLeads}<SelectField
    label="Show"
    options={views}
    placeholder="What happens"
    bind:value={chart.asOf}
  />{/if}
<div class="pair">
  <SelectField label="Form" options={formOptions} bind:value={() => chart.form, (form) => arrange({ form })} />
  <SelectField
    label="A panel for each"
    options={panelOptions}
    disabled={chart.form === 'beside'}
    bind:value={() => chart.panels, (panels) => arrange({ panels })}
  />
</div>
<div class="pair">
  <NumberField label="Columns" whole min={1} max={6} bind:value={chart.columns} />
  <SelectField label="Size" options={sizeOptions} bind:value={chart.size} />
</div>
<div class="pair">
  <Checkbox label="One axis for all" bind:checked={chart.sharedAxis} />
  <Checkbox label="Legend" bind:checked={chart.legend} />
</div>
<TextField
  label="Panel titles"
  placeholder={'{description}'}
  hint={'May hold {description}, {name}, {scenario}, {against} and {datatype}.'}
  bind:value={chart.panelTitle}
/>
