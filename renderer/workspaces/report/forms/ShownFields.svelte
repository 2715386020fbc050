<script lang="ts" generics="Shown extends Measure & { variables: string }">
  import type { Measure } from '../../../../core/scenario/datatypes';
  import VariablePicker from '../../../variables/VariablePicker.svelte';
  import DatatypeFields from './DatatypeFields.svelte';
  import type { Stock } from './stock.svelte';

  let { shown = $bindable(), stock }: { shown: Shown; stock: Stock } = $props();
</script>

<VariablePicker
  model={stock.model}
  multiple
  label="Variables"
  placeholder="The headline variables"
  value={shown.variables}
  onchange={(value) => (shown.variables = value)}
/>
<DatatypeFields bind:shown {stock} />
