<script lang="ts">
  import Workflow from '@lucide/svelte/icons/workflow';
  import { untrack } from 'svelte';
  import { innerHeight } from 'svelte/reactivity/window';
  import type { Picked } from '../../../../../core/blocks/blocks';
  import { counted } from '../../../../../core/common/words';
  import { entry } from '../../../../../core/estimation/system/columns';
  import { draftNetwork } from '../../../../../core/estimation/system/draft';
  import { networkBlock } from '../../../../../core/estimation/system/present/network';
  import { moduleSection } from '../../../../../core/estimation/system/present/wording';
  import type { SystemResult } from '../../../../../core/estimation/system/result';
  import BlockList from '../../../../blocks/BlockList.svelte';
  import BlockView from '../../../../blocks/BlockView.svelte';
  import Button from '../../../../controls/Button.svelte';
  import Empty from '../../../../controls/Empty.svelte';
  import LiveView from '../../../../controls/LiveView.svelte';
  import Notice from '../../../../controls/Notice.svelte';
  import SearchPicker from '../../../../controls/SearchPicker.svelte';
  import Warnings from '../../../../controls/Warnings.svelte';
  import { api } from '../../../../engine/api';
  import { live } from '../../../../engine/live.svelte';
  import { app, type Item } from '../../../../engine/state.svelte';
  import { specDraft } from '../../../../services/draft.svelte';
  import { setStatus } from '../../../../services/messages.svelte';
  import { showItem, tabOf } from '../../../../services/place.svelte';
  import { durationInWords } from '../../../../shell/dates';
  import WorkspaceLayout from '../../../../shell/WorkspaceLayout.svelte';
  import { columnOptions } from '../../column-options';
  import EstimateActions from '../../EstimateActions.svelte';
  import KeepButtons from '../../KeepButtons.svelte';
  import ChartChoice from './ChartChoice.svelte';
  import DownloadOffer from './DownloadOffer.svelte';
  import EvaluationForm from './EvaluationForm.svelte';
  import ForecastForm from './ForecastForm.svelte';
  import ModuleForm from './ModuleForm.svelte';
  import { dataSetsOf, jobFor, analysisOf, tabs, type Job } from './parts';
  import SensitivityForm from './SensitivityForm.svelte';
  import SpecificationForm from './SpecificationForm.svelte';

  const { item }: { item: Item<{ job: Job }> } = $props();
  const id = untrack(() => item.id);
  const draft = specDraft(() => item);
  const job = $derived(draft.value.job);
  const tab = $derived(tabOf(id, tabs));
  const analysis = $derived(analysisOf(tab));
  const inputs = $derived(item.inputs.map((input) => app.item(input)?.signature));

  const offered = live(
    () => ({ data: job.data, dictionary: job.dictionary, signature: inputs }),
    api.systems.variables,
  );
  // The built-in dictionary is for one country, so its variables are not offered beside the user's own.
  const variables = $derived(
    offered.value?.filter(({ remote }) => !remote || job.dictionary || dataSetsOf(job).length === 0) ?? [],
  );

  const figuresOf = (job?: Job): string => JSON.stringify({ ...job, display: undefined });
  const isKept = $derived(figuresOf(item.revision?.spec.job) === figuresOf(job));
  const fields = ['frequency', 'sample', 'labels', 'network', 'forecast'];
  const shown = live(
    () =>
      job.modules.length > 0 ? { job: isKept ? job : jobFor(job, tab), inputs, kept: item.revision?.id } : undefined,
    ({ job }, options) => api.estimates.show({ id, job, fields }, options),
  );
  const result = $derived<Partial<SystemResult>>(shown.value?.result ?? {});
  const network = $derived(draftNetwork(job.modules, result.network));
  const described = (names: string[]) => names.map((name) => ({ name, description: entry(result.labels, name) }));

  const toDownload = $derived(
    (offered.value ?? []).filter(
      ({ name, remote }) => remote && (entry(network.nodes, name) ?? 'identity') !== 'identity',
    ),
  );
  const lacksDownloads = $derived(shown.error?.culprit.field === 'download' && toDownload.length > 0);
  const dataAtFault = $derived.by(() => {
    const { field, variable } = shown.error?.culprit ?? {};
    return field === 'data' ? variables.find(({ name }) => name === variable)?.data : undefined;
  });

  let opened = $state<string>();
  const place = $derived(
    Math.max(
      0,
      job.modules.findIndex(({ dependent }) => dependent === opened),
    ),
  );
  const module = $derived(job.modules.at(place));

  function open(name: string | undefined): void {
    if (!job.modules.some(({ dependent }) => dependent === name)) return;
    opened = name;
    showItem(id, 'Equation');
  }
  const onpick = ({ key }: Picked): void => open(key);

  const sections = $derived(
    new Map([
      ['Modules', ['Summary']],
      ['Equation', [moduleSection(module?.dependent.trim() ?? '')]],
      ['Diagnostics', ['Diagnostics', 'Equations']],
      ['Forecast', ['Forecast', 'Assumptions']],
    ]).get(tab) ?? [tab],
  );

  $effect(() => {
    const ms = shown.value?.computeMs;
    if (ms !== undefined) setStatus(`Estimated in ${durationInWords(ms)}`);
  });
