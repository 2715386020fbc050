<script lang="ts">
  import type { FactorModelJob } from '../../../../../core/estimation/factor-model/job';
  import Checkbox from '../../../../controls/Checkbox.svelte';
  import Disclosure from '../../../../controls/Disclosure.svelte';
  import { withTick, type Option } from '../../../../controls/options';
  import SelectField from '../../../../controls/SelectField.svelte';
  import Significance from '../../Significance.svelte';

  let { job = $bindable() }: { job: FactorModelJob } = $props();

  const scales: Option<FactorModelJob['normalize']>[] = [
    { value: 'factors', label: 'Factors have size 1', hint: 'The loadings are then in the outcome’s units.' },
    { value: 'loadings', label: 'Loadings have size 1', hint: 'The factors are then in the outcome’s units.' },
  ];

  function tick(test: FactorModelJob['tests'][number], on: boolean | undefined): void {
    job.tests = withTick(job.tests, test, on);
  }
</script>

<Disclosure title="Tests">
  <Checkbox
    label="Are fixed effects enough?"
    hint={job.effects === 'none' ? 'Choose fixed effects first.' : 'Hausman’s test of them against free factors.'}
    disabled={job.effects === 'none'}
    bind:checked={() => job.tests.includes('hausman'), (on) => tick('hausman', on)}
  />
  <Checkbox
    label="Are there any factors?"
    hint="The published test. It finds factors too often."
    bind:checked={() => job.tests.includes('factors'), (on) => tick('factors', on)}
  />
  {#if job.tests.length > 0}<Significance label="Significance for the tests" bind:value={job.testSignificance} />{/if}
</Disclosure>

<Disclosure title="Charts">
  <SelectField label="Scale" options={scales} bind:value={job.normalize} />
  <Checkbox
    label="Compare all sixteen criteria"
    hint="Marks each one’s choice on the scree plot."
    bind:checked={job.compareCriteria}
  />
</Disclosure>
