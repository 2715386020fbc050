<script lang="ts">
  import type { CatalogueEntry } from '../../../../core/model/views/catalogue';
  import { throughWords, ways, type Through } from '../../../../core/scenario/steps/through';
  import SelectField from '../../../controls/SelectField.svelte';

  /** `behavioural` are the variables with an add factor that the step writes to. */
  let { through = $bindable(), behavioural = [] }: { through?: Through; behavioural?: CatalogueEntry[] } = $props();
  const options = $derived(
    ways.map((value) => ({
      value,
      ...throughWords[value],
      disabled: value === 'fix' && behavioural.some(({ traits }) => !traits.includes('fixable')),
    })),
  );
</script>

{#if behavioural.length > 0 || through}
  <SelectField
    label="It has an equation of its own"
    {options}
    placeholder="Choose how it moves…"
    bind:value={through}
  />
{/if}
