<script lang="ts">
  import type { JobSpec } from '../../../core/features/jobs/item-type';
  import LiveBlocks from '../../blocks/LiveBlocks.svelte';
  import { liveBlocks } from '../../engine/item-blocks';
  import type { Item } from '../../engine/state.svelte';
  import WorkspaceLayout from '../../shell/WorkspaceLayout.svelte';
  import ExportMenu from '../report/ExportMenu.svelte';

  const { item }: { item: Item<JobSpec> } = $props();
  const blocks = liveBlocks(() => item);
</script>

<WorkspaceLayout {item} subtitle="A job run from the command line">
  {#snippet actions()}<ExportMenu {item} />{/snippet}
  <LiveBlocks of={blocks} />
  {#snippet panel()}
    <h2>The job</h2>
    <pre>{JSON.stringify(item.spec.job, null, 2)}</pre>
  {/snippet}
</WorkspaceLayout>

<style>
  pre {
    margin: 0;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
