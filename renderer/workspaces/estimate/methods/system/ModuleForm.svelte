<script lang="ts">
  import type { Refusal } from '../../../../../core/common/refusal';
  import { inputsOf, withModules } from '../../../../../core/estimation/system/draft';
  import { resolveOptions, type WrittenModule } from '../../../../../core/estimation/system/job';
  import { moduleType } from '../../../../../core/estimation/system/module-type';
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
</script>

<h2>{module.dependent} {module.type === moduleType.estimated ? 'depends on' : 'is'}</h2>
<ModuleSides
  side="right"
  {module}
  variables={withIdentities(variables, job.modules)}
  invalid={!!faultIn(error, module, place)}
  onchange={change}
/>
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
