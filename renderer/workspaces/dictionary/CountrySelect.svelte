<script lang="ts">
  import { knownCountries } from '../../../core/data/remote/countries';
  import type { FieldProps } from '../../controls/Field.svelte';
  import SelectField from '../../controls/SelectField.svelte';

  let { value = $bindable(), ...field }: Omit<FieldProps, 'label'> & { value: string } = $props();
  const options = knownCountries().map(({ code, name }) => ({ value: code, label: name }));
</script>

<SelectField label="Country" {...field} {options} placeholder={value || 'Several countries'} bind:value />
