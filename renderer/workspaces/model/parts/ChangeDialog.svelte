<script lang="ts">
  import type { Snippet } from 'svelte';
  import { asRefusal } from '../../../../core/common/refusal';
  import Dialog from '../../../controls/Dialog.svelte';
  import Notice from '../../../controls/Notice.svelte';
  import type { Closable } from '../../../shell/dialogs.svelte';

  /** A form that changes the model. If the change is refused, it stays open and says why. */
  interface Props extends Closable {
    title: string;
    action: string;
    change(): Promise<unknown>;
    children: Snippet;
  }

  const { title, action, change, close, children }: Props = $props();
  let error = $state<string>();
  let busy = false;

  async function submit(): Promise<void> {
    if (busy) return;
    busy = true;
    try {
      await change();
      close();
    } catch (failure) {
      error = asRefusal(failure).message;
    } finally {
      busy = false;
    }
  }
</script>

<Dialog {title} size="small" {close} onsubmit={submit} {action}>
  {@render children()}
  {#if error}<Notice tone="bad">{error}</Notice>{/if}
</Dialog>
