<script lang="ts" generics="Shown extends Measure">
  import { isShareOfGdp, type Measure } from '../../../../core/scenario/datatypes';
  import SelectField from '../../../controls/SelectField.svelte';
  import { app } from '../../../engine/state.svelte';
  import { datatypeOptions } from '../../comparison/datatypes';
  import VariablePicker from '../../model/VariablePicker.svelte';
  import type { Stock } from './stock.svelte';

  let { reading = $bindable(), stock }: { reading: Shown; stock: Stock } = $props();

  const against = $derived(app.item(stock.cast.against.id)?.name ?? 'baseline');
  const isQuarterly = $derived(
    stock.periods.some((period) => period.includes('Q')) || reading.datatype.endsWith('_ar'),
  );
</script>

<SelectField
  label="Shown as"
  options={datatypeOptions(against, !isQuarterly, reading.datatype)}
  bind:value={reading.datatype}
/>
{#if isShareOfGdp(reading.datatype)}
  <VariablePicker
    model={stock.model}
    label="As a share of"
    value={reading.denominator ?? ''}
    onchange={(value) => (reading.denominator = value || undefined)}
  />
{/if}
