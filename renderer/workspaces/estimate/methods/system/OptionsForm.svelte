<script lang="ts">
  import type { Refusal } from '../../../../../core/common/refusal';
  import {
    regressorIsLogged,
    type ModuleOptions,
    type SaturationOptions,
    type WrittenOptions,
  } from '../../../../../core/estimation/system/job';
  import { keepChoices, keepPatternOf, picksIn } from '../../../../../core/estimation/system/keep-pattern';
  import Checkbox from '../../../../controls/Checkbox.svelte';
  import Disclosure from '../../../../controls/Disclosure.svelte';
  import ManyPicker from '../../../../controls/ManyPicker.svelte';
  import NumberField from '../../../../controls/NumberField.svelte';
  import SelectField from '../../../../controls/SelectField.svelte';
  import TextField from '../../../../controls/TextField.svelte';
  import SampleDates from '../../SampleDates.svelte';
  import Significance from '../../Significance.svelte';
  import SeriesFamilies from '../search/SeriesFamilies.svelte';

  /** Shows the options that hold, and reports only those that the user changes. */
  interface Props {
    own: WrittenOptions;
    effective: ModuleOptions;
    /** Of the modules that these options are for. */
    regressors: string[];
    error?: Refusal;
    onchange(changes: WrittenOptions): void;
  }

  const { own, effective, regressors, error, onchange }: Props = $props();
  const { saturation, reduction } = $derived(effective);
  const saturate = (changes: Partial<SaturationOptions>) => onchange({ saturation: { ...own.saturation, ...changes } });
  const reduce = (changes: WrittenOptions['reduction']) => onchange({ reduction: { ...own.reduction, ...changes } });

  const forms = [
    {
      value: 'ardl',
      label: 'Distributed lags (ARDL)',
      hint: 'The level, on its own lags and those of the regressors.',
    },
    { value: 'ecm', label: 'Error correction (ECM)', hint: 'The change, on other changes and the lagged levels.' },
  ] as const;
  const logs = [
    { value: 'both', label: 'The outcome and the regressors' },
    { value: 'y', label: 'The outcome' },
    { value: 'x', label: 'The regressors' },
    { value: 'none', label: 'Nothing' },
  ] as const;
  const picks = $derived(picksIn(reduction?.keepPattern));
  const logged = $derived(regressors.filter((name) => regressorIsLogged(effective, name)));

  function setLogged(names: string[] = []): void {
    const chosen = regressors.filter(
      (name) => names.includes(name) !== logged.includes(name) || Object.hasOwn(own.inLogs ?? {}, name),
    );
    onchange({ inLogs: Object.fromEntries(chosen.map((name) => [name, names.includes(name)])) });
  }
</script>

<SelectField label="Form" options={forms} bind:value={() => effective.form, (form) => onchange({ form })} />
<SelectField
  label="Take logs of"
  hint="A variable that is ever zero or negative takes asinh, which is like a log for large values."
  options={logs}
  bind:value={() => effective.logs, (logs) => onchange({ logs, inLogs: undefined })}
/>
{#if regressors.length > 0}
  <ManyPicker label="Regressors in logs" placeholder="None" options={regressors} bind:value={() => logged, setLogged} />
{/if}
<SampleDates dates={effective} {error} {onchange} />
<div class="pair">
  <NumberField
    label="Most lags of outcome"
    whole
    min={0}
    max={60}
    bind:value={() => effective.maxAr, (maxAr) => onchange({ maxAr })}
  />
  <NumberField
    label="Most lags of regressors"
    whole
    min={0}
    max={60}
    bind:value={() => effective.maxDl, (maxDl) => onchange({ maxDl })}
  />
</div>
<Checkbox
  label="Try a linear trend"
  disabled={effective.form === 'ecm'}
  bind:checked={() => effective.trend && effective.form !== 'ecm', (trend) => onchange({ trend })}
/>

<h3>Look for breaks</h3>
<SeriesFamilies bind:indicators={() => saturation?.indicators ?? [], (indicators) => saturate({ indicators })} />
{#if saturation?.indicators.length}
  <Significance
    label="Significance for breaks"
    hint="A candidate that marks no break is kept with about this chance."
    bind:value={() => saturation.significance, (significance) => saturate({ significance })}
  />
  <Disclosure title="Details of the search">
    <NumberField
      label="Largest block in the lag search"
      hint="Candidates for breaks are tried a block at a time."
      whole
      min={1}
      bind:value={() => saturation.maxBlockSize, (maxBlockSize) => saturate({ maxBlockSize })}
    />
    <NumberField
      label="Largest block in the final search"
      whole
      min={1}
      placeholder="The same"
      bind:value={() => saturation.finalBlockSize ?? undefined, (size) => saturate({ finalBlockSize: size ?? null })}
    />
    <Checkbox
      label="Find the steps first"
      hint="So that a run of outliers cannot stand in for a step."
      bind:checked={() => saturation.stepsFirst, (stepsFirst) => saturate({ stepsFirst })}
    />
  </Disclosure>
{/if}

<Checkbox
  label="Drop terms that do not matter"
  bind:checked={() => !!reduction, (on) => onchange({ reduction: on ? {} : null })}
/>
{#if reduction}
  <Significance
    label="Significance for terms"
    hint="A term that has no effect stays with about this chance."
    bind:value={() => reduction.significance, (significance) => reduce({ significance })}
  />
  {#if picks}
    <ManyPicker
      label="Always keep"
      placeholder="Nothing"
      hint="Such as a policy variable that a scenario is to move. A regressor keeps its lags too."
      options={keepChoices(regressors)}
      bind:value={() => picks, (next) => reduce({ keepPattern: keepPatternOf(next) ?? '' })}
    />
  {:else}
    <TextField
      label="Always keep"
      hint="A regular expression for the names of terms. Clear it to pick them instead."
      error={error?.culprit.field?.endsWith('keepPattern') ? error.message : undefined}
      value={reduction.keepPattern}
      onchange={(keepPattern) => reduce({ keepPattern })}
    />
  {/if}
{/if}
