<script
  lang="ts"
  generics="Chart extends Pick<Display['chart'], 'columns' | 'size' | 'sharedAxis' | 'legend' | 'panelTitle'>"
>
  import type { Display } from '../../../core/scenario/display';
  import Checkbox from '../../controls/Checkbox.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import TextField from '../../controls/TextField.svelte';

  let { chart = $bindable() }: { chart: Chart } = $props();

  const sizeOptions = [
    { value: 'small', label: 'Small' },
    { value: 'medium', label: 'Medium' },
    { value: 'large', label: 'Large' },
  ] as const;
</script>

<div class="pair">
  <NumberField label="Columns" whole min={1} max={6} bind:value={chart.columns} />
  <SelectField label="Size" options={sizeOptions} bind:value={chart.size} />
</div>
<div class="pair">
  <Checkbox label="One axis for all" bind:checked={chart.sharedAxis} />
  <Checkbox label="Legend" bind:checked={chart.legend} />
</div>
<TextField
  label="Panel titles"
  placeholder={'{description}'}
  hint={'May hold {description}, {name}, {scenario}, {against} and {datatype}.'}
  bind:value={chart.panelTitle}
/>
