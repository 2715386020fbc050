<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Import from '@lucide/svelte/icons/import';
  import Choice from '../../controls/Choice.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import { app } from '../../engine/state.svelte';
  import type { Closable } from '../../services/dialogs.svelte';

  const { name, close }: Closable<'open' | 'take'> & { name: string } = $props();
</script>

<Dialog title="“{name}” is another project" {close}>
  <Choice
    label="Take items from it"
    hint="Choose what to add to “{app.project?.name}”. What is already here is not added again."
    icon={Import}
    run={() => close('take')}
  />
  <Choice
    label="Open it"
    hint="“{app.project?.name}” is saved, and closes."
    icon={FolderOpen}
    run={() => close('open')}
  />
</Dialog>
