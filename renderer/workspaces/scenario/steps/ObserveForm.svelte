<script lang="ts">
  import { stepInWords } from '../../../../core/scenario/steps/list';
  import type { ObserveStep } from '../../../../core/scenario/steps/observe/outturns';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import Disclosure from '../../../controls/Disclosure.svelte';
  import { describerOf } from '../../../variables/describe';
  import VariablePicker from '../../../variables/VariablePicker.svelte';
  import type { FormProps } from './context';

  let { step = $bindable(), context }: FormProps<ObserveStep> = $props();
  const describe = describerOf(() => context.model);
</script>

<p class="small muted">{stepInWords(step, describe)}</p>
<Disclosure title="More">
  <VariablePicker
    model={context.model}
    label="Go on from their last outturn"
    hint="Later periods keep their growth, from the new level."
    placeholder="None"
    multiple
    value={step.splice ?? ''}
    onchange={(pattern) => (step.splice = pattern || undefined)}
  />
  <Checkbox
    label="Meet the outturns of identities"
    hint="The add factors of their parts share the surprise. Otherwise the gap is only reported."
    bind:checked={() => step.identities === 'meet', (meet) => (step.identities = meet ? 'meet' : 'report')}
  />
  <Checkbox
    label="Calculate identities in revised history"
    hint="Totals and ratios that the data leave out follow their revised parts."
    bind:checked={() => !!step.recalculate, (on) => (step.recalculate = on || undefined)}
  />
</Disclosure>
