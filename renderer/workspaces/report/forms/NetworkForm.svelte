<script lang="ts">
  import type { PartOf } from '../../../../core/report/parts';
  import NumberField from '../../../controls/NumberField.svelte';
  import { optionsAfter } from '../../../controls/options';
  import SelectField from '../../../controls/SelectField.svelte';
  import VariablePicker from '../../../variables/VariablePicker.svelte';
  import type { PartContext } from './context.svelte';

  let { network = $bindable(), context }: { network: PartOf<'network'>['network']; context: PartContext } = $props();
</script>

<VariablePicker
  model={context.model}
  label="Variable"
  value={network.variable}
  onchange={(name) => (network.variable = name)}
/>
<div class="pair">
  <NumberField label="Levels up" whole min={0} max={100} bind:value={network.up} />
  <NumberField label="Levels down" whole min={0} max={100} bind:value={network.down} />
</div>
<div class="pair">
  <NumberField label="Hide under %" min={0} step={5} bind:value={network.threshold} />
  <SelectField label="Period" options={optionsAfter('All', context.periods)} bind:value={network.period} />
</div>
