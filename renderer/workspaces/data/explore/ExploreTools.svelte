<script lang="ts">
  import ManyPicker from '../../../controls/ManyPicker.svelte';
  import SelectField from '../../../controls/SelectField.svelte';
  import { numberOptions } from '../variables';
  import { measureOptions, viewOptions, type ExploreProps } from './choices';

  let { exploration, chosen = $bindable(), listed }: ExploreProps = $props();
  const { view, variables, measure } = $derived(exploration);
</script>

<SelectField label="Show" hideLabel options={viewOptions} bind:value={() => view, (next) => (chosen.view = next)} />
<div class="grow">
  <ManyPicker
    label="Variables"
    hideLabel
    options={numberOptions(listed?.variables ?? [])}
    bind:value={() => variables, (next) => (chosen.variables = next?.slice(0, 60))}
  />
</div>
{#if view !== 'trend' && view !== 'seasons'}
  <SelectField
    label="Measure"
    hideLabel
    options={measureOptions}
    bind:value={() => measure, (next) => (chosen.measure = next)}
  />
{/if}
