<script lang="ts">
  import {
    panelBreaksSchema,
    type Clustering,
    type PanelBreaksJob,
  } from '../../../../../core/estimation/panel-breaks/job';
  import Checkbox from '../../../../controls/Checkbox.svelte';
  import Disclosure from '../../../../controls/Disclosure.svelte';
  import NumberField from '../../../../controls/NumberField.svelte';
  import { withTick, type Option } from '../../../../controls/options';
  import PercentField from '../../../../controls/PercentField.svelte';
  import SelectField from '../../../../controls/SelectField.svelte';

  let { job = $bindable() }: { job: PanelBreaksJob } = $props();

  type Errors = Clustering | 'hac' | 'off';
  type Extra = PanelBreaksJob['include'][number];

  const { shape } = panelBreaksSchema;
  const errors: Option<Errors>[] = [
    {
      value: 'unit',
      label: 'Clustered by unit',
      hint: 'Good for the regressors, but far too small for a unit’s own breaks.',
    },
    { value: 'time', label: 'Clustered by period', hint: 'Allows for shocks that several units share.' },
    { value: 'twoways', label: 'Clustered by both', hint: 'Needs many units and many periods.' },
    { value: 'none', label: 'White', hint: 'Allows for unequal variances.' },
    { value: 'hac', label: 'Newey-West', hint: 'Allows for unequal variances, and autocorrelation within a unit.' },
    { value: 'off', label: 'None' },
  ];
  const corrections: Option<NonNullable<PanelBreaksJob['robust']>['type']>[] = [
    { value: 'HC0', label: 'None (HC0)' },
    { value: 'HC1', label: 'For degrees of freedom (HC1)' },
    { value: 'HC2', label: 'For leverage (HC2)' },
    { value: 'HC3', label: 'For leverage, stronger (HC3)' },
    { value: 'HC4', label: 'For extreme leverage (HC4)' },
    { value: 'sss', label: 'Stata’s (sss)' },
  ];

  function chooseErrors(choice: Errors): void {
    const type = job.robust?.type ?? 'HC0';
    if (choice === 'off') job.robust = undefined;
    else job.robust = choice === 'hac' ? { type, cluster: 'unit', hac: true } : { type, cluster: choice, hac: false };
  }

  function include(extra: Extra, on: boolean | undefined): void {
    job.include = withTick(job.include, extra, on);
  }
</script>

<Disclosure title="Robust errors">
  <SelectField
    label="Beside the ordinary errors"
    options={errors}
    bind:value={() => (job.robust?.hac ? 'hac' : (job.robust?.cluster ?? 'off')), chooseErrors}
  />
  {#if job.robust}
    <SelectField label="Small-sample correction" options={corrections} bind:value={job.robust.type} />
    {#if job.robust.hac}
      <NumberField label="Lags to allow for" placeholder="Automatic" whole min={0} bind:value={job.robust.lag} />
    {/if}
  {/if}
</Disclosure>

<Disclosure title="Dates, counterfactuals and more">
  <Checkbox
    label="Give a range for each step’s date"
    bind:checked={() => !!job.uncertainty, (on) => (job.uncertainty = on ? shape.uncertainty.parse({}) : undefined)}
  />
  {#if job.uncertainty}
    {@const { uncertainty } = job}
    <div class="pair">
      <PercentField
        label="Confidence, %"
        min={1}
        max={99.99}
        share={uncertainty.level}
        onchange={(level) => (uncertainty.level = level)}
      />
      <NumberField label="Widest range" whole min={1} max={200} bind:value={job.uncertainty.range} />
    </div>
  {/if}
  <Checkbox
    label="Show the path without each step"
    bind:checked={
      () => !!job.counterfactual, (on) => (job.counterfactual = on ? shape.counterfactual.parse({}) : undefined)
    }
  />
  {#if job.counterfactual}
    <NumberField label="Periods after the step" whole min={0} bind:value={job.counterfactual.horizon} />
  {/if}
  <Checkbox
    label="Compare residuals with plain least squares"
    bind:checked={() => job.include.includes('residualDifference'), (on) => include('residualDifference', on)}
  />
  <Checkbox
    label="List the data with the effects taken out"
    hint="The within transformation."
    bind:checked={() => job.include.includes('within'), (on) => include('within', on)}
  />
</Disclosure>
