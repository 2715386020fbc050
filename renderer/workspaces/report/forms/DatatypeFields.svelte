<script lang="ts" generics="Shown extends Measure">
  import { isShareOfGdp, type Measure } from '../../../../core/scenario/datatypes';
  import SelectField from '../../../controls/SelectField.svelte';
  import { app } from '../../../engine/state.svelte';
  import VariablePicker from '../../../variables/VariablePicker.svelte';
  import { datatypeOptions } from '../../comparison/datatypes';
  import type { Stock } from './stock.svelte';

  let { shown = $bindable(), stock }: { shown: Shown; stock: Stock } = $props();

  const against = $derived(app.item(stock.cast.against.id)?.name ?? 'baseline');
  const isAnnual = $derived(!stock.periods.some((period) => /[QM]/.test(period)));
</script>

<SelectField
  label="Shown as"
  options={datatypeOptions(against, isAnnual, shown.datatype)}
  bind:value={shown.datatype}
/>
{#if isShareOfGdp(shown.datatype)}
  <VariablePicker
    model={stock.model}
    label="As a share of"
    value={shown.denominator ?? ''}
    onchange={(value) => (shown.denominator = value || undefined)}
  />
{/if}
