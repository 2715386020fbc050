<script lang="ts">
  import { startValuesOf, type EquationJob } from '../../../../../core/estimation/equation/job';
  import type { EquationResult } from '../../../../../core/estimation/equation/result';
  import Disclosure from '../../../../controls/Disclosure.svelte';
  import NumberField from '../../../../controls/NumberField.svelte';
  import NumberListField from '../../../../controls/NumberListField.svelte';
  import TextField from '../../../../controls/TextField.svelte';
  import { errorAt } from '../../error-at';
  import type { MethodProps } from '../../method';
  import SampleDates from '../../SampleDates.svelte';
  import Declarations from './Declarations.svelte';
  import DistributedLags from './DistributedLags.svelte';

  let { job = $bindable(), result, error }: MethodProps<EquationJob, EquationResult> = $props();
  const change = (changes: Partial<EquationJob>) => Object.assign(job, changes);
  const dates = [
    ['breakAt', 'Test for a break in', 'Chow’s test. The date is the first after the break.'],
    ['recursiveFrom', 'Recursive estimates from', 'Estimates again up to each period from this one.'],
  ] as const;

  function setFunctions(text: string): void {
    const lines = text.split('\n').filter((line) => line.trim());
    const named = lines.map((line) => /^([^=]+)=(.+)$/.exec(line)?.slice(1) ?? [line, line]);
    job.functions = Object.fromEntries(named.map((parts) => parts.map((part) => part.trim())));
  }
</script>

<SampleDates dates={job} usual={result?.sample} {error} onchange={change} />
<Declarations declared={job} {error} onchange={change} />

<Disclosure title="Lags and the error’s past">
  <NumberListField
    label="Lags of the error"
    placeholder="None"
    hint="For autoregressive errors, such as 1, or 1 4."
    error={errorAt(error, 'ar')}
    bind:value={() => job.ar, (lags) => (job.ar = lags ?? [])}
  />
  <DistributedLags bind:lags={job.distributedLags} names={Object.keys(startValuesOf(job))} />
</Disclosure>

<Disclosure title="More tests and figures">
  {#each dates as [field, label, hint] (field)}
    <TextField
      {label}
      {hint}
      placeholder="No date"
      error={errorAt(error, field)}
      value={job[field] ?? ''}
      onchange={(text) => (job[field] = text.trim() || undefined)}
    />
  {/each}
  <TextField
    label="Functions of the coefficients"
    rows={2}
    placeholder="Long run = b1/(1 - b2)"
    hint="One a line. Each gets its standard error."
    error={errorAt(error, 'functions')}
    value={Object.entries(job.functions)
      .map(([name, text]) => (name === text ? text : `${name} = ${text}`))
      .join('\n')}
    onchange={setFunctions}
  />
  <div class="pair">
    <NumberField label="Lags in tests" placeholder="One year" whole min={1} max={400} bind:value={job.testLags} />
    <NumberField label="Most iterations" whole min={1} step={500} bind:value={job.maxIterations} />
  </div>
  {#if job.covariance === 'neweyWest'}
    <NumberField label="Lags for Newey-West" placeholder="Automatic" whole min={0} bind:value={job.bandwidth} />
  {/if}
</Disclosure>
