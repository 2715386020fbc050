<script lang="ts">
  import type { Snippet } from 'svelte';

  const { children }: { children: Snippet } = $props();
</script>

<div class="paper">{@render children()}</div>

<style>
  .paper {
    display: flex;
    flex-direction: column;
    gap: var(--space-1);
    max-width: 1040px;
    margin: 0 auto;
  }
</style>
