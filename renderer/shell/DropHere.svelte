<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import { attempt } from '../services/messages.svelte';
  import { chooseAndImport } from './project-actions';
</script>

<button onclick={() => attempt(chooseAndImport)}>
  <FileUp size={26} strokeWidth={1.5} />
  <span class="title">Drop a data file or a model here</span>
  <span class="muted">or click to choose one: Excel, CSV, R, Stata, an EViews workfile or a ModelFlow model</span>
</button>

<style>
  button {
    display: grid;
    justify-items: center;
    gap: 6px;
    width: 100%;
    padding: var(--space-5);
    border: 1.5px dashed var(--border-strong);
    border-radius: var(--radius-large);
    background: var(--surface-side);
    color: var(--accent);
    cursor: pointer;
  }

  button:hover {
    border-color: var(--accent);
    background: var(--accent-soft);
  }

  .title {
    color: var(--text);
    font-size: var(--text-large);
    font-weight: 600;
  }
</style>
