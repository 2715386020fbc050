<script lang="ts">
  import type { Refusal } from '../../../../../core/common/refusal';
  import type { ModuleOptions, SaturationOptions, WrittenOptions } from '../../../../../core/estimation/system/job';
  import Checkbox from '../../../../controls/Checkbox.svelte';
  import Disclosure from '../../../../controls/Disclosure.svelte';
  import NumberField from '../../../../controls/NumberField.svelte';
  import SelectField from '../../../../controls/SelectField.svelte';
  import TextField from '../../../../controls/TextField.svelte';
  import PercentField from './PercentField.svelte';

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
    ['impulse', 'Outliers'],
    ['step', 'Steps'],
    ['trend', 'Trend breaks'],
  ] as const;

  function toggle(family: SaturationOptions['indicators'][number], on: boolean | undefined): void {
    const wanted = (type: typeof family) => (type === family ? on : saturation?.indicators.includes(type));
    saturate({ indicators: families.map(([type]) => type).filter(wanted) });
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

<h3>Search for</h3>
<div class="row wrap">
  {#each families as [type, label] (type)}
    <Checkbox {label} bind:checked={() => saturation?.indicators.includes(type), (on) => toggle(type, on)} />
  {/each}
</div>
{#if saturation?.indicators.length}
  <PercentField
    label="Significance of breaks, %"
    hint="The share of periods that are flagged by chance."
    share={saturation.significance}
    onchange={(significance) => saturate({ significance })}
  />
  <Disclosure title="Blocks of the search">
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
  label="Drop insignificant terms"
  bind:checked={() => !!reduction, (on) => onchange({ reduction: on ? {} : null })}
/>
{#if reduction}
  <PercentField
    label="Significance of terms, %"
    share={reduction.significance}
    onchange={(significance) => reduce({ significance })}
  />
  <TextField
    label="Never drop"
    placeholder="Income|Intercept"
    hint="Terms whose names hold this text. Put | between several."
    error={error?.culprit.field?.endsWith('keepPattern') ? error.message : undefined}
    value={reduction.keepPattern ?? ''}
    onchange={(keepPattern) => reduce({ keepPattern })}
  />
{/if}
