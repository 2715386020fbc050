<script lang="ts">
  import Button from '../controls/Button.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import Empty from '../controls/Empty.svelte';
  import { confirm } from '../controls/prompts';
  import { api } from '../engine/api';
  import { app } from '../engine/state.svelte';
  import type { Closable } from '../services/dialogs.svelte';
  import { timeInWords } from './dates';
  import ItemIcon from './ItemIcon.svelte';

  const { close }: Closable = $props();
  const binned = $derived(app.project?.items.filter((item) => item.deletedAt) ?? []);

  async function empty(): Promise<void> {
    const warning = 'What is in the bin is deleted permanently, and earlier changes can no longer be undone.';
    if (await confirm('Empty the bin?', warning, 'Empty the bin')) await api.items.emptyBin({});
  }
</script>

<Dialog title="Bin" {close}>
  {#each binned as item (item.id)}
    <div class="row">
      <ItemIcon {item} />
      <span class="grow ellipsis">{item.name}</span>
      <span class="muted small">{timeInWords(item.deletedAt ?? '')}</span>
      <Button label="Restore {item.name}" onclick={() => api.items.restore({ id: item.id })}>Restore</Button>
    </div>
  {:else}
    <Empty title="The bin is empty" text="What you delete waits here until you empty it." />
  {/each}
  {#snippet footer()}
    <Button variant="danger" disabled={binned.length === 0} onclick={empty}>Empty the bin…</Button>
    <Button onclick={() => close()}>Done</Button>
  {/snippet}
</Dialog>
