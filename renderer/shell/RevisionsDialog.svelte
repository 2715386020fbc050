<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import Button from '../controls/Button.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import { api } from '../engine/api';
  import { live } from '../engine/live.svelte';
  import { app } from '../engine/state.svelte';
  import type { Closable } from '../services/dialogs.svelte';
  import { attempt } from '../services/messages.svelte';
  import { askAuthor } from './commands';
  import { timeInWords } from './dates';
  import { showDifferences } from './item-actions';

  const { id, close }: Closable & { id: number } = $props();
  const item = $derived(app.item(id));
  const revisions = live(() => item && { id, signature: item.revisions }, api.items.revisions);
</script>

<Dialog title="Revisions of “{item?.name}”" size="large" {close}>
  {#each revisions.value?.toReversed() ?? [] as { id: revision, number, label, author, createdAt, appVersion } (revision)}
    <div class="row">
      <span class="badge">{number}</span>
      <div class="grow">
        <p class="ellipsis" title={label}>{label}</p>
        <p class="muted small">
          {[author, timeInWords(createdAt), `Ceteris ${appVersion}`].filter(Boolean).join(' · ')}
        </p>
      </div>
      <input
        aria-label="Remark on revision {number}"
        placeholder="Add a remark…"
        value={item?.remarks[number] ?? ''}
        onchange={({ currentTarget: { value } }) => attempt(() => api.items.remark({ id, number, text: value }))}
      />
      <div class="row actions">
        {#if revision === item?.revision?.id}
          <span class="badge good">current</span>
        {:else}
          <Button label="Compare revision {number}" onclick={() => showDifferences({ id, revision }, { id })}>
            Compare
          </Button>
          <Button disabled={!!item?.locked} onclick={() => api.items.revert({ id, revision })}>Go back to this</Button>
          <Button
            variant="quiet"
            icon={Trash}
            label="Delete revision {number}"
            disabled={!!item?.locked}
            onclick={() => api.items.dropRevision({ id, revision })}
          />
        {/if}
      </div>
    </div>
  {/each}
  {#snippet footer()}
    <p class="grow muted small">
      New revisions record {app.preferences.author ? `the name “${app.preferences.author}”` : 'no author'}.
      <button type="button" class="link" onclick={askAuthor}>
        {app.preferences.author ? 'Change it' : 'Give your name'}
      </button>
    </p>
    <Button onclick={() => close()}>Done</Button>
  {/snippet}
</Dialog>

<style>
  input {
    flex: 0 0 28%;
    min-width: 0;
  }

  .actions {
    flex: none;
    justify-content: flex-end;
    width: 240px;
  }
</style>
