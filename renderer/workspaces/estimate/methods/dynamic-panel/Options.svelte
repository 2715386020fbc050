<script lang="ts">
  import { usualProbabilities, type DynamicPanelJob } from '../../../../../core/estimation/dynamic-panel/job';
  import { parameterLabels } from '../../../../../core/estimation/dynamic-panel/parameter-labels';
  import type { DynamicPanelResult } from '../../../../../core/estimation/dynamic-panel/result';
  import Checkbox from '../../../../controls/Checkbox.svelte';
  import Disclosure from '../../../../controls/Disclosure.svelte';
  import NumberField from '../../../../controls/NumberField.svelte';
  import NumberListField from '../../../../controls/NumberListField.svelte';
  import PercentField from '../../../../controls/PercentField.svelte';
  import { errorAt } from '../../error-at';
  import type { MethodProps } from '../../method';
  import ChartOptions from './ChartOptions.svelte';

  let { job = $bindable(), terms, result, error }: MethodProps<DynamicPanelJob, DynamicPanelResult> = $props();

  const parameters = $derived(
    parameterLabels(result?.coefficients ? Object.keys(result.coefficients) : terms, result?.indicatorPeriods),
  );
</script>

<p class="small muted">The outcome’s own lag and an effect for each unit are always in the model.</p>

<Checkbox
  label="An effect for each period"
  hint="Takes out what moves all units alike, such as the business cycle."
  bind:checked={job.timeIndicators}
/>

<Disclosure title="Intervals and quantiles">
  <PercentField
    label="Interval, %"
    hint="The probability that it holds the true value, with equal tails."
    min={1}
    max={99.99}
    share={job.level}
    onchange={(level) => (job.level = level)}
  />
  <NumberListField
    label="Quantiles"
    hint="Probabilities between 0 and 1."
    placeholder="The usual five"
    error={errorAt(error, 'probabilities')}
    bind:value={
      () => (job.probabilities.join() === usualProbabilities.join() ? undefined : job.probabilities),
      (next) => (job.probabilities = next ?? [...usualProbabilities])
    }
  />
</Disclosure>

<Disclosure title="Charts">
  <ChartOptions bind:display={job.display} {parameters} />
</Disclosure>

<Disclosure title="Draws and model comparison">
  <Checkbox
    label="Deviance information criterion"
    hint="For comparing formulas on the same waves. Lower is better."
    bind:checked={job.dic}
  />
  <Checkbox
    label="Keep random draws"
    hint="For calculations of your own. The estimates are exact, and need none."
    bind:checked={job.keepDraws}
  />
  {#if job.keepDraws}
    <div class="pair">
      <NumberField label="Draws" whole min={1} step={1000} error={errorAt(error, 'draws')} bind:value={job.draws} />
      <NumberField label="Seed" whole bind:value={job.seed} />
    </div>
  {/if}
  <NumberListField
    label="Log density of ρ at"
    hint="It is listed with the statistics of the fit."
    placeholder="No values"
    bind:value={job.rhoDensityAt}
  />
</Disclosure>
