<script lang="ts">
  import { untrack } from 'svelte';
  import { asRefusal } from '../../core/common/refusal';
  import type { Closable } from '../services/dialogs.svelte';
  import Dialog from './Dialog.svelte';
  import TextField from './TextField.svelte';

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

  async function submit(): Promise<void> {
    try {
      await use?.(answer.trim());
      close(answer.trim());
    } catch (failure) {
      error = asRefusal(failure).message;
    }
  }
</script>

<Dialog {title} {close} size="small" onsubmit={submit} {action} disabled={!ready}>
  {#if text}<p>{text}</p>{/if}
  {#if label}<TextField {label} {error} bind:value={answer} selected />{/if}
</Dialog>
