<script lang="ts">
  import { untrack } from 'svelte';
  import { asRefusal } from '../../core/common/refusal';
  import Dialog from '../controls/Dialog.svelte';
  import TextField from '../controls/TextField.svelte';
  import type { Closable } from './dialogs.svelte';

  interface Props extends Closable<string> {
    title: string;
    action: string;
    text?: string;
    label?: string;
    initial?: string;
    use?(answer: string): Promise<unknown>;
  }

  const { title, action, text, label, initial = '', use, close }: Props = $props();
  let answer = $state(untrack(() => initial));
  const ready = $derived(!label || answer.trim() !== '');
  let error = $state<string>();
  let busy = false;

  async function submit(): Promise<void> {
    if (!ready || busy) return;
    busy = true;
    try {
      if (use) await use(answer.trim());
      close(answer.trim());
    } catch (failure) {
      [error, busy] = [asRefusal(failure).message, false];
    }
  }
</script>

<Dialog {title} {close} size="small" onsubmit={submit} {action} disabled={!ready}>
  {#if text}<p>{text}</p>{/if}
  {#if label}<TextField {label} {error} bind:value={answer} selected />{/if}
</Dialog>
