<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import {
    instrumentsIn,
    targetFor,
    type OptimiseStep,
    type PolicyInstrument,
  } from '../../../../../core/scenario/steps/optimise/schema';
  import Button from '../../../../controls/Button.svelte';
  import Checkbox from '../../../../controls/Checkbox.svelte';
  import Disclosure from '../../../../controls/Disclosure.svelte';
  import NumberField from '../../../../controls/NumberField.svelte';
  import SpanFields from '../../../../controls/SpanFields.svelte';
  import { periodsBetween } from '../../../comparison/periods.svelte';
  import type { FormProps } from '../context';
  import AimForm from './AimForm.svelte';
  import InstrumentForm from './InstrumentForm.svelte';

  let { step = $bindable(), context }: FormProps<OptimiseStep> = $props();
  const instruments = $derived(instrumentsIn(step));
  const solved = $derived(periodsBetween(context, step.known ?? context.start, context.end));
  const horizon = $derived(periodsBetween(context, step.start ?? solved[0], step.end ?? context.end));

  const write = (next: PolicyInstrument[]) => (step.instruments = next);
</script>

{#each step.optimise as aim, i (aim)}
  <div class="field-group divided" role="group" aria-label="Aim {i + 1}">
    <AimForm
      bind:aim={step.optimise[i]}
      {context}
      {horizon}
      remove={step.optimise.length > 1 ? () => step.optimise.splice(i, 1) : undefined}
    />
  </div>
{/each}
<Button variant="quiet" icon={Plus} onclick={() => step.optimise.push(targetFor(''))}>Add an aim</Button>
{#each instruments as instrument, i (i)}
  <div class="field-group divided" role="group" aria-label="Instrument {i + 1}">
    <InstrumentForm
      {instrument}
      {context}
      {solved}
      {horizon}
      onchange={(changed) => write(instruments.with(i, changed))}
      remove={instruments.length > 1 ? () => write(instruments.toSpliced(i, 1)) : undefined}
    />
  </div>
{/each}
<Button variant="quiet" icon={Plus} onclick={() => write([...instruments, { move: '', changeWeight: 0 }])}>
  Add an instrument
</Button>
<SpanFields
  periods={solved}
  start={horizon[0]}
  end={horizon[horizon.length - 1]}
  onchange={(start, end) => Object.assign(step, { start, end })}
/>
<Disclosure title="More">
  <NumberField
    label="Discount"
    min={0.001}
    max={1}
    step={0.01}
    hint="What the next period counts for, if this one counts for 1."
    bind:value={step.discount}
  />
  <Checkbox
    label="The last move stays"
    hint="Otherwise an instrument returns to its path after its last period."
    bind:checked={step.persist}
  />
  <div class="pair">
    <NumberField label="Tolerance" min={1e-12} bind:value={step.tolerance} />
    <NumberField label="Most iterations" whole min={1} bind:value={step.maxIterations} />
  </div>
</Disclosure>
