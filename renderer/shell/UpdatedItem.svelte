<script lang="ts">
  import type { Refreshed } from '../../core/engine/refresh';
  import BlockView from '../blocks/BlockView.svelte';
  import Button from '../controls/Button.svelte';
  import { api } from '../engine/api';
  import { live } from '../engine/live.svelte';
  import { app } from '../engine/state.svelte';
  import type { Closable } from '../services/dialogs.svelte';
  import { showItem } from '../services/place.svelte';
  import { updateEverything } from './item-actions';
  import ItemIcon from './ItemIcon.svelte';

  let { refreshed, open, close }: Closable & { refreshed: Refreshed; open: boolean } = $props();
  const { id, name, type, before, after, error, unkept } = $derived(refreshed);
  const item = $derived(app.item(id));
  const moved = live(() => (before && after ? { id, before, after } : undefined), api.estimates.moved);
  const blocks = $derived(moved.value?.blocks ?? []);

  function show(target: number): void {
    showItem(target);
    close();
  }

  async function keepAndUpdate(): Promise<void> {
    await api.items.keep({ id });
    close();
    await updateEverything();
  }

  async function compare(): Promise<void> {
    const variables = blocks
      .flatMap((block) => (block.type === 'chart' ? block.panels.map(({ key }) => key) : []))
      .join(' ');
    const spec = { against: { id, revision: before }, scenarios: [{ id }], display: { variables } };
    show(await api.items.create({ type: 'comparison', name: `${name}, against its earlier result`, spec }));
  }
</script>

<div class="stack" aria-busy={moved.pending}>
  <div class="row">
    <div class="grow">
      <div class="row">
        {#if item}<ItemIcon {item} />{/if}
        <button type="button" class="link ellipsis" onclick={() => show(id)}>{name}</button>
        {#if error}<span class="badge bad">Not updated</span>{/if}
      </div>
      <p>{error ?? moved.error?.message ?? moved.value?.summary ?? (before ? '' : 'Kept for the first time.')}</p>
    </div>
    {#if unkept}<Button onclick={keepAndUpdate}>Keep it and update</Button>{/if}
    {#if blocks.length > 0}
      {#if type === 'scenario'}<Button variant="quiet" onclick={compare}>Compare in full</Button>{/if}
      <Button aria-expanded={open} onclick={() => (open = !open)}>Before and now</Button>
    {/if}
  </div>
  {#if open && blocks.length > 0}{#each blocks as block (block.id)}<BlockView
        {block}
        bare
        room={block.type === 'chart' && block.panels.length < 3 ? 250 : undefined}
      />{/each}{/if}
</div>
