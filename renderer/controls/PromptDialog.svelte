<script lang="ts">
  import { untrack } from 'svelte';
  import type { Closable } from '../services/dialogs.svelte';
  import Dialog from './Dialog.svelte';
  import { Submission } from './submission.svelte';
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
  const submission = new Submission();

  async function submit(): Promise<void> {
    if (use) await use(answer.trim());
    close(answer.trim());
  }
</script>

<Dialog {title} {close} size="small" onsubmit={() => ready && submission.run(submit)} {action} disabled={!ready}>
  {#if text}<p>{text}</p>{/if}
  {#if label}<TextField {label} error={submission.error} bind:value={answer} selected />{/if}
</Dialog>
