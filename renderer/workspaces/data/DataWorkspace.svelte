<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Sigma from '@lucide/svelte/icons/sigma';
  import type { Exploration } from '../../../core/estimation/series/explore/exploration';
  import Button from '../../controls/Button.svelte';
  import type { GridSelection } from '../../controls/grid/grid';
  import LiveView from '../../controls/LiveView.svelte';
  import Menu from '../../controls/Menu.svelte';
  import Notice from '../../controls/Notice.svelte';
  import TextField from '../../controls/TextField.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import { viewDraft } from '../../services/draft.svelte';
  import { attempt } from '../../services/messages.svelte';
  import { tabOf } from '../../services/place.svelte';
  import WorkspaceLayout from '../../shell/WorkspaceLayout.svelte';
  import { chooseMethod } from '../estimate/create';
  import CellsTab from './CellsTab.svelte';
  import ColumnFields from './ColumnFields.svelte';
  import CoverageTab from './CoverageTab.svelte';
  import DataTools from './DataTools.svelte';
  import { explorationOf } from './explore/choices';
  import ExploreFields from './explore/ExploreFields.svelte';
  import ExploreTab from './explore/ExploreTab.svelte';
  import ExploreTools from './explore/ExploreTools.svelte';
  import { exportCommands } from './exporting';
  import { chooseNewerFile, isImported, type DataItem } from './importing';
  import OriginAndSteps from './OriginAndSteps.svelte';
  import RevisionsTab from './RevisionsTab.svelte';
  import RoleFields from './RoleFields.svelte';
  import VariablesTab from './VariablesTab.svelte';
  import { shapeInWords, sizeInWords } from './words';

  const { item }: { item: DataItem } = $props();
  const tabs = ['Cells', 'Variables', 'Explore', 'Coverage', 'Revisions'];
  const open = $derived(tabOf(item.id, tabs));
  const fill = $derived(['Cells', 'Variables'].includes(open));
  const signature = $derived([item.signature, item.view.time, item.view.unit]);
  const asked = live(() => ({ id: item.id, signature }), api.data.outline);
  const variables = live(() => ({ id: item.id, signature }), api.data.variables);
  const listed = $derived(variables.value);
  const exploring = viewDraft<Partial<Exploration>>(() => item, 'explore', {});
  const outline = $derived(asked.value);

  let selection = $state<GridSelection>({ row: 0, column: 0 });
  let search = $state('');
  const column = $derived(outline?.columns[Math.min(selection.column, outline.columns.length - 1)]);

  // A long table's series have no column to be on.
  let series = $state('');
  const isOnSeries = $derived(listed?.layout.series !== undefined && open !== 'Cells');
  const current = $derived(isOnSeries ? series : (column?.name ?? ''));
  const variable = $derived(listed?.variables.find(({ name }) => name === current));
  const exploration = $derived(explorationOf(exploring.value, listed, current));

  function choose(name: string): void {
    series = name;
    selection = {
      row: selection.row,
      column: Math.max(0, outline?.columns.findIndex((one) => one.name === name) ?? 0),
    };
  }
</script>

<WorkspaceLayout {item} {tabs} {fill} subtitle={outline && sizeInWords(outline)}>
  {#snippet actions()}
    <Button icon={Sigma} onclick={() => chooseMethod(item.id)}>Estimate…</Button>
    {#if isImported(item)}<Button onclick={() => chooseNewerFile(item.id)}>Newer file…</Button>{/if}
    <Menu icon={Download} commands={() => exportCommands(item)}>Export</Menu>
  {/snippet}

  {#snippet toolbar(tab)}
    {#if tab === 'Explore'}
      <ExploreTools {exploration} bind:chosen={exploring.value} {listed} />
    {:else if outline && listed && fill}
      <DataTools {item} {outline} {listed} column={current} showsRows={tab === 'Cells'} bind:selection />
      <span class="grow"></span>
      {#if tab === 'Variables'}<TextField
          label="Find a variable"
          hideLabel
          placeholder="Find a variable"
          bind:value={search}
        />{/if}
    {/if}
  {/snippet}

  {#snippet children(tab)}
    {#if variables.error && !asked.error}<Notice tone="bad">{variables.error.message}</Notice>{/if}
    <LiveView of={asked} {fill}>
      {#snippet children(outline)}
        {#if tab === 'Cells'}
          <CellsTab {item} {outline} bind:selection />
        {:else if tab === 'Variables'}
          {#if listed}<VariablesTab {item} {signature} {listed} {search} bind:column={() => current, choose} />{/if}
        {:else if tab === 'Explore'}
          {#if listed}<ExploreTab {item} {signature} {listed} {exploration} />{/if}
        {:else if tab === 'Coverage'}
          <CoverageTab {item} {outline} />
        {:else}
          <RevisionsTab {item} />
        {/if}
      {/snippet}
    </LiveView>
  {/snippet}

  {#snippet panel()}
    {#if outline}
      {@const shown = variable ?? (isOnSeries ? undefined : column)}
      {#if open === 'Explore' && listed}
        <ExploreFields {exploration} bind:chosen={exploring.value} {listed} />
      {:else}
        {#if shown && fill}<ColumnFields
            id={item.id}
            column={shown}
            series={isOnSeries ? listed?.layout.series : undefined}
          />
          <hr />{/if}
        <h2>{shapeInWords(outline.structure)}</h2>
        <RoleFields
          {outline}
          onchange={(roles) => attempt(() => api.items.update({ id: item.id, view: { ...roles } }))}
        />
      {/if}
      <hr />
      <OriginAndSteps {item} warnings={outline.warnings} />
    {/if}
  {/snippet}
</WorkspaceLayout>

<style>
  hr {
    width: 100%;
    margin: 0;
    border: 0;
    border-top: 1px solid var(--border);
  }
</style>
