<script lang="ts" generics="Shown extends Reading & { variables: string }">
  import type { Reading } from '../../../../core/scenario/datatypes';
  import SelectField from '../../../controls/SelectField.svelte';
  import VariablePicker from '../../model/VariablePicker.svelte';
  import { datatypeOptions } from '../../comparison/datatypes';

  let { reading = $bindable(), model }: { reading: Shown; model: number } = $props();
</script>

<VariablePicker
  {model}
  multiple
  label="Variables"
  placeholder="The headline variables"
  value={reading.variables}
  onchange={(value) => (reading.variables = value)}
/>
<SelectField label="Shown as" options={datatypeOptions('baseline', true)} bind:value={reading.datatype} />
{#if reading.datatype.endsWith('gdppct')}
  <VariablePicker
    {model}
    label="As a share of"
    value={reading.denominator ?? ''}
    onchange={(value) => (reading.denominator = value || undefined)}
  />
{/if}
