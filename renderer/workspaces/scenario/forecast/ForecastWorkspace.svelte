<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack } from 'svelte';
  import { datatypes } from '../../../../core/scenario/datatypes';
  import { pinnedPattern } from '../../../../core/scenario/questions/request';
  import { currentBaseline, nextRound, roundBefore } from '../../../../core/scenario/rounds';
  import Button from '../../../controls/Button.svelte';
  import Segmented from '../../../controls/Segmented.svelte';
  import { api } from '../../../engine/api';
  import { colourOf, scenariosOf, type Scenario } from '../../../engine/scenarios';
  import { app } from '../../../engine/state.svelte';
  import { showItem, tabOf } from '../../../services/place.svelte';
  import { calendarDateInWords } from '../../../shell/dates';
  import { keepItem } from '../../../shell/item-actions';
  import WorkspaceLayout from '../../../shell/WorkspaceLayout.svelte';
  import { matchesOf } from '../../../variables/catalogue.svelte';
  import VariablePicker from '../../../variables/VariablePicker.svelte';
  import { liveRequest } from '../../comparison/answers.svelte';
  import { isAnnual, livePeriods } from '../../comparison/periods.svelte';
  import Results from '../../comparison/Results.svelte';
  import Toolbar from '../../comparison/Toolbar.svelte';
  import { branchFrom } from '../actions';
  import { scenarioDraft } from '../scenario-draft.svelte';
  import StepList from '../steps/StepList.svelte';
  import { makeBaseline, publish } from './actions';
  import NewDataButton from './NewDataButton.svelte';
  import OutturnsTab from './OutturnsTab.svelte';
  import PublishedSteps from './PublishedSteps.svelte';
  import RevisionTab from './RevisionTab.svelte';
  import { judgementsIn } from './round-steps';
  import SheetTab from './SheetTab.svelte';
  import SolvedAway from './SolvedAway.svelte';

  const { item }: { item: Scenario } = $props();
  const {
    id,
    spec: { model },
  } = untrack(() => item);
  const tabs = ['Sheet', 'Outturns', 'Revision', 'Charts', 'Table', 'Why', 'How likely'];
  const ownTabs = tabs.slice(0, 3);
  const tab = $derived(tabOf(id, tabs));

  const { published } = $derived(item.spec);
  const before = $derived(roundBefore(item, scenariosOf(model)));
  const isBaseline = $derived(currentBaseline(scenariosOf(model))?.id === id);
  const draft = scenarioDraft(
    () => item,
    () => ({ against: { id: before?.id ?? id }, scenarios: before ? [{ id }] : [] }),
    () => tab,
  );
  const { spec, display, shown } = draft;
  const { compared, isKept } = $derived(draft);
  const periods = livePeriods(() => id);

  let years = $state(true);
  let measure = $state<'outlook' | 'level'>(datatypes.outlook);
  const variables = $derived(display.value.variables || pinnedPattern);
  const chosen = matchesOf(
    () => model,
    () => variables,
  );
  const judged = $derived(judgementsIn(spec.value.steps).map(({ variable }) => variable));
  const rows = $derived(
    judged.every((name) => chosen.value?.includes(name) ?? true)
      ? variables
      : [...(chosen.value ?? []), ...judged].join(' '),
  );
  const sheet = liveRequest(
    () => (tab === 'Sheet' ? compared : undefined),
    () => ({
      type: 'sheet',
      variables: rows,
      years,
      datatype: measure,
      start: display.value.start,
      end: display.value.end,
    }),
  );
  const nearEnd = $derived.by(() => {
    const { periods: all = [], start = '', end = '', forecastStart = start } = periods.value ?? {};
    return (
      display.value.end ?? all[Math.min(all.indexOf(end), all.indexOf(forecastStart) + (isAnnual({ start }) ? 4 : 7))]
    );
  });
</script>

<WorkspaceLayout
  {item}
  {tabs}
  subtitle={published
    ? `Published on ${calendarDateInWords(published.date)}${isBaseline ? ' · The baseline' : ''}`
    : `follows ${before?.name}`}
>
  {#snippet actions()}
    {#if app.item(model)}<NewDataButton forecast={item} />{/if}
  {/snippet}
  {#snippet toolbar(tab)}
    {#if tab === 'Sheet'}
      <div class="variables">
        <VariablePicker
          {model}
          label="Variables shown"
          hideLabel
          multiple
          value={variables}
          onchange={(pattern) => (display.value.variables = pattern)}
        />
      </div>
      <Segmented
        label="Measure"
        options={[
          { value: datatypes.outlook, label: 'Growth and shares' },
          { value: datatypes.level, label: 'Levels' },
        ]}
        bind:value={measure}
      />
      {#if periods.value && !isAnnual(periods.value)}
        <Segmented
          label="Columns"
          options={[
            { value: true, label: 'Years' },
            { value: false, label: periods.value.start.includes('Q') ? 'Quarters' : 'Months' },
          ]}
          bind:value={years}
        />
      {/if}
    {:else if periods.value && !ownTabs.includes(tab)}
      <Toolbar
        bind:display={display.value}
        {tab}
        {model}
        periods={periods.value}
        against={before?.name}
        {compared}
        shown={shown.value}
      />
    {/if}
  {/snippet}
  {#snippet children(tab)}
    {#if tab === 'Sheet'}
      <SheetTab
        bind:steps={spec.value.steps}
        shown={sheet}
        {model}
        names={{ forecast: item.name, before: before?.name }}
        colour={colourOf(item)}
        locked={!!published}
      />
    {:else if tab === 'Outturns'}
      <OutturnsTab bind:steps={spec.value.steps} {item} {compared} />
    {:else if tab === 'Revision'}
      {#if periods.value}<RevisionTab {item} {compared} {variables} end={nearEnd} />{/if}
    {:else}
      <Results bind:display={display.value} {tab} {compared} {shown} {model} periods={periods.value} />
    {/if}
  {/snippet}
  {#snippet panel()}
    {#if !published || (isBaseline && nextRound(scenariosOf(model))?.id === id)}<SolvedAway {item} />{/if}
    {#if published}
      <PublishedSteps {item} />
    {:else if periods.value && before}
      <p>
        It starts from <button type="button" class="link" onclick={() => showItem(before.id)}>{before.name}</button>, on
        today’s model, and matches all outturns.
      </p>
      <StepList
        bind:steps={spec.value.steps}
        context={{ model, parent: before.id, ...periods.value }}
        {...draft.findings}
      />
    {/if}
  {/snippet}
  {#snippet panelFoot()}
    {#if !published}
      <Button variant="primary" disabled={!!shown.error} onclick={() => publish(item)}>Publish…</Button>
      <Button disabled={isKept} onclick={() => keepItem(item)}>{isKept ? 'Kept' : 'Keep'}</Button>
    {:else if app.item(model)}
      <Button variant="primary" icon={Plus} onclick={() => branchFrom(id)}>New scenario</Button>
      {#if isBaseline}
        <Button onclick={async () => showItem(await api.forecasts.start({ id }), 'Sheet')}>Next round</Button>
      {:else}
        <Button onclick={() => makeBaseline(item)}>Make it the baseline…</Button>
      {/if}
    {/if}
  {/snippet}
</WorkspaceLayout>

<style>
  .variables {
    flex: 1 1 180px;
    min-width: 0;
    max-width: 560px;
  }
</style>
