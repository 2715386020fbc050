<script lang="ts">
  import type { Refreshed } from '../../core/engine/refresh';
  import Dialog from '../controls/Dialog.svelte';
  import Notice from '../controls/Notice.svelte';
  import type { Closable } from './dialogs.svelte';

  const { refreshed, close }: Closable & { refreshed: Refreshed[] } = $props();
</script>

<Dialog title="What was updated" {close}>
  {#each refreshed as { id, name, error } (id)}
    {#if error}<Notice tone="bad">{name}: {error}</Notice>{:else}<p>{name}</p>{/if}
  {/each}
</Dialog>
