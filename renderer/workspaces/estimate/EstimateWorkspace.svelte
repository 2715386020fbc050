<script lang="ts">
  import Sigma from '@lucide/svelte/icons/sigma';
  import { untrack } from 'svelte';
  import type { Block } from '../../../core/blocks/blocks';
  import { partsOf } from '../../../core/estimation/formula/pickers';
  import type { Outline } from '../../../core/estimation/outline';
  import BlockList from '../../blocks/BlockList.svelte';
  import Empty from '../../controls/Empty.svelte';
  import LiveView from '../../controls/LiveView.svelte';
  import Warnings from '../../controls/Warnings.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import { app } from '../../engine/state.svelte';
  import { draftOf } from '../../services/draft.svelte';
  import { setStatus } from '../../services/messages.svelte';
  import { durationInWords } from '../../shell/dates';
  import WorkspaceLayout from '../../shell/WorkspaceLayout.svelte';
  import EstimateActions from './EstimateActions.svelte';
  import KeepButtons from './KeepButtons.svelte';
  import type { FormMethod } from './method';
  import MethodPart from './MethodPart.svelte';
  import { methodOf, type Estimate } from './methods';
  import { freeName, isUnnamed } from './naming';
  import { dataIdOf, nextChoice, withDefaults } from './shared-job';
  import SharedForm from './SharedForm.svelte';

  const { item }: { item: Estimate } = $props();
  const id = untrack(() => item.id);
  const formOf = (job: { kind: string }) => methodOf(job.kind) as FormMethod;
  const draft = draftOf(
    () => withDefaults(formOf(item.spec.job), item.spec.job),
    (job) => api.items.update({ id, spec: { job } }),
  );
  const job = $derived(draft.value);
  const method = $derived(formOf(job));
  const data = $derived(app.item(dataIdOf(job)));
  const missing = $derived(nextChoice(job, method));

  const nameAfter = ({ label }: FormMethod) => isUnnamed(item) && api.items.update({ id, name: freeName(label) });

  const noOutline: Outline = { columns: [], units: [], periods: [], rows: 0 };
  const outlined = live(
    () => data && { data: data.id, index: job.index, time: job.time, filter: job.filter, signature: data.signature },
    api.estimates.outline,
  );
  const outline = $derived(outlined.value ?? noOutline);
  const dataColumns = $derived(
    outline.columns.map(({ name }) => name).filter((name) => name !== job.time && !job.index?.includes(name)),
  );

  const shown = live(
    () => (missing ? undefined : { job, fields: method.resultFields, inputs: [data?.signature, item.revision?.id] }),
    ({ job, fields }, options) => api.estimates.show({ id, job, fields }, options),
  );
  /** After a change of method, the old answer is not for the new method's views. */
  const answer = $derived(shown.value?.kind === job.kind ? shown.value : undefined);
  const views = $derived(answer ? (method.views ?? []) : []);
  const sectionOf = (block: Block): string => block.section ?? 'Results';
  const tabs = $derived([
    ...new Set([
      ...(shown.value?.blocks.map(sectionOf) ?? []),
      ...views.filter((view) => view.always).map((view) => view.tab),
    ]),
  ]);
  const given = $derived({
    id,
    outline,
    terms: partsOf(job.formula ?? '', dataColumns)?.terms ?? [],
    blocks: answer?.blocks ?? [],
    result: answer?.result,
    error: shown.error,
  });

  $effect(() => {
    const ms = shown.value?.computeMs;
    if (ms !== undefined) setStatus(`Estimated in ${durationInWords(ms)}`);
  });
</script>

<WorkspaceLayout {item} {tabs} subtitle={job.formula ?? job.variable ?? job.equation}>
  {#snippet actions()}
    <EstimateActions {item} disabled={!!missing || !!shown.error} />
  {/snippet}

  {#snippet children(tab)}
    <LiveView of={shown}>
      {#snippet children({ blocks, warnings })}
        {@const here = views.filter((view) => view.tab === tab)}
        {@const replaced = here.flatMap((view) => view.replaces ?? [])}
        <Warnings {warnings} />
        {#each here.filter((view) => view.above) as view (view)}
          <MethodPart load={view.view} bind:job={draft.value} {...given} />
        {/each}
        <BlockList
          blocks={blocks.filter((block) => sectionOf(block) === tab && !replaced.includes(block.id))}
          onpick={method.onpick && ((picked) => method.onpick?.(picked, job))}
        />
        {#each here.filter((view) => !view.above) as view (view)}
          <MethodPart load={view.view} bind:job={draft.value} {...given} />
        {/each}
      {/snippet}
      {#snippet empty()}
        <Empty
          icon={Sigma}
          title="Choose {missing}"
          text="Fill in the form on the right. The results follow as you go."
        />
      {/snippet}
    </LiveView>
  {/snippet}

  {#snippet panel()}
    <SharedForm bind:job={draft.value} {method} {outline} {dataColumns} error={shown.error} onmethod={nameAfter} />
    {#if outline.columns.length > 0}
      {#key method}<MethodPart load={method.options} bind:job={draft.value} {...given} />{/key}
    {/if}
  {/snippet}

  {#snippet panelFoot()}<KeepButtons {item} disabled={!!missing || !!shown.error} />{/snippet}
</WorkspaceLayout>
