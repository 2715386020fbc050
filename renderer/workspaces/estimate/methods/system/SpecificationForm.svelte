<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import Plus from '@lucide/svelte/icons/plus';
  import type { Refusal } from '../../../../../core/common/refusal';
  import { counted } from '../../../../../core/common/words';
  import { referenceTo } from '../../../../../core/data/reference';
  import { inputsOf, withKnownNamesQuoted, withModules } from '../../../../../core/estimation/system/draft';
  import { resolveOptions, type WrittenModule } from '../../../../../core/estimation/system/job';
  import { moduleType } from '../../../../../core/estimation/system/module-type';
  import Button from '../../../../controls/Button.svelte';
  import Checkbox from '../../../../controls/Checkbox.svelte';
  import Disclosure from '../../../../controls/Disclosure.svelte';
  import ManyPicker from '../../../../controls/ManyPicker.svelte';
  import Popover from '../../../../controls/Popover.svelte';
  import SearchList from '../../../../controls/SearchList.svelte';
  import SelectField from '../../../../controls/SelectField.svelte';
  import TextField from '../../../../controls/TextField.svelte';
  import { api } from '../../../../engine/api';
  import { app } from '../../../../engine/state.svelte';
  import { chooseFiles, upload } from '../../../../services/files';
  import { notify } from '../../../../services/messages.svelte';
  import { columnOptions } from '../../column-options';
  import ModuleTable from './ModuleTable.svelte';
  import OptionsForm from './OptionsForm.svelte';
  import { dataSetsOf, withIdentities, type Job, type Variable } from './parts';

  interface Props {
    job: Job;
    variables: Variable[];
    error?: Refusal;
    onopen(name: string): void;
  }

  let { job = $bindable(), variables, error, onopen }: Props = $props();
  const referenceOptions = (type: string) =>
    app.itemsOf(type).map(({ id, name }) => ({ value: referenceTo(id), label: name }));
  const dataSets = $derived(dataSetsOf(job));
  const dictionaries = $derived([
    ...referenceOptions('dictionary'),
    ...referenceOptions('data').filter(({ value }) => value === job.dictionary),
  ]);
  const unexplained = $derived(
    variables.filter(({ name }) => !job.modules.some(({ dependent }) => dependent === name)),
  );
  const regressors = $derived([
    ...new Set(job.modules.flatMap((module) => (module.type === moduleType.estimated && inputsOf(module)) || [])),
  ]);
  const setModules = (modules: WrittenModule[]) => (job = withModules(job, modules));

  const adding = $state({ estimated: false, identity: false, name: '', formula: '' });

  function add(module: WrittenModule): void {
    setModules([...job.modules, module]);
    Object.assign(adding, { estimated: false, identity: false, name: '', formula: '' });
  }

  function addIdentity(event: SubmitEvent): void {
    event.preventDefault();
    const known = withIdentities(variables, job.modules).map(({ name }) => name);
    add({
      type: moduleType.identity,
      dependent: adding.name.trim(),
      independent: withKnownNamesQuoted(adding.formula, known),
    });
  }

  async function importModules(): Promise<void> {
    const [file] = await chooseFiles({ accept: '.csv,.tsv,.txt,.xlsx,.xls,.ods' });
    if (!file) return;
    const modules = await api.systems.readSpecification({ file: await upload(file) });
    setModules(modules);
    notify(`Imported ${counted(modules.length, 'module')} from ${file.name}`);
  }
</script>

<ManyPicker
  label="Data"
  options={referenceOptions('data')}
  placeholder="Choose data sets…"
  hint={dataSets.length > 1 ? 'A variable comes from the first that has it.' : undefined}
  bind:value={() => dataSets, (data) => (job.data = data ?? [])}
/>

{#if job.modules.length > 0}
  <ModuleTable modules={job.modules} {variables} {error} onchange={setModules} {onopen} />
{/if}

<div class="row">
  <Popover label="Add an equation" icon={Plus} width={280} bind:open={adding.estimated}>
    {#snippet trigger()}Equation{/snippet}
    <SearchList
      label="The variable to explain"
      options={columnOptions(unexplained)}
      chosen={[]}
      onpick={(dependent) => add({ type: moduleType.estimated, dependent, independent: '' })}
    />
  </Popover>
  <Popover label="Add an identity" icon={Plus} bind:open={adding.identity}>
    {#snippet trigger()}Identity{/snippet}
    <form class="stack" onsubmit={addIdentity}>
      <TextField label="Variable to define" placeholder="Demand" bind:value={adding.name} />
      <TextField
        label="Formula"
        hint="Names, numbers, + - * / and brackets. You can also pick its variables afterwards."
        bind:value={adding.formula}
      />
      <button class="button primary" disabled={adding.name.trim() === ''}>Add</button>
    </form>
  </Popover>
  <Button
    variant="quiet"
    icon={FileUp}
    title="Replace the modules by a table with the columns type, dependent and independent"
    onclick={importModules}
  >
    Import…
  </Button>
</div>

<Disclosure title="Options for all modules">
  <OptionsForm
    own={job}
    effective={resolveOptions(job)}
    {regressors}
    {error}
    onchange={(changes) => Object.assign(job, changes)}
  />
</Disclosure>
<Disclosure title="Sample and dictionary">
  <Checkbox
    label="Only the periods that all variables share"
    hint="Without this, series may end at different dates, and the forecast first fills in the missing ends."
    bind:checked={() => job.commonSample ?? true, (common) => (job.commonSample = common)}
  />
  <SelectField
    label="Dictionary"
    hint="Gives full names, and variables to download. Add one under Data."
    placeholder="Written in the job"
    options={[{ value: undefined, label: 'Built in' }, ...dictionaries]}
    bind:value={job.dictionary}
  />
</Disclosure>
