<script lang="ts">
  import Redo from '@lucide/svelte/icons/redo-2';
  import Undo from '@lucide/svelte/icons/undo-2';
  import Button from '../controls/Button.svelte';
  import { cancelActivity } from '../engine/api';
  import { app } from '../engine/state.svelte';
  import { sendEdits, unsaved, unsent } from '../engine/unsent.svelte';
  import { messages } from '../services/messages.svelte';
  import { undoOrRedo } from './item-actions';
  import { saveCopy } from './project-actions';
</script>

<footer class="row small muted">
  <span class="grow ellipsis" role="status">
    {#if app.link === 'lost'}
      <span class="badge bad">Not connected</span> The engine has stopped. All that was confirmed is saved.
    {:else if app.project}
      {messages.status}
    {/if}
  </span>

  {#each app.activities as { id, message, fraction } (id)}
    <span class="row activity">
      <span class="ellipsis">{message}</span>
      {#if fraction > 0}
        <progress value={fraction} aria-label={message}></progress>
        {Math.round(100 * fraction)}%
      {:else}
        <progress aria-label={message}></progress>
      {/if}
      <button class="link" onclick={() => cancelActivity(id)}>Cancel</button>
    </span>
  {/each}

  {#if app.project?.readOnly}
    <span class="badge warning">Read-only</span>
    <Button variant="quiet" onclick={saveCopy}>Save a copy to edit</Button>
  {:else if app.project}
    {@const { undo, redo, file } = app.project}
    <Button
      variant="quiet"
      icon={Undo}
      label={undo ? `Undo: ${undo}` : 'Undo'}
      disabled={!undo}
      onclick={() => undoOrRedo('undo')}
    />
    <Button
      variant="quiet"
      icon={Redo}
      label={redo ? `Redo: ${redo}` : 'Redo'}
      disabled={!redo}
      onclick={() => undoOrRedo('redo')}
    />
    {#if unsaved.size > 0}
      <span class="badge bad">Not saved</span>
      <button class="link" onclick={sendEdits}>Try again</button>
    {:else}
      <span class="saved" title={file}>{unsent.size > 0 ? 'Saving…' : 'Saved'}</span>
    {/if}
  {/if}
</footer>

<style>
  footer {
    --control-height: 24px;
    grid-row: 2;
    grid-column: 1 / -1;
    gap: var(--space-1);
    height: 27px;
    padding: 0 var(--space-3);
    border-top: 1px solid var(--border);
    background: var(--surface-side);
  }

  .activity {
    min-width: 0;
    margin-right: var(--space-4);
  }

  progress {
    flex: none;
    width: 110px;
    accent-color: var(--accent);
  }

  .saved {
    width: 50px;
    text-align: right;
  }
</style>
