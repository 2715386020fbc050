<script lang="ts">
  import { untrack } from 'svelte';
  import { messageOf } from '../../core/common/refusal';
  import Button from '../controls/Button.svelte';
  import Empty from '../controls/Empty.svelte';
  import { app, type Item } from '../engine/state.svelte';
  import { workspaceOf } from './workspaces';

  const props: { id: number } = $props();
  const id = untrack(() => props.id);

  // A workspace that is on its way out still sees its item as it last was.
  let last: Item | undefined;
  const item = $derived.by(() => (last = app.item(id) ?? last));
  const view = untrack(() => (item && !item.unreadable ? workspaceOf(item.type)?.view(item) : undefined));
</script>

{#if view && item}
  {#await view then { default: View }}
    <svelte:boundary onerror={(error) => console.error(error)}>
      <View {item} />
      {#snippet failed(error, reset)}
        <Empty title="This view failed" text="Your work is saved. The cause: {messageOf(error)}">
          <Button onclick={reset}>Try again</Button>
        </Empty>
      {/snippet}
    </svelte:boundary>
  {:catch}
    <Empty title="This view could not be loaded" text="Your work is saved. Close Ceteris, and start it again." />
  {/await}
{:else}
  <Empty title="“{item?.name}” cannot be shown" text="It is damaged, or it needs a newer version of Ceteris." />
{/if}
