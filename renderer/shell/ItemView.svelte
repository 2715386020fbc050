<script lang="ts">
  import { untrack } from 'svelte';
  import Empty from '../controls/Empty.svelte';
  import { app, type Item } from '../engine/state.svelte';
  import LoadedView from './LoadedView.svelte';
  import { workspaceOf } from './workspaces';

  const props: { id: number } = $props();
  const id = untrack(() => props.id);

  // A workspace that is on its way out still sees its item as it last was.
  let last: Item | undefined;
  const item = $derived.by(() => (last = app.item(id) ?? last));
  const view = untrack(() => (item && !item.unreadable ? workspaceOf(item.type)?.view(item) : undefined));
</script>

{#if view && item}
  <LoadedView {view} given={{ item }} />
{:else}
  <Empty title="“{item?.name}” cannot be shown" text="It is damaged, or it needs a newer version of Ceteris." />
{/if}
