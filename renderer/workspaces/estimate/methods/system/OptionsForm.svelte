<script lang="ts">
  import type { Refusal } from '../../../../../core/common/refusal';
  import { indicatorTypes } from '../../../../../core/estimation/search/settings';
  import type { ModuleOptions, SaturationOptions, WrittenOptions } from '../../../../../core/estimation/system/job';
  import Checkbox from '../../../../controls/Checkbox.svelte';
  import Disclosure from '../../../../controls/Disclosure.svelte';
  import NumberField from '../../../../controls/NumberField.svelte';
  import SelectField from '../../../../controls/SelectField.svelte';
  import TextField from '../../../../controls/TextField.svelte';
  import Significance from '../../Significance.svelte';

  /** Shows the options that hold, and reports only those that the user changes. */
  interface Props {
    own: WrittenOptions;
    effective: ModuleOptions;
    error?: Refusal;
    onchange(changes: WrittenOptions): void;
  }

  const { own, effective, error, onchange }: Props = $props();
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
    { value: 'both', label: 'Both sides' },
    { value: 'y', label: 'The left side' },
    { value: 'x', label: 'The regressors' },
    { value: 'none', label: 'Neither side' },
  ] as const;
  const families = [
    ['step', 'Lasting shifts (steps)'],
    ['impulse', 'One-off outliers'],
    ['trend', 'Changes of trend'],
  ] as const;

  function toggle(family: SaturationOptions['indicators'][number], on: boolean | undefined): void {
    const wanted = (type: typeof family) => (type === family ? on : saturation?.indicators.includes(type));
    saturate({ indicators: indicatorTypes.filter(wanted) });
  }
</script>

<SelectField label="Form" options={forms} bind:value={() => effective.form, (form) => onchange({ form })} />
<SelectField
  label="Take logs of"
  hint="A variable that is ever zero or negative takes asinh."
  options={logs}
  bind:value={() => effective.logs, (logs) => onchange({ logs })}
/>
<div class="pair">
  <NumberField
    label="Most own lags"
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
{#each families as [type, label] (type)}
  <Checkbox {label} bind:checked={() => saturation?.indicators.includes(type), (on) => toggle(type, on)} />
{/each}
{#if saturation?.indicators.length}
  <Significance
    label="Significance for breaks"
    hint="A candidate that marks no break is kept with about this chance."
    bind:value={() => saturation.significance, (significance) => saturate({ significance })}
  />
  <Disclosure title="Details of the search">
    <div class="pair">
      <NumberField
        label="Size in the lag search"
        whole
        min={1}
        bind:value={() => saturation.maxBlockSize, (maxBlockSize) => saturate({ maxBlockSize })}
      />
      <NumberField
        label="Size at the close"
        whole
        min={1}
        placeholder="The same"
        bind:value={() => saturation.finalBlockSize ?? undefined, (size) => saturate({ finalBlockSize: size ?? null })}
      />
    </div>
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
  <TextField
    label="Always keep"
    placeholder="Income|Intercept"
    hint="Terms whose names hold this text. Put | between several."
    error={error?.culprit.field?.endsWith('keepPattern') ? error.message : undefined}
    value={reduction.keepPattern ?? ''}
    onchange={(keepPattern) => reduce({ keepPattern })}
  />
{/if}
