<script lang="ts">
  import { untrack } from 'svelte';
  import Notice from '../../controls/Notice.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import type { Item } from '../../engine/state.svelte';
  import WorkspaceLayout from '../../shell/WorkspaceLayout.svelte';
  import DictionaryEditor from './DictionaryEditor.svelte';

  const { item }: { item: Item } = $props();
  const id = untrack(() => item.id);
  const stored = live(() => ({ id, signature: item.signature }), api.downloads.rows);
</script>

{#if stored.value}
  <DictionaryEditor {item} stored={stored.value} />
{:else}
  <WorkspaceLayout {item}>
    <div aria-busy={stored.pending}>
      {#if stored.error}<Notice tone="bad">{stored.error.message}</Notice>{/if}
    </div>
  </WorkspaceLayout>
{/if}
