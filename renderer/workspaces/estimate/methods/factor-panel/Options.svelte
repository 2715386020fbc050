<script lang="ts">
  import { criterionInWords, penalisedCriteria } from '../../../../../core/estimation/factor-model/criteria';
  import {
    errorTypeInWords,
    usesKernel,
    usesPartialUnits,
    type ErrorType,
  } from '../../../../../core/estimation/factor-panel/error-types';
  import type { FactorPanelJob } from '../../../../../core/estimation/factor-panel/job';
  import Checkbox from '../../../../controls/Checkbox.svelte';
  import Disclosure from '../../../../controls/Disclosure.svelte';
  import NumberField from '../../../../controls/NumberField.svelte';
  import NumberListField from '../../../../controls/NumberListField.svelte';
  import SelectField from '../../../../controls/SelectField.svelte';
  import { errorAt } from '../../error-at';
  import type { MethodProps } from '../../method';
  import CheckOptions from '../factors/CheckOptions.svelte';
  import LimitOptions from '../factors/LimitOptions.svelte';
  import ModelOptions from '../factors/ModelOptions.svelte';

  let { job = $bindable(), error }: MethodProps<FactorPanelJob> = $props();

  const criteria = penalisedCriteria.map((value) => ({ value, label: value, hint: `${criterionInWords[value]}.` }));
  const errorHints: [ErrorType, string][] = [
    [1, 'The simplest case, and the most precise where it holds.'],
    [2, 'Some units are noisier than others.'],
    [4, 'Some periods are noisier than others.'],
    [6, 'Allows any pattern of variances.'],
    [5, 'A unit’s errors may persist from one period to the next.'],
    [3, 'Neighbouring units may share errors. Their order matters.'],
    [7, 'Also removes the bias that unequal variances put into the slopes.'],
    [8, 'Also removes the bias that such errors put into the slopes.'],
  ];
  const errorTypes = errorHints.map(([value, hint]) => ({ value, label: errorTypeInWords[value], hint }));
</script>

<ModelOptions bind:job {error} />
<SelectField label="Standard errors" options={errorTypes} bind:value={job.errorType} />
{#if usesKernel(job.errorType) || job.kernelWeights}
  <NumberListField
    label="Weights of lags 0, 1, 2, …"
    placeholder="Newey and West’s"
    error={errorAt(error, 'kernelWeights')}
    bind:value={job.kernelWeights}
  />
{/if}
{#if usesPartialUnits(job.errorType) || job.partialUnits}
  <NumberField
    label="Units on which correlation is measured"
    placeholder="Root of the number of units"
    whole
    min={1}
    error={errorAt(error, 'partialUnits')}
    bind:value={job.partialUnits}
  />
{/if}

<Disclosure title="Choosing the number of factors">
  <SelectField label="Criterion" options={criteria} error={errorAt(error, 'criterion')} bind:value={job.criterion} />
  <LimitOptions bind:job {error} />
  <Checkbox
    label="Let the slopes settle before each choice"
    hint="Otherwise the number is chosen again in every pass, which is less stable."
    bind:checked={job.doubleIteration}
  />
</Disclosure>

<CheckOptions bind:job />

<Disclosure title="Details of the fit">
  <Checkbox
    label="Centre each unit’s residuals"
    hint="As the published tables do. Without unit effects it can understate the errors."
    bind:checked={() => job.residualVariance === 'centred', (on) => (job.residualVariance = on ? 'centred' : 'plain')}
  />
  <NumberListField
    label="Starting slopes"
    hint="One for each term. Try several: the fit can have more than one optimum."
    placeholder="Computed"
    error={errorAt(error, 'startSlopes')}
    bind:value={job.startSlopes}
  />
  <div class="pair">
    <NumberField label="Tolerance" min={1e-15} step={1e-6} bind:value={job.tolerance} />
    <NumberField label="Most iterations" whole min={1} step={100} bind:value={job.maxIterations} />
  </div>
  <p class="small muted">Factors and slopes are fitted in turn, until an iteration moves no slope by the tolerance.</p>
</Disclosure>
