<script lang="ts">
  import Dialog from '../../controls/Dialog.svelte';
  import TextField from '../../controls/TextField.svelte';
  import type { Closable } from '../../services/dialogs.svelte';

  const { close }: Closable<string> = $props();
  let text = $state('');

  /** A whole table goes straight to the preview, which shows it better than a text box does. */
  function onpaste(event: ClipboardEvent): void {
    const pasted = event.clipboardData?.getData('text/plain') ?? '';
    if (text !== '' || !pasted.trim().includes('\n')) return;
    event.preventDefault();
    close(pasted);
  }
</script>

<svelte:document {onpaste} />

<Dialog title="Paste cells" {close} onsubmit={() => close(text)} action="Preview" disabled={text.trim() === ''}>
  <TextField
    label="Cells"
    hint="Copy a table with its header from a spreadsheet or a web page, and paste it here."
    rows={10}
    bind:value={text}
  />
</Dialog>
