<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';

  let { title, open = $bindable(false), children }: { title: string; open?: boolean; children: Snippet } = $props();
</script>

<details bind:open>
  <summary class="row"><span class="arrow muted"><ChevronRight size={14} /></span>{title}</summary>
  {#if open}<div class="stack">{@render children()}</div>{/if}
</details>

<style>
  details {
    padding-top: var(--space-2);
    border-top: 1px solid var(--border);
  }

  summary {
    gap: var(--space-1);
    min-height: 24px;
    border-radius: var(--radius);
    font-weight: 550;
    list-style: none;
    cursor: pointer;
  }

  .arrow {
    display: flex;
  }

  details[open] > summary .arrow {
    rotate: 90deg;
  }

  div {
    padding-top: var(--space-2);
  }
</style>
