<script lang="ts">
  import SelectField from '../../controls/SelectField.svelte';
  import StepDialog from './StepDialog.svelte';
  import type { StepProps } from './steps';
  import { columnOptions } from './words';

  const { item, keys, close }: Pick<StepProps, 'item' | 'close'> & { keys: string[] } = $props();
  let unit = $state<string>();
  let series = $state<string>();
</script>

<StepDialog
  {item}
  {close}
  step={{ type: 'turn', unit, series }}
  title="Turn the periods down the rows"
  action="Turn"
  suffix="turned"
  prompt=""
>
  <SelectField
    label="Units of a panel"
    options={[{ value: undefined, label: 'None: each row is a series' }, ...columnOptions(keys)]}
    bind:value={unit}
  />
  <SelectField
    label="Names of the variables"
    options={[{ value: undefined, label: 'Detect' }, ...columnOptions(keys)]}
    bind:value={series}
  />
</StepDialog>
