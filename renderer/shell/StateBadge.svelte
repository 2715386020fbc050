<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Item } from '../engine/state.svelte';

  /** `compact` leaves more room for a name beside it. */
  const { item, compact }: { item: Item; compact?: boolean } = $props();
</script>

{#if item.state === 'outOfDate' && compact}
  <span class="mark" title="Out of date. {item.reason}">
    <TriangleAlert size={14} /><span class="for-screen-readers">out of date</span>
  </span>
{:else if item.state === 'outOfDate'}
  <span class="badge warning" title={item.reason}>out of date</span>
{:else if item.state === 'edited'}
  <span class="badge" title="It has changed since it was kept.">changed</span>
{:else if item.state === 'draft'}
  <span class="badge" title="Its settings are saved, but no result is kept yet.">draft</span>
{/if}

<style>
  .mark {
    position: relative;
    display: flex;
    flex: none;
    color: var(--warning);
  }
</style>
