<script lang="ts">
  import ChartLine from '@lucide/svelte/icons/chart-line';
  import FileUp from '@lucide/svelte/icons/file-up';
  import GitBranch from '@lucide/svelte/icons/git-branch';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Share from '@lucide/svelte/icons/share';
  import { counted } from '../../../../core/common/words';
  import type { Overview } from '../../../../core/model/views/overview';
  import BlockList from '../../../blocks/BlockList.svelte';
  import BlockView from '../../../blocks/BlockView.svelte';
  import Button from '../../../controls/Button.svelte';
  import Choice from '../../../controls/Choice.svelte';
  import Empty from '../../../controls/Empty.svelte';
  import LiveView from '../../../controls/LiveView.svelte';
  import Notice from '../../../controls/Notice.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import type { Item } from '../../../engine/state.svelte';
  import { exportItem } from '../../../shell/files';
  import { showItem } from '../../../shell/place.svelte';
  import { openVariableCard, signatureOf } from '../open-card';
  import { askForFile, askForValues } from './data-dialogs';

  const { item, overview }: { item: Item; overview: Overview } = $props();
  const model = $derived(item.id);
  const mostListed = 24;
  const ready = $derived(overview.equations > 0 && overview.lacking.length === 0 && overview.periods.length > 0);
  const glance = live(
    () => (ready ? { id: model, signature: signatureOf({ model }) } : undefined),
    ({ id }, options) => api.models.glance({ id }, options),
  );

  const baseline = () => api.scenarios.baselineOf({ model });
</script>

{#if overview.equations === 0}
  <Empty title="No equations yet" text="Type or paste the model’s equations. Then give it data, and solve it.">
    <Button variant="primary" icon={Pencil} onclick={() => showItem(model, 'Text')}>Write the equations</Button>
  </Empty>
{:else}
  <BlockView block={overview.size} bare />
  {#if ready}
    <div class="choices">
      <Choice
        label="Start a scenario"
        hint="Change an assumption"
        icon={GitBranch}
        run={async () => showItem(await api.scenarios.branch({ parent: await baseline() }))}
      />
      <Choice
        label="See the baseline"
        hint="Any variable, in charts"
        icon={ChartLine}
        run={async () => showItem(await baseline())}
      />
      <Choice label="Export" hint="A .pcim for ModelFlow" icon={Share} run={() => exportItem(item, 'pcim')} />
    </div>
    <LiveView of={glance}>
      {#snippet children({ blocks, needsHistory })}
        <BlockList {blocks} onpick={({ key }) => key && openVariableCard({ model, variable: key })} />
        {#if needsHistory}<div class="row">
            <Button onclick={() => askForValues(model, needsHistory)}>Set the data of {needsHistory}…</Button>
          </div>{/if}
      {/snippet}
    </LiveView>
  {:else}
    <Notice tone="warning">
      {overview.lacking.length > 0
        ? `${counted(overview.lacking.length, 'exogenous variable has', 'exogenous variables have')} no data.`
        : 'The model has no data.'}
      Take a table with periods in its first column and a variable in each other, or type the values.
      {#snippet action()}<Button icon={FileUp} onclick={() => askForFile(model)}>Take from a file…</Button>{/snippet}
    </Notice>
    <div class="row wrap">
      {#each overview.lacking.slice(0, mostListed) as name (name)}
        <Button icon={Pencil} onclick={() => askForValues(model, name)}>Type {name}</Button>
      {/each}
      {#if overview.lacking.length > mostListed}<span class="muted">
          and {overview.lacking.length - mostListed} more
        </span>{/if}
    </div>
  {/if}
{/if}

<style>
  .choices {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(190px, 1fr));
    gap: var(--space-2);
  }
</style>
