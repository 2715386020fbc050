<script lang="ts">
  import type { Refusal } from '../../../../../core/common/refusal';
  import type { Effects } from '../../../../../core/estimation/formula/effect-names';
  import type { FactorModelJob } from '../../../../../core/estimation/factor-model/job';
  import NumberField from '../../../../controls/NumberField.svelte';
  import type { Option } from '../../../../controls/options';
  import SelectField from '../../../../controls/SelectField.svelte';
  import { errorAt } from '../../error-at';

  let { job = $bindable(), error }: { job: FactorModelJob; error?: Refusal } = $props();

  const effects: Option<Effects>[] = [
    { value: 'twoways', label: 'Units and periods', hint: 'The usual two-way fixed effects, beside the factors.' },
    { value: 'individual', label: 'Units only', hint: 'Each unit has a level of its own.' },
    { value: 'time', label: 'Periods only', hint: 'Takes out what moves all units alike.' },
    { value: 'none', label: 'None', hint: 'The factors alone stand for what is not observed.' },
  ];

  function chooseEffects(next: Effects): void {
    job.effects = next;
    if (next === 'none') job.tests = job.tests.filter((test) => test !== 'hausman');
  }
</script>

<SelectField label="Fixed effects" options={effects} bind:value={() => job.effects, chooseEffects} />
<NumberField
  label="Number of factors"
  hint="Common shocks, to which each unit responds with its own strength."
  placeholder="Chosen from the data"
  whole
  min={0}
  error={errorAt(error, 'factors')}
  bind:value={job.factors}
/>
