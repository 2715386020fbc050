<script lang="ts">
  import type { Display } from '../../../core/scenario/display';
  import Checkbox from '../../controls/Checkbox.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import TextField from '../../controls/TextField.svelte';

  let { chart = $bindable() }: { chart: Display['chart'] } = $props();

  const forms = [
    { value: 'line', label: 'Lines' },
    { value: 'bar', label: 'Bars' },
    { value: 'area', label: 'Areas' },
    { value: 'beside', label: 'Beside baseline' },
    { value: 'heat', label: 'Heat map' },
    { value: 'box', label: 'Boxes' },
    { value: 'violin', label: 'Violins' },
  ] as const;
  const panels = [
    { value: 'variable', label: 'Variable' },
    { value: 'scenario', label: 'Scenario' },
  ] as const;
  const sizes = [
    { value: 'small', label: 'Small' },
    { value: 'medium', label: 'Medium' },
    { value: 'large', label: 'Large' },
  ] as const;
</script>

<div class="pair">
  <SelectField label="Form" options={forms} bind:value={chart.form} />
  <SelectField label="A panel for each" options={panels} disabled={chart.form === 'beside'} bind:value={chart.panels} />
</div>
<div class="pair">
  <NumberField label="Columns" whole min={1} max={6} bind:value={chart.columns} />
  <SelectField label="Size" options={sizes} bind:value={chart.size} />
</div>
<div class="pair">
  <Checkbox label="One axis for all" bind:checked={chart.sharedAxis} />
  <Checkbox label="Legend" bind:checked={chart.legend} />
</div>
<TextField
  label="Title of each panel"
  placeholder={'{description}'}
  hint={'May hold {description}, {name}, {scenario} and {datatype}.'}
  bind:value={chart.panelTitle}
/>
