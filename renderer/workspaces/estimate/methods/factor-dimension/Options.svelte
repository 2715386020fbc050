<script lang="ts">
  import type { FactorDimensionJob } from '../../../../../core/estimation/factor-dimension/job';
  import { allCriteria, criterionInWords } from '../../../../../core/estimation/factor-model/criteria';
  import Disclosure from '../../../../controls/Disclosure.svelte';
  import ManyPicker from '../../../../controls/ManyPicker.svelte';
  import NumberField from '../../../../controls/NumberField.svelte';
  import NumberListField from '../../../../controls/NumberListField.svelte';
  import type { Option } from '../../../../controls/options';
  import SelectField from '../../../../controls/SelectField.svelte';
  import { errorAt } from '../../error-at';
  import type { MethodProps } from '../../method';
  import LimitOptions from '../factors/LimitOptions.svelte';
  import Significance from '../../Significance.svelte';

  let { job = $bindable(), error }: MethodProps<FactorDimensionJob> = $props();

  const scales: Option<FactorDimensionJob['standardize']>[] = [
    { value: 'none', label: 'No', hint: 'Nothing is subtracted, so a common level counts as a factor.' },
    { value: 'units', label: 'Each unit', hint: 'To mean 0 and deviation 1, so that large units do not dominate.' },
    { value: 'periods', label: 'Each period', hint: 'To mean 0 and deviation 1 across the units.' },
  ];
  const criteria = allCriteria.map((value) => ({ value, label: value, hint: criterionInWords[value] }));
  const sides = [
    ['unitSizes', 'Subsamples of units'],
    ['periodSizes', 'Subsamples of periods'],
  ] as const;

  function pickCriteria(picked: string[] | undefined): void {
    job.criteria = picked && allCriteria.filter((criterion) => picked.includes(criterion));
  }
</script>

<SelectField label="Standardise" options={scales} error={errorAt(error, 'standardize')} bind:value={job.standardize} />
<ManyPicker
  label="Criteria"
  placeholder="All sixteen"
  options={criteria}
  error={errorAt(error, 'criteria')}
  bind:value={() => job.criteria, pickCriteria}
/>
<LimitOptions bind:job {error} />

<Disclosure title="The test for smooth factors (KSS.C)">
  <Significance label="Significance" bind:value={job.significance} />
  <NumberField
    label="Smoothing (κ)"
    hint="With 0 the factors need not be smooth."
    placeholder="Chosen from the data"
    min={0}
    step={0.001}
    bind:value={job.smoothing}
  />
</Disclosure>

<Disclosure title="Tuning on subsamples (ABC)">
  {#each sides as [field, label] (field)}
    <NumberListField
      {label}
      hint="How many, or a list of their sizes."
      placeholder="From the size of the panel"
      error={errorAt(error, field)}
      bind:value={
        () => (job[field] === undefined ? undefined : [job[field]].flat()),
        (sizes) => (job[field] = sizes?.length === 1 ? sizes[0] : sizes)
      }
    />
  {/each}
  <NumberListField
    label="Multiples of the penalty to try"
    placeholder="128 steps from 0 to 5"
    error={errorAt(error, 'penaltyGrid')}
    bind:value={job.penaltyGrid}
  />
</Disclosure>
