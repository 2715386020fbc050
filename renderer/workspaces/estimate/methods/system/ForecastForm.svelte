<script lang="ts">
  import type { Refusal } from '../../../../../core/common/refusal';
  import { exogenousIn } from '../../../../../core/estimation/system/draft';
  import { periodsAhead, type SystemResult } from '../../../../../core/estimation/system/result';
  import NumberField from '../../../../controls/NumberField.svelte';
  import SelectField from '../../../../controls/SelectField.svelte';
  import BandFields from './BandFields.svelte';
  import { fillOptions, type Job, type Variable } from './parts';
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

  const ahead = $derived(periodsAhead(result, forecast.horizon ?? 10));
  const names = $derived(exogenousIn(job.modules));
</script>

<NumberField
  label="Periods ahead"
  hint={ahead.length > 0 ? `To ${ahead.at(-1)}.` : undefined}
  whole
  min={1}
  max={1200}
  bind:value={() => forecast.horizon ?? 10, (horizon) => change({ horizon })}
/>
<SelectField
  label="Fill exogenous paths by"
  options={fillOptions}
  bind:value={() => fill, (fill) => change({ fill })}
/>
{#if fill === 'ar'}
  <NumberField
    label="Lags of the autoregression"
    whole
    min={0}
    max={60}
    bind:value={() => forecast.fillLags ?? 4, (fillLags) => change({ fillLags })}
  />
{/if}

{#if names.length > 0}
  <PathGrid
    variables={described(names)}
    {ahead}
    paths={result.forecast?.exogenous ?? {}}
    given={forecast.exogenous ?? {}}
    fault={error?.culprit}
    onchange={(exogenous) => change({ exogenous })}
  />
{/if}

<BandFields bands={forecast} bind:seed={job.seed} onchange={change} />
<button type="button" class="link" onclick={() => (job.forecast = undefined)}>Remove the forecast</button>
