<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Sigma from '@lucide/svelte/icons/sigma';
  import Button from '../../controls/Button.svelte';
  import type { GridSelection } from '../../controls/grid';
  import LiveView from '../../controls/LiveView.svelte';
  import Menu from '../../controls/Menu.svelte';
  import TextField from '../../controls/TextField.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import { attempt } from '../../shell/messages.svelte';
  import { tabOf } from '../../shell/place.svelte';
  import WorkspaceLayout from '../../shell/WorkspaceLayout.svelte';
  import { chooseMethod } from '../estimate/create';
  import CellsTab from './CellsTab.svelte';
  import ColumnFields from './ColumnFields.svelte';
  import CoverageTab from './CoverageTab.svelte';
  import DataTools from './DataTools.svelte';
  import { exportCommands } from './exporting';
  import History from './History.svelte';
  import { chooseNewerFile, isImported, type DataItem } from './importing';
  import RevisionsTab from './RevisionsTab.svelte';
  import RoleFields from './RoleFields.svelte';
  import VariablesTab from './VariablesTab.svelte';
  import { shapeInWords, sizeInWords } from './words';

  const { item }: { item: DataItem } = $props();
  const tabs = ['Cells', 'Variables', 'Coverage', 'Revisions'];
  const fill = $derived(['Cells', 'Variables'].includes(tabOf(item.id, tabs)));
  const asked = live(
    () => [item.signature, item.view],
    (_, options) => api.data.outline({ id: item.id }, options),
  );
  const outline = $derived(asked.value);

  let selection = $state<GridSelection>({ row: 0, column: 0 });
  let search = $state('');
  const column = $derived(outline?.columns[Math.min(selection.column, outline.columns.length - 1)]);

  function choose(name: string): void {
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
    {#if outline && fill}
      <DataTools {item} {outline} showsRows={tab === 'Cells'} bind:selection />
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
    <LiveView of={asked} {fill}>
      {#snippet children(outline)}
        {#if tab === 'Cells'}
          <CellsTab {item} {outline} bind:selection />
        {:else if tab === 'Variables'}
          <VariablesTab {item} {search} bind:column={() => column?.name ?? '', choose} />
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
      {#if column && fill}<ColumnFields id={item.id} {column} />
        <hr />{/if}
      <h2>{shapeInWords(outline.structure)}</h2>
      <RoleFields
        {outline}
        onchange={(roles) => attempt(() => api.items.update({ id: item.id, view: { ...roles } }))}
      />
      <hr />
      <History {item} warnings={outline.warnings} />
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
