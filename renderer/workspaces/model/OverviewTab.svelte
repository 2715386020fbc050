<script lang="ts">
  import ChartLine from '@lucide/svelte/icons/chart-line';
  import FileUp from '@lucide/svelte/icons/file-up';
  import GitBranch from '@lucide/svelte/icons/git-branch';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Table from '@lucide/svelte/icons/table';
  import TrendingUp from '@lucide/svelte/icons/trending-up';
  import { counted, listInWords } from '../../../core/common/words';
  import type { ModelSpec } from '../../../core/features/models/item-type';
  import type { Overview } from '../../../core/model/views/overview';
  import BlockList from '../../blocks/BlockList.svelte';
  import BlockView from '../../blocks/BlockView.svelte';
  import Button from '../../controls/Button.svelte';
  import Choice from '../../controls/Choice.svelte';
  import Empty from '../../controls/Empty.svelte';
  import LiveView from '../../controls/LiveView.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import { app, type Item } from '../../engine/state.svelte';
  import { showItem } from '../../services/place.svelte';
  import { openVariableCard, signatureOf } from '../../variables/open-card';
  import { showVariable } from '../../variables/selection.svelte';
  import { askForForecast, newScenario } from '../scenario/actions';
  import { bringDataToModel } from '../scenario/forecast/new-data';
  import { askForFile, askForValues } from './data/dialogs';
  import ImportNotices from './ImportNotices.svelte';

  const { item, overview }: { item: Item<ModelSpec>; overview: Overview } = $props();
  const model = $derived(item.id);
  const mostListed = 12;
  const mostDataSets = 3;
  const ready = $derived(
    overview.equations > 0 && overview.unread === 0 && overview.lacking.length === 0 && overview.periods.length > 0,
  );
  const glance = live(
    () => (ready ? { id: model, signature: signatureOf({ model }) } : undefined),
    api.inspector.glance,
  );
  const follow = (data: number) => bringDataToModel(model, data, () => api.models.linkData({ id: model, data }));
</script>

{#snippet typing(names: string[])}
  {#each names.slice(0, mostListed) as name (name)}
    <Button icon={Pencil} onclick={() => askForValues(model, name)}>Type {name}</Button>
  {/each}
  {#if names.length > mostListed}<span class="muted">and {names.length - mostListed} more</span>{/if}
{/snippet}

<ImportNotices {model} {overview} />
{#if overview.equations + overview.unread === 0}
  <Empty title="No equations yet" text="Type or paste the model’s equations. Then give it data, and solve it.">
    <Button variant="primary" icon={Pencil} onclick={() => showItem(model, 'Text')}>Write the equations</Button>
  </Empty>
{:else}
  <BlockView block={overview.size} bare />
  {#if ready}
    <div class="choices">
      <Choice label="Start a scenario" hint="Change an assumption" icon={GitBranch} run={() => newScenario(model)} />
      <Choice
        label="Forecast"
        hint="Solve beyond the data"
        icon={TrendingUp}
        run={() => askForForecast(model, overview)}
      />
      <Choice
        label="See the baseline"
        hint="Any variable, in charts"
        icon={ChartLine}
        run={async () => showItem(await api.scenarios.baselineOf({ model }))}
      />
    </div>
    {#if overview.withoutHistory.length > 0}
      <Notice tone="warning">
        The lags of {listInWords(overview.withoutHistory, 6)} have no data, so they start from zero.
        {#snippet remedies()}
          <Button onclick={() => api.models.implyHistory({ id: model })}>Calculate from the equations</Button>
          {@render typing(overview.withoutHistory)}
        {/snippet}
      </Notice>
    {/if}
    <LiveView of={glance}>
      {#snippet children({ blocks, culprit })}
        <BlockList {blocks} onpick={({ key }) => key && openVariableCard({ model, variable: key })} />
        {#if culprit}
          <div class="row wrap">
            {#if culprit.hasEquation}
              <Button onclick={() => showVariable(model, culprit.name)}>See the equation of {culprit.name}</Button>
            {/if}
            <Button onclick={() => askForValues(model, culprit.name)}>Set the data of {culprit.name}…</Button>
          </div>
        {/if}
      {/snippet}
    </LiveView>
  {:else if overview.lacking.length > 0 || overview.periods.length === 0}
    <Notice tone="warning">
      {overview.lacking.length > 0
        ? `${counted(overview.lacking.length, 'exogenous variable has', 'exogenous variables have')} no data.`
        : 'The model has no data.'}
      {app.itemsOf('data').length > 0 && item.spec.data === undefined ? 'Follow a data set, or take' : 'Take'} an EViews workfile,
      or a table with periods in its first column and a variable in each other. Or type the values.
      {#if item.spec.data !== undefined}The names must be those of the data set, which the Text tab lists.{/if}
    </Notice>
    <div class="row wrap">
      {#each item.spec.data === undefined ? app.itemsOf('data').slice(-mostDataSets) : [] as { id, name } (id)}
        <Button icon={Table} onclick={() => follow(id)}>Follow “{name}”</Button>
      {/each}
      <Button icon={FileUp} onclick={() => askForFile(model)}>Take from a file…</Button>
    </div>
    <div class="row wrap">{@render typing(overview.lacking)}</div>
  {/if}
{/if}

<style>
  .choices {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(190px, 1fr));
    gap: var(--space-2);
  }
</style>
