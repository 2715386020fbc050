<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from './command';

  /** `text` says what to do next, and the children are the buttons that do it. */
  const {
    title,
    text,
    icon: Picture,
    children,
  }: { title: string; text: string; icon?: Icon; children?: Snippet } = $props();
</script>

<div class="empty">
  {#if Picture}<span class="muted"><Picture size={28} /></span>{/if}
  <h2>{title}</h2>
  <p class="muted">{text}</p>
  {#if children}<div class="row wrap">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    display: grid;
    place-content: center;
    justify-items: center;
    gap: 6px;
    min-height: 60%;
    padding: var(--space-5);
    text-align: center;
  }

  p {
    max-width: 440px;
  }

  .row {
    justify-content: center;
    margin-top: var(--space-2);
  }
</style>
