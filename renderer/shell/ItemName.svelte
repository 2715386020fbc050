<script lang="ts">
  import { api } from '../engine/api';
  import type { Item } from '../engine/state.svelte';
  import { attempt } from '../services/messages.svelte';

  const { item }: { item: Item } = $props();
  let typed = $derived(item.name);

  async function rename(): Promise<void> {
    const [id, name] = [item.id, typed.trim()];
    if (name && name !== item.name) await attempt(() => api.items.update({ id, name }));
    typed = item.name;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Escape') typed = item.name;
  }
</script>

<!-- The heading is unseen under the field, and gives it the width of its text. -->
<div class="name">
  <h1>{typed}</h1>
  <input
    aria-label="Name"
    title="Click to rename"
    spellcheck="false"
    bind:value={typed}
    onchange={rename}
    {onkeydown}
  />
</div>

<style>
  .name {
    position: relative;
    flex: 0 1 auto;
    min-width: 60px;
    height: var(--control-height);
  }

  h1,
  input {
    padding: 0 var(--space-1);
    font-size: var(--text-title);
    font-weight: 600;
    letter-spacing: -0.01em;
  }

  h1 {
    padding-right: 10px;
    overflow: hidden;
    white-space: pre;
    opacity: 0;
  }

  input {
    position: absolute;
    inset: 0;
    width: 100%;
    border-color: transparent;
    text-overflow: ellipsis;
  }

  input:hover {
    border-color: var(--border);
  }
</style>
