<script lang="ts" generics="Shown extends Measure">
  import { isShareOfGdp, type Measure } from '../../../../core/scenario/datatypes';
  import SelectField from '../../../controls/SelectField.svelte';
  import { app } from '../../../engine/state.svelte';
  import VariablePicker from '../../../variables/VariablePicker.svelte';
  import { datatypeOptions } from '../../comparison/datatypes';
  import type { PartContext } from './context.svelte';

  let { shown = $bindable(), context }: { shown: Shown; context: PartContext } = $props();

  const against = $derived(app.item(context.compared.against.id)?.name ?? 'baseline');
  const isAnnual = $derived(!context.periods.some((period) => /[QM]/.test(period)));
</script>

<SelectField label="Measure" options={datatypeOptions(against, isAnnual, shown.datatype)} bind:value={shown.datatype} />
{#if isShareOfGdp(shown.datatype)}
  <VariablePicker
    model={context.model}
    label="GDP to divide by"
    value={shown.denominator ?? ''}
    onchange={(value) => (shown.denominator = value || undefined)}
  />
{/if}
