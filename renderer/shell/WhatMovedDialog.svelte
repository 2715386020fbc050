<script lang="ts">
  import { untrack } from 'svelte';
  import type { Refreshed } from '../../core/engine/refresh';
  import Button from '../controls/Button.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import type { Closable } from '../services/dialogs.svelte';
  import UpdatedItem from './UpdatedItem.svelte';

  const { refreshed, close }: Closable & { refreshed: Refreshed[] } = $props();
  const failuresFirst = untrack(() => refreshed.toSorted((a, b) => Number(!!b.error) - Number(!!a.error)));
</script>

<Dialog title="What moved" size="large" {close}>
  <ul class="plain-list">
    {#each failuresFirst as one (one.id)}
      <li><UpdatedItem refreshed={one} open={refreshed.length === 1} {close} /></li>
    {/each}
  </ul>
  {#snippet footer()}
    <p class="grow muted small">
      Comparisons and reports show the new figures. The earlier results stay, under each item’s revisions.
    </p>
    <Button variant="primary" onclick={() => close()}>Done</Button>
  {/snippet}
</Dialog>

<style>
  li {
    padding: var(--space-2) 0;
  }

  li + li {
    border-top: 1px solid var(--border);
  }
</style>
