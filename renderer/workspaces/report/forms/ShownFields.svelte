<script lang="ts" generics="Shown extends Measure & { variables: string }">
  import type { Measure } from '../../../../core/scenario/datatypes';
  import VariablePicker from '../../../variables/VariablePicker.svelte';
  import type { PartContext } from './context.svelte';
  import DatatypeFields from './DatatypeFields.svelte';

  let { shown = $bindable(), context }: { shown: Shown; context: PartContext } = $props();
</script>

<VariablePicker
  model={context.model}
  multiple
  label="Variables"
  placeholder="The pinned variables"
  value={shown.variables}
  onchange={(value) => (shown.variables = value)}
/>
<DatatypeFields bind:shown {context} />
