<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { Dialog } from 'bits-ui';
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import Notice from './Notice.svelte';
  import { Submission } from './submission.svelte';

  interface Props {
    title: string;
    close(): void;
    /** 400, 600 or 920 pixels wide; `full` nearly fills the window, and its body fills the height. */
    size?: 'small' | 'medium' | 'large' | 'full';
    /** Without a heading or padding. */
    bare?: boolean;
    /** Enter in a field, or a button of the type "submit". A refusal is shown in the dialog. */
    onsubmit?(): unknown;
    /** The label of the main button, which comes with "Cancel", after the `footer`. It submits, or calls `onaction`. */
    action?: string;
    onaction?(): unknown;
    disabled?: boolean;
    children: Snippet;
    /** Further buttons that change something go through the submission too. */
    footer?: Snippet<[Submission]>;
  }

  const {
    title,
    close,
    size = 'medium',
    bare,
    onsubmit,
    action,
    onaction,
    disabled,
    children,
    footer,
  }: Props = $props();
  const submission = new Submission();
  let form = $state<HTMLFormElement>();

  function focusFirstField(event: Event): void {
    const first = form?.querySelector<HTMLElement>(
      '.body :is(input, select, textarea):enabled, footer .primary:enabled',
    );
    if (!first) return;
    event.preventDefault();
    first.focus();
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (onsubmit && !disabled) void submission.run(onsubmit);
  }
</script>

<Dialog.Root bind:open={() => true, (open) => open || close()}>
  <Dialog.Portal>
    <Dialog.Overlay>
      {#snippet child({ props })}<div {...props} class="overlay"></div>{/snippet}
    </Dialog.Overlay>
    <Dialog.Content
      aria-label={title}
      onOpenAutoFocus={focusFirstField}
      interactOutsideBehavior={footer || action ? 'ignore' : 'close'}
      preventScroll={false}
    >
      {#snippet child({ props })}
        <div {...props} class={['dialog', size, { bare }]}>
          <form
            class="grow"
            aria-busy={submission.busy}
            bind:this={form}
            onsubmit={submit}
            oninput={() => (submission.error = undefined)}
          >
            {#if !bare}
              <div class="heading row">
                <h2 class="grow ellipsis">{title}</h2>
                <Button variant="quiet" icon={X} label="Close" onclick={() => close()} />
              </div>
            {/if}
            <div class="body stack">{@render children()}</div>
            {#if submission.error}<div class="refusal"><Notice tone="bad">{submission.error}</Notice></div>{/if}
            {#if footer || action}
              <footer class="row" role="group">
                {@render footer?.(submission)}
                {#if action}
                  <Button onclick={() => close()}>Cancel</Button>
                  <Button
                    variant="primary"
                    type={onaction ? 'button' : 'submit'}
                    disabled={disabled || submission.busy}
                    onclick={onaction && (() => submission.run(onaction))}
                  >
                    {action}
                  </Button>
                {/if}
              </footer>
            {/if}
          </form>
        </div>
      {/snippet}
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  /* The status bar stays clear, so that progress can be seen and cancelled. */
  .overlay {
    position: fixed;
    inset: 0 0 27px;
    z-index: 50;
    background: rgb(10 14 22 / 40%);
  }

  .dialog {
    position: fixed;
    top: min(12vh, 120px);
    left: 50%;
    z-index: 50;
    display: flex;
    width: min(600px, 100vw - 32px);
    max-height: calc(100vh - min(12vh, 120px) - 44px);
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    outline: none;
    background: var(--surface);
    box-shadow: var(--shadow);
    translate: -50%;
  }

  .dialog.small {
    width: 400px;
    font-size: inherit;
  }

  .large {
    top: 6vh;
    width: min(920px, 100vw - 32px);
    max-height: calc(94vh - 44px);
  }

  .full {
    top: 16px;
    width: min(1400px, 100vw - 32px);
    height: calc(100vh - 59px);
    max-height: none;
  }

  form {
    display: flex;
    flex-direction: column;
  }

  .heading {
    padding: var(--space-3) var(--space-3) var(--space-1) var(--space-4);
  }

  .body {
    position: relative;
    flex: 1 1 auto;
    min-height: 0;
    padding: var(--space-2) var(--space-4) var(--space-4);
    overflow: auto;
  }

  .dialog:not(.full) .body > :global(*) {
    flex-shrink: 0;
  }

  .bare .body {
    gap: 0;
    padding: 0;
  }

  .refusal {
    max-height: 30vh;
    padding: 0 var(--space-4) var(--space-3);
    overflow-y: auto;
    flex: none;
  }

  footer {
    justify-content: end;
    padding: 10px var(--space-4);
    border-top: 1px solid var(--border);
    background: var(--surface-side);
  }
</style>
