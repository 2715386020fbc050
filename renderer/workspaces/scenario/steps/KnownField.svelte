<script lang="ts">
  import { kindOf, type Step } from '../../../../core/scenario/steps/list';
  import SelectField from '../../../controls/SelectField.svelte';
  import { periodsBetween } from '../../comparison/periods.svelte';
  import type { StepContext } from './context';

  let { step = $bindable(), context }: { step: Step; context: StepContext } = $props();

  const options = $derived([
    { value: undefined, label: 'Announced now' },
    ...(kindOf(step).onlyIn ? [{ value: 'surprise', label: 'A surprise each period' }] : []),
    ...periodsBetween(context, context.start, context.end)
      .slice(1)
      .map((period) => ({ value: period, label: `Announced in ${period}` })),
  ]);
</script>

<SelectField label="When people learn of it" {options} placeholder="Announced now" bind:value={step.known} />
