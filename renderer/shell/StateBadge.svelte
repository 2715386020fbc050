<script lang="ts">
  import type { Item } from '../engine/state.svelte';

  const { item }: { item: Item } = $props();
</script>

{#if item.state === 'outOfDate'}
  <span class="badge warning" title={item.reason}>out of date</span>
{:else if item.state === 'edited'}
  <span class="badge" title="It has changed since it was kept.">changed</span>
{:else if item.state === 'draft'}
  <span class="badge" title="Its settings are saved, but no result is kept yet.">draft</span>
{/if}
