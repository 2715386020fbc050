<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Closable } from '../services/dialogs.svelte';
  import Dialog from './Dialog.svelte';
  import Notice from './Notice.svelte';
  import { Submission } from './submission.svelte';

  /** A form that changes the model. If the change is refused, it stays open and says why. */
  interface Props extends Closable {
    title: string;
    action: string;
    change(): Promise<unknown>;
    children: Snippet;
  }

  const { title, action, change, close, children }: Props = $props();
  const submission = new Submission();
</script>

<Dialog {title} size="small" {close} onsubmit={() => submission.run(() => change().then(() => close()))} {action}>
  {@render children()}
  {#if submission.error}<Notice tone="bad">{submission.error}</Notice>{/if}
</Dialog>
