<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import Button from '../controls/Button.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import { api } from '../engine/api';
  import { live } from '../engine/live.svelte';
  import { app } from '../engine/state.svelte';
  import { timeInWords } from './dates';
  import type { Closable } from './dialogs.svelte';

  const { id, close }: Closable & { id: number } = $props();
  const item = $derived(app.item(id));
  const revisions = live(
    () => item?.revisions,
    (_, options) => api.items.revisions({ id }, options),
  );
</script>

<Dialog title="Revisions of “{item?.name}”" {close}>
  {#each revisions.value?.toReversed() ?? [] as { id: revision, number, label, createdAt, appVersion } (revision)}
    <div class="row">
      <span class="badge">{number}</span>
      <div class="grow">
        <p class="ellipsis" title={label}>{label}</p>
        <p class="muted small">{timeInWords(createdAt)}, Ceteris {appVersion}</p>
      </div>
      {#if revision === item?.revision?.id}
        <span class="badge good">current</span>
      {:else}
        <Button onclick={() => api.items.revert({ id, revision })}>Go back to this</Button>
        <Button
          variant="quiet"
          icon={Trash}
          label="Delete revision {number}"
          onclick={() => api.items.dropRevision({ id, revision })}
        />
      {/if}
    </div>
  {/each}
</Dialog>
