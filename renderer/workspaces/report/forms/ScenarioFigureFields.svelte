<script lang="ts">
  import { writeField, type FigureField } from '../../../../core/report/figure-field';
  import { datatypes, isShareOfGdp, type Measure } from '../../../../core/scenario/datatypes';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import NumberField from '../../../controls/NumberField.svelte';
  import { optionsOf } from '../../../controls/options';
  import SelectField from '../../../controls/SelectField.svelte';
  import { fullName } from '../../../engine/scenarios';
  import VariablePicker from '../../../variables/VariablePicker.svelte';
  import type { PartContext } from './context.svelte';
  import DatatypeFields from './DatatypeFields.svelte';

  const { context, onchange }: { context: PartContext; onchange(field: string | undefined): void } = $props();

  const field = $state<Omit<FigureField, 'measure'>>({ variable: '', period: 'last' });
  let shown = $state<Measure>({ datatype: datatypes.effect });
  const scenarios = $derived([
    { value: undefined, label: 'Each, by name' },
    ...context.compared.scenarios.map(({ id }, place) => ({ value: place + 1, label: fullName(id) })),
  ]);

  $effect(() => {
    const { datatype, denominator } = shown;
    const measure = datatype;
    const share = isShareOfGdp(datatype) ? { denominator } : {};
    onchange(field.variable ? writeField({ ...field, ...share, measure }) : undefined);
  });
</script>

<VariablePicker
  model={context.model}
  label="Variable"
  value={field.variable}
  onchange={(name) => (field.variable = name)}
/>
<DatatypeFields bind:shown {context} />
<div class="pair">
  <SelectField
    label="Period"
    options={[{ value: 'last', label: 'The last solved' }, ...optionsOf(context.periods)]}
    bind:value={field.period}
  />
  <NumberField label="Decimals" whole min={0} max={12} placeholder="Automatic" bind:value={field.decimals} />
</div>
{#if context.compared.scenarios.length > 1}
  <SelectField label="Scenario" options={scenarios} bind:value={field.scenario} />
{/if}
<Checkbox label="With a sign, in place of “higher” or “lower”" bind:checked={field.signed} />
