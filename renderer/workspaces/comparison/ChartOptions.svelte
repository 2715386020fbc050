<script lang="ts">
  import type { Display } from '../../../core/scenario/display';
  import { everyDate } from '../../../core/scenario/stages';
  import SelectField from '../../controls/SelectField.svelte';
  import ChartFormFields from './ChartFormFields.svelte';
  import ChartLayoutFields from './ChartLayoutFields.svelte';
  import { periodsBetween, type Periods } from './periods.svelte';

  let { chart = $bindable(), periods }: { chart: Display['chart']; periods: Periods } = $props();
  const views = $derived([
    { value: undefined, label: 'What happens' },
    { value: everyDate, label: 'Also what people expected at each date' },
    ...periodsBetween(periods, periods.start, periods.end).map((value) => ({
      value,
      label: `What people expected in ${value}`,
    })),
  ]);
</script>

{#if periods.hasLeads}<SelectField
    label="Show"
    options={views}
    placeholder="What happens"
    bind:value={chart.asOf}
  />{/if}
<ChartFormFields bind:chart />
<ChartLayoutFields bind:chart />
