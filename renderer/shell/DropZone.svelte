<script lang="ts">
  import { attempt } from '../services/messages.svelte';
  import { importFiles } from './project-actions';

  // Entering a child comes before leaving its parent, so the count is zero only outside the window.
  let depth = $state(0);

  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

  function ondrop(event: DragEvent): void {
    depth = 0;
    if (!hasFiles(event) || event.defaultPrevented) return;
    event.preventDefault();
    const files = [...(event.dataTransfer?.files ?? [])];
    void attempt(() => importFiles(files));
  }
</script>

<svelte:window
  ondragenter={(event) => hasFiles(event) && depth++}
  ondragleave={(event) => hasFiles(event) && (depth = Math.max(0, depth - 1))}
  ondragover={(event) => hasFiles(event) && event.preventDefault()}
  {ondrop}
/>

{#if depth > 0}<div class="zone"><h2>Drop a data file, a model or a project</h2></div>{/if}

<style>
  .zone {
    position: fixed;
    inset: var(--space-2);
    z-index: 90;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: var(--radius-large);
    background: var(--accent-soft);
    color: var(--accent);
    pointer-events: none;
  }

  h2 {
    font-size: 24px;
  }
</style>
