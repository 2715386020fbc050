<script lang="ts">
  import {
    defaultSolverOptions as usual,
    type SolverOptions,
    type SolverSettings,
  } from '../../../../core/model/solve/options';
  import Button from '../../../controls/Button.svelte';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import Disclosure from '../../../controls/Disclosure.svelte';
  import NumberField from '../../../controls/NumberField.svelte';
  import type { Option } from '../../../controls/options';
  import SelectField from '../../../controls/SelectField.svelte';
  import { api } from '../../../engine/api';
  import { draftOf } from '../../../services/draft.svelte';
  import VariablePicker from '../../../variables/VariablePicker.svelte';
  import TerminalFields from './TerminalFields.svelte';

  const { model, stored, hasLeads }: { model: number; stored: SolverSettings; hasLeads: boolean } = $props();
  const draft = draftOf(
    () => stored,
    (solver) => api.models.configure({ id: model, solver }),
  );
  const settings = $derived(draft.value);

  const methods: Option<SolverOptions['method']>[] = [
    { value: 'auto', label: 'Automatic', hint: 'The fastest that suits the model, and others if it fails.' },
    { value: 'newton', label: 'Newton', hint: 'Period by period. With leads it is repeated (Fair-Taylor).' },
    {
      value: 'gaussSeidel',
      label: 'Gauss-Seidel',
      hint: 'Sweeps in the order of the text. With leads it is repeated (Fair-Taylor).',
    },
    { value: 'stackedNewton', label: 'Stacked Newton', hint: 'All periods at once, for models with leads.' },
  ];
</script>

<h2>Solver options</h2>
<SelectField
  label="Method"
  options={methods}
  bind:value={() => settings.method ?? 'auto', (method) => (settings.method = method === 'auto' ? undefined : method)}
/>
{#if hasLeads}<TerminalFields {model} bind:settings={draft.value} />{/if}
<NumberField
  label="Tolerance"
  hint="The relative change that counts as settled."
  min={1e-15}
  max={0.1}
  step={1e-7}
  placeholder={String(usual.tolerance)}
  bind:value={settings.tolerance}
/>
<NumberField
  label="Most iterations"
  hint="For each block in each period."
  whole
  min={1}
  step={50}
  placeholder={String(usual.maxIterations)}
  bind:value={settings.maxIterations}
/>
<NumberField
  label="Damping"
  hint="The share of a step that Gauss-Seidel takes in equations flagged DAMP."
  min={0.01}
  max={2}
  step={0.1}
  placeholder={String(usual.damping)}
  bind:value={settings.damping}
/>
<Disclosure title="More">
  <NumberField
    label="Small value"
    hint="Values below this are tested as if they were this large."
    min={0}
    step={0.01}
    placeholder={String(usual.smallValue)}
    bind:value={settings.smallValue}
  />
  <NumberField
    label="First Newton step"
    hint="A value under 1 makes Newton’s first step shorter."
    min={0.01}
    max={2}
    step={0.1}
    placeholder={String(usual.newtonDamping)}
    bind:value={settings.newtonDamping}
  />
  <VariablePicker
    {model}
    label="Variables that must settle"
    placeholder="All"
    only="endogenous"
    multiple
    value={settings.converge ?? ''}
    onchange={(pattern) => (settings.converge = pattern || undefined)}
  />
  <Checkbox
    label="Start from the period before"
    hint="Otherwise the first guess is the data, or the parent scenario."
    bind:checked={() => settings.startFromPrevious, (on) => (settings.startFromPrevious = on || undefined)}
  />
</Disclosure>
<div class="row">
  <Button disabled={JSON.stringify(settings) === '{}'} onclick={() => (draft.value = {})}>Reset to the defaults</Button>
</div>