</script>

{#snippet results()}
  <LiveView of={shown}>
    {#snippet children({ blocks, warnings })}
      {@const wanted = blocks.filter(({ section }) => sections.includes(section ?? ''))}
      {#if analysis}<Warnings {warnings} />{/if}
      <BlockList
        blocks={wanted.filter((block) => block.id !== 'forecast.explosive')}
        onpick={tab === 'Equation' ? undefined : onpick}
      />
      {#if wanted.length === 0 && !shown.pending && !shown.error}
        <Empty title="Nothing to show here" text="This view needs more of the system: add a module, or a regressor." />
      {/if}
    {/snippet}
  </LiveView>
{/snippet}

<WorkspaceLayout
  {item}
  {tabs}
  subtitle={result.sample && `${counted(job.modules.length, 'module')}, ${result.sample.start} to ${result.sample.end}`}
>
  {#snippet actions()}
    <EstimateActions {item} disabled={!shown.value || !!shown.error} />
  {/snippet}

  {#snippet toolbar()}
    {#if tab === 'Equation' && module}
      <div class="picker">
        <SearchPicker
          label="Module"
          options={columnOptions(described([...new Set(job.modules.map(({ dependent }) => dependent))]))}
          value={module.dependent}
          onpick={open}
        />
      </div>
    {:else if module && (tab === 'Fit' || (tab === 'Forecast' && job.forecast))}
      <ChartChoice bind:display={draft.value.job.display} variables={described(Object.keys(network.nodes))} {result} />
    {/if}
  {/snippet}

  {#if !module}
    <Empty
      icon={Workflow}
      title="Say what depends on what"
      text="On the right, pick a variable to explain and then its regressors, or import a specification. The network and the equations follow as you go."
    />
  {:else if lacksDownloads}
    <DownloadOffer bind:job={draft.value.job} wanted={toDownload} />
  {:else if analysis && !job[analysis.field]}
    <Empty icon={Workflow} title={analysis.title} text={analysis.text}>
      <Button variant="primary" onclick={() => Object.assign(job, { [analysis.field]: { ...analysis.start } })}>
        {analysis.action}
      </Button>
    </Empty>
  {:else if tab === 'Modules'}
    <div class="stack">
      {#if shown.error}
        <Notice tone="bad">
          {shown.error.message}
          {#snippet action()}
            {#if dataAtFault}<Button onclick={() => showItem(dataAtFault)}>Open the data</Button>{/if}
          {/snippet}
        </Notice>
      {:else}
        <Warnings warnings={shown.value?.warnings ?? []} />
      {/if}
      <BlockView
        block={networkBlock(network, result.labels)}
        room={Math.max(420, (innerHeight.current ?? 0) - 130)}
        {onpick}
      />
      {#if !shown.error}{@render results()}{/if}
    </div>
  {:else}
    {@render results()}
  {/if}

  {#snippet panel()}
    {#if tab === 'Equation' && module}
      <ModuleForm bind:job={draft.value.job} {place} {variables} error={shown.error} />
    {:else if tab === 'Forecast' && job.forecast}
      <ForecastForm bind:job={draft.value.job} {result} {described} error={shown.error} />
    {:else if tab === 'Evaluation' && job.evaluation}
      <EvaluationForm bind:job={draft.value.job} {result} />
    {:else if tab === 'Sensitivity' && job.sensitivity}
      <SensitivityForm bind:job={draft.value.job} />
    {:else}
      <SpecificationForm bind:job={draft.value.job} {variables} error={shown.error ?? offered.error} onopen={open} />
    {/if}
  {/snippet}

  {#snippet panelFoot()}<KeepButtons {item} disabled={!module || !!shown.error} />{/snippet}
</WorkspaceLayout>

<style>
  .picker {
    width: 340px;
  }
</style>
