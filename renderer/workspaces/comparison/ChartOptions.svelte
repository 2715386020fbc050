<script lang="ts">
  import type { Display } from '../../../core/scenario/display';
  import Checkbox from '../../controls/Checkbox.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import TextField from '../../controls/TextField.svelte';
  import { formOptions, panelOptions, sizeOptions } from './chart-choices';

  let { chart = $bindable() }: { chart: Display['chart'] } = $props();
</script>

<div class="pair">
  <SelectField label="Form" options={formOptions} bind:value={chart.form} />
  <SelectField
    label="A panel for each"
    options={panelOptions}
    disabled={chart.form === 'beside'}
    bind:value={chart.panels}
  />
</div>
<div class="pair">
  <NumberField label="Columns" whole min={1} max={6} bind:value={chart.columns} />
  <SelectField label="Size" options={sizeOptions} bind:value={chart.size} />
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
