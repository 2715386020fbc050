<script lang="ts">
  import type { AddFactorsStep } from '../../../../core/scenario/steps/add-factors';
  import NumberField from '../../../controls/NumberField.svelte';
  import PercentField from '../../../controls/PercentField.svelte';
  import SelectField from '../../../controls/SelectField.svelte';
  import VariablePicker from '../../../variables/VariablePicker.svelte';
  import type { FormProps } from './context';

  let { step = $bindable(), context }: FormProps<AddFactorsStep> = $props();
  const rules = [
    { value: 'decay', label: 'Fade' },
    { value: 'hold', label: 'Stay at their last value' },
    { value: 'mean', label: 'Stay at their recent mean' },
    { value: 'zero', label: 'Return to zero at once' },
  ] as const;

  function choose(rule: AddFactorsStep['rule']): void {
    Object.assign(step, { rule, rate: rule === 'decay' ? 0.5 : undefined, n: rule === 'mean' ? 4 : undefined });
  }
</script>

<VariablePicker
  model={context.model}
  label="Equations"
  only="endogenous"
  multiple
  value={step.addFactors}
  onchange={(pattern) => (step.addFactors = pattern)}
/>
<div class={{ pair: step.rule === 'decay' || step.rule === 'mean' }}>
  <SelectField label="Their add factors" options={rules} bind:value={() => step.rule, choose} />
  {#if step.rule === 'decay'}
    <PercentField
      label="By % a period"
      min={0}
      max={100}
      share={step.rate ?? 0}
      onchange={(rate) => (step.rate = rate)}
    />
  {:else if step.rule === 'mean'}
    <NumberField label="Number of periods" whole min={1} bind:value={step.n} />
  {/if}
</div>
