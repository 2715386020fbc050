<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Button from '../controls/Button.svelte';
  import { attempt, dismiss, messages, type Toast } from '../services/messages.svelte';

  function act({ id, action }: Toast): void {
    dismiss(id);
    if (action) void attempt(action.run);
  }
</script>

<div class="toasts" aria-live="polite">
  {#each messages.toasts as toast (toast.id)}
    <div class={['toast row', toast.tone]} role={toast.tone === 'bad' ? 'alert' : undefined}>
      <span class="grow">{toast.text}</span>
      {#if toast.action}<button class="link" onclick={() => act(toast)}>{toast.action.label}</button>{/if}
      {#if toast.tone === 'bad'}<Button
          variant="quiet"
          icon={X}
          label="Dismiss"
          onclick={() => dismiss(toast.id)}
        />{/if}
    </div>
  {/each}
</div>

<style>
  .toasts {
    position: fixed;
    bottom: 40px;
    left: 50%;
    z-index: 80;
    display: grid;
    justify-items: center;
    gap: var(--space-2);
    translate: -50%;
    pointer-events: none;
  }

  .toast {
    gap: var(--space-3);
    max-width: 620px;
    min-height: 38px;
    padding: 6px var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    overflow-wrap: anywhere;
  }

  .bad,
  .link {
    pointer-events: auto;
  }

  .bad {
    border-color: var(--bad);
    background: var(--bad-soft);
  }
</style>
