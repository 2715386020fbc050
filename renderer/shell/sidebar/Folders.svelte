<script lang="ts">
  import Archive from '@lucide/svelte/icons/archive';
  import Folder from '@lucide/svelte/icons/folder';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import { untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { api } from '../../engine/api';
  import type { Item } from '../../engine/state.svelte';
  import { attempt } from '../../services/messages.svelte';
  import { here } from '../../services/place.svelte';
  import { renameFolder } from '../item-actions';
  import { draggedItem } from '../tree';
  import ItemTree from './ItemTree.svelte';

  /** A group's items: those at the top, then each folder's, then the archive. */
  const { group, items }: { group: string; items: Item[] } = $props();

  const placeOf = (item: Item): string | null => (item.archived ? null : (item.folder ?? ''));
  const places = $derived(Map.groupBy(items, placeOf));
  const names = $derived(
    [...places.keys()].flatMap((name) => name || []).sort(new Intl.Collator('en', { numeric: true }).compare),
  );
  const top = $derived(places.get(''));
  const opened = new SvelteSet<string | null>();

  const current = $derived(here.item?.id);
  $effect(() => {
    const shown = untrack(() => items).find(({ id }) => id === current);
    if (shown) untrack(() => opened.add(placeOf(shown)));
  });

  function ondrop(event: DragEvent, folder: string | null): void {
    const ids = [Number(event.dataTransfer?.getData(draggedItem))];
    void attempt(() =>
      api.items.file({ ids, ...(folder === null ? { archived: true } : { folder, archived: false }) }),
    );
  }
</script>

{#if top}<ItemTree label={group} items={top} />{/if}
{#each [...names, null] as name (name)}
  {@const inside = places.get(name)}
  {@const Icon = name === null ? Archive : opened.has(name) ? FolderOpen : Folder}
  {#if inside}
    <button
      class="folder row muted plain-button"
      aria-expanded={opened.has(name)}
      title={name ? 'Double-click to rename' : undefined}
      onclick={() => opened.delete(name) || opened.add(name)}
      ondblclick={() => name && attempt(() => renameFolder(name, inside))}
      onkeydown={({ key }) => key === 'F2' && name && attempt(() => renameFolder(name, inside))}
      ondragover={(event) => event.dataTransfer?.types.includes(draggedItem) && event.preventDefault()}
      ondrop={(event) => event.dataTransfer?.types.includes(draggedItem) && ondrop(event, name)}
    >
      <Icon size={14} />
      <span class="grow ellipsis">{name ?? 'Archive'}</span>
      <span class="small">{inside.length}</span>
    </button>
    {#if opened.has(name)}<div class="inside">
        <ItemTree label="{group}: {name ?? 'Archive'}" items={inside} />
      </div>{/if}
  {/if}
{/each}

<style>
  .folder {
    gap: 7px;
    width: 100%;
    height: 26px;
    padding: 0 var(--space-2) 0 13px;
    border-radius: var(--radius);
    text-align: left;
  }

  .folder:hover {
    background: var(--surface-hover);
  }

  .inside {
    padding-left: var(--space-3);
  }
</style>
