<script lang="ts">
  import type { Refusal } from '../../../../../core/common/refusal';
  import { exogenousIn } from '../../../../../core/estimation/system/draft';
  import { entry, type SystemResult } from '../../../../../core/estimation/system/result';
  import type { SeriesResult } from '../../../../../core/job/results';
  import Field from '../../../../controls/Field.svelte';
  import NumberField from '../../../../controls/NumberField.svelte';
  import SearchPicker from '../../../../controls/SearchPicker.svelte';
  import SelectField from '../../../../controls/SelectField.svelte';
  import BandFields from './BandFields.svelte';
  import { fillOptions, variableOptions, type Job, type Variable } from './parts';
  import PathGrid from './PathGrid.svelte';

  interface Props {
    job: Job;
    result: Partial<SystemResult>;
    described(names: string[]): Variable[];
    error?: Refusal;
  }

  let { job = $bindable(), result, described, error }: Props = $props();
  const forecast = $derived(job.forecast ?? {});
  const fill = $derived(forecast.fill ?? 'ar');
  const change = (changes: Job['forecast']) => (job.forecast = { ...forecast, ...changes });

  const names = $derived(exogenousIn(job.modules));
  let picked = $state<string>();
  const name = $derived(
    [picked, ...Object.keys(forecast.exogenous ?? {}), names[0]].find((one) => one && names.includes(one)),
  );

  function give(variable: string, values: SeriesResult): void {
    picked = variable;
    const others = Object.entries(forecast.exogenous ?? {}).filter(([other]) => other !== variable);
    change({
      exogenous: Object.fromEntries(Object.keys(values).length > 0 ? [...others, [variable, values]] : others),
    });
  }
</script>

<div class="pair">
  <NumberField
    label="Periods ahead"
    whole
    min={1}
    max={1200}
    bind:value={() => forecast.horizon ?? 10, (horizon) => change({ horizon })}
  />
  {#if fill === 'ar'}
    <NumberField
      label="Lags of the fill"
      whole
      min={0}
      max={60}
      bind:value={() => forecast.fillLags ?? 4, (fillLags) => change({ fillLags })}
    />
  {/if}
</div>
<SelectField
  label="Fill exogenous paths by"
  options={fillOptions}
  bind:value={() => fill, (fill) => change({ fill })}
/>

{#if name}
  <Field label="Exogenous path">
    <SearchPicker
      label="Exogenous path"
      options={variableOptions(described(names))}
      value={name}
      onpick={(next) => (picked = next)}
    />
  </Field>
  {#key name}
    <PathGrid
      {name}
      path={entry(result.forecast?.exogenous, name) ?? {}}
      given={entry(forecast.exogenous, name) ?? {}}
      fault={error?.culprit.variable === name ? error.culprit.period : undefined}
      onchange={(values) => give(name, values)}
    />
  {/key}
{/if}

<BandFields bands={forecast} bind:seed={job.seed} onchange={change} />
<button type="button" class="link" onclick={() => (job.forecast = undefined)}>Remove the forecast</button>
