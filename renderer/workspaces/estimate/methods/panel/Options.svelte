<script lang="ts">
  import { estimatorsInWords, type PanelJob } from '../../../../../core/estimation/panel/job';
  import type { Option } from '../../../../controls/options';
  import SelectField from '../../../../controls/SelectField.svelte';
  import { errorAt } from '../../error-at';
  import type { MethodProps } from '../../method';

  let { job = $bindable(), error }: MethodProps<PanelJob> = $props();

  const estimators = (
    [
      ['within', 'Uses only the changes over time within each unit.'],
      ['random', 'More precise, if the units’ own levels are unrelated to the regressors.'],
      ['pooled', 'Treats all rows alike.'],
      ['firstDifference', 'The change from one period to the next.'],
      ['between', 'One row for each unit.'],
    ] as const
  ).map(([value, hint]) => ({ value, label: estimatorsInWords[value], hint }));
  const effects: Option<PanelJob['effects']>[] = [
    { value: 'individual', label: 'Units only' },
    { value: 'twoways', label: 'Units and periods' },
    { value: 'time', label: 'Periods only' },
  ];
  const covariances: Option<PanelJob['covariance']>[] = [
    { value: 'clustered', label: 'Clustered by unit', hint: 'Robust to autocorrelation. They need many units.' },
    { value: 'ordinary', label: 'Ordinary', hint: 'For residuals of constant variance, without autocorrelation.' },
  ];

  function choose(estimator: PanelJob['estimator']): void {
    job.estimator = estimator;
    if (estimator !== 'within') job.effects = 'individual';
  }
</script>

<SelectField label="Estimator" options={estimators} bind:value={() => job.estimator, choose} />
{#if job.estimator === 'within'}
  <SelectField label="Fixed effects" options={effects} bind:value={job.effects} />
{/if}
<SelectField
  label="Standard errors"
  options={covariances}
  error={errorAt(error, 'covariance')}
  bind:value={job.covariance}
/>
