<script lang="ts">
  import { listInWords } from '../../../core/common/words';
  import BlockList from '../../blocks/BlockList.svelte';
  import Button from '../../controls/Button.svelte';
  import Empty from '../../controls/Empty.svelte';
  import LiveView from '../../controls/LiveView.svelte';
  import Notice from '../../controls/Notice.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import { app } from '../../engine/state.svelte';
  import { timeInWords } from '../../shell/dates';
  import { updateEverything } from '../../shell/item-actions';
  import { chooseNewerFile, isImported, type DataItem } from './importing';

  const { item }: { item: DataItem } = $props();
  const revisions = live(() => ({ id: item.id, signature: item.revisions }), api.items.revisions);
  // The newest, until the user picks another.
  let revision = $derived(item.revision?.id ?? 0);
  const changes = live(() => ({ id: item.id, revision }), api.data.changes);
  const options = $derived(
    revisions.value?.toReversed().map(({ id, number, label, createdAt }) => ({
      value: id,
      label: `${number}. ${label}, ${timeInWords(createdAt)}`,
    })) ?? [],
  );
  const behind = $derived(app.items.filter(({ state, inputs }) => state === 'outOfDate' && inputs.includes(item.id)));
</script>

<div class="stack">
  {#if behind.length > 0}
    <Notice tone="warning">
      {listInWords(
        behind.map(({ name }) => `“${name}”`),
        3,
      )}
      {behind.length === 1 ? 'uses' : 'use'} earlier figures.
      {#snippet action()}<Button onclick={updateEverything}>Update everything</Button>{/snippet}
    </Notice>
  {/if}
  {#if item.revisions.length > 1}
    <div class="row">
      <div class="grow"><SelectField label="Revision" hideLabel {options} bind:value={revision} /></div>
      <Button disabled={revision === item.revision?.id} onclick={() => api.items.revert({ id: item.id, revision })}>
        Go back to this
      </Button>
    </div>
    <LiveView of={changes}>
      {#snippet children(blocks)}
        {#if blocks.length > 0}<BlockList {blocks} />{:else}<p class="muted">This is the earliest revision.</p>{/if}
      {/snippet}
    </LiveView>
  {:else}
    <Empty
      title="Nothing has changed yet"
      text="Each edit and each newer file makes a revision, and this page shows what it changed."
    >
      {#if isImported(item)}<Button onclick={() => chooseNewerFile(item.id)}>Import a newer file…</Button>{/if}
    </Empty>
  {/if}
</div>
