<script lang="ts">
  import { untrack } from 'svelte';
  import Button from '../controls/Button.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import TextField from '../controls/TextField.svelte';
  import type { Closable } from './dialogs.svelte';

  interface Props extends Closable<string> {
    title: string;
    action: string;
    text?: string;
    label?: string;
    initial?: string;
  }

  const { title, action, text, label, initial = '', close }: Props = $props();
  let answer = $state(untrack(() => initial));
  const ready = $derived(!label || answer.trim() !== '');
</script>

<Dialog {title} {close} size="small" onsubmit={() => ready && close(answer.trim())}>
  {#if text}<p>{text}</p>{/if}
  {#if label}<TextField {label} bind:value={answer} selected />{/if}
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={!ready}>{action}</Button>
  {/snippet}
</Dialog>
