<script lang="ts">
  import type { Refusal } from '../../../../../core/common/refusal';
  import { inputsOf, regressorsOf, withModules, writtenRegressors } from '../../../../../core/estimation/system/draft';
  import { resolveOptions, type WrittenModule } from '../../../../../core/estimation/system/job';
  import { moduleType } from '../../../../../core/estimation/system/module-type';
  import ManyPicker from '../../../../controls/ManyPicker.svelte';
  import TextField from '../../../../controls/TextField.svelte';
  import ModuleSides from './ModuleSides.svelte';
  import OptionsForm from './OptionsForm.svelte';
  import { faultIn, withIdentities, type Job, type Variable } from './parts';

  interface Props {
    job: Job;
    place: number;
    variables: Variable[];
    error?: Refusal;
  }

  let { job = $bindable(), place, variables, error }: Props = $props();
  const module = $derived(job.modules[place]);
  const own = $derived(module.options ?? {});
  const change = (next: WrittenModule) => (job = withModules(job, job.modules.with(place, next)));
  const regressors = $derived([...(regressorsOf(module) ?? [])]);

  function setLagged(names: string[] = []): void {
    const lags = regressors.map(([name, lag]): [string, number] => [name, names.includes(name) ? lag || 1 : 0]);
    change({ ...module, independent: writtenRegressors(lags) });
  }
</script>

<h2>{module.dependent} {module.type === moduleType.estimated ? 'depends on' : 'is'}</h2>
<ModuleSides
  side="right"
  {module}
  variables={withIdentities(variables, job.modules)}
  invalid={!!faultIn(error, module, place)}
  onchange={change}
/>
{#if regressors.length > 0}
  <ManyPicker
    label="Only with lags"
    placeholder="None"
    options={regressors.map(([name]) => name)}
    bind:value={() => regressors.filter(([, lag]) => lag > 0).map(([name]) => name), setLagged}
  />
{/if}
<TextField
  label="Full name"
  placeholder={variables.find(({ name }) => name === module.dependent)?.description ?? 'Name (unit)'}
  value={module.description ?? ''}
  onchange={(text) => change({ ...module, description: text.trim() || undefined })}
/>

{#if module.type === moduleType.estimated}
  <div class="row">
    <h3 class="grow">Options for this module</h3>
    {#if Object.keys(own).length > 0}
      <button type="button" class="link" onclick={() => change({ ...module, options: undefined })}>Reset</button>
    {:else}
      <span class="muted small">As for all</span>
    {/if}
  </div>
  {#key place}
    <OptionsForm
      {own}
      effective={resolveOptions(job, own)}
      regressors={inputsOf(module) ?? []}
      {error}
      onchange={(changes) => change({ ...module, options: { ...own, ...changes } })}
    />
  {/key}
{/if}
