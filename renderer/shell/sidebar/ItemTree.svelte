<script lang="ts">
  import { ContextMenu } from 'bits-ui';
  import MenuItems from '../../controls/MenuItems.svelte';
  import { app, type Item } from '../../engine/state.svelte';
  import { attempt } from '../../services/messages.svelte';
  import { here, showItem } from '../../services/place.svelte';
  import { commandsFor, deleteItem, moveItem, renameItem } from '../item-actions';
  import ItemIcon from '../ItemIcon.svelte';
  import StateBadge from '../StateBadge.svelte';
  import { draggedItem, treeRows, type TreeRow } from '../tree';
  import { workspaceOf } from '../workspaces';

  const { label, items }: { label: string; items: Item[] } = $props();
  const rows = $derived(treeRows(items, (id) => app.item(id)?.name));
  const tabStop = $derived((rows.find((row) => row.item.id === here.item?.id) ?? rows[0]).item.id);

  let menuFor = $state<number>();
  const menuItem = $derived(app.item(menuFor));
  let dragged = $state.raw<TreeRow>();
  let landing = $state<{ id: number; side: 'before' | 'after' }>();

  function focusNeighbour(from: HTMLElement, step: number): void {
    const all = [...document.querySelectorAll<HTMLElement>('nav [role=treeitem]')];
    all[all.indexOf(from) + step]?.focus();
  }

  async function shift({ item, siblings }: TreeRow, step: number, element: HTMLElement): Promise<void> {
    const target = siblings[siblings.indexOf(item) + step];
    if (target) await attempt(() => moveItem(item, target, step > 0 ? 'after' : 'before'));
    element.focus();
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }, row: TreeRow): void {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (step && event.altKey) void shift(row, step, event.currentTarget);
    else if (step) focusNeighbour(event.currentTarget, step);
    else if (event.key === 'Enter' || event.key === ' ') showItem(row.item.id);
    else if (event.key === 'F2') void attempt(() => renameItem(row.item));
    else if (event.key === 'Delete' || (event.key === 'Backspace' && event.metaKey))
      void attempt(() => deleteItem(row.item));
    else return;
    event.preventDefault();
  }

  function ondragover(event: DragEvent & { currentTarget: HTMLElement }, { item }: TreeRow): void {
    if (!dragged?.siblings.includes(item) || dragged.item === item) return;
    event.preventDefault();
    const { top, height } = event.currentTarget.getBoundingClientRect();
    landing = { id: item.id, side: event.clientY < top + height / 2 ? 'before' : 'after' };
  }

  function ondrop({ item }: TreeRow): void {
    const [moved, side] = [dragged?.item, landing?.side];
    if (moved && side) void attempt(() => moveItem(moved, item, side));
  }
</script>

<ContextMenu.Root>
  <ContextMenu.Trigger>
    <div role="tree" aria-label={label}>
      {#each rows as row (row.item.id)}
        {@const { item } = row}
        {@const role = item.unreadable ? undefined : workspaceOf(item.type)?.role?.(item)}
        {#if row.caption}<div class="caption ellipsis muted" aria-hidden="true">{row.caption}</div>{/if}
        <div
          role="treeitem"
          class="item row"
          data-landing={landing?.id === item.id ? landing.side : undefined}
          style:--depth={Math.min(row.depth, 4)}
          aria-level={row.depth + 1}
          aria-selected={item.id === here.item?.id}
          tabindex={item.id === tabStop ? 0 : -1}
          draggable="true"
          onclick={() => showItem(item.id)}
          ondblclick={() => attempt(() => renameItem(item))}
          oncontextmenu={() => (menuFor = item.id)}
          onkeydown={(event) => onkeydown(event, row)}
          ondragstart={(event) => {
            dragged = row;
            event.dataTransfer?.setData(draggedItem, String(item.id));
          }}
          ondragover={(event) => ondragover(event, row)}
          ondrop={() => ondrop(row)}
          ondragend={() => (dragged = landing = undefined)}
        >
          <ItemIcon {item} />
          <span class="grow name">{item.name}</span>
          {#if role}<span class="badge">{role}</span>{/if}
          <StateBadge {item} compact />
        </div>
      {/each}
    </div>
  </ContextMenu.Trigger>
  <ContextMenu.Portal>
    <ContextMenu.Content class="popup">
      {#if menuItem}<MenuItems commands={commandsFor(menuItem)} />{/if}
    </ContextMenu.Content>
  </ContextMenu.Portal>
</ContextMenu.Root>

<style>
  .item {
    gap: 6px;
    min-height: 26px;
    padding: 3px 6px 3px calc(var(--space-3) + var(--depth) * var(--space-3));
    border-radius: var(--radius);
    outline-offset: -2px;
    content-visibility: auto;
    contain-intrinsic-height: auto 26px;
    cursor: pointer;
    user-select: none;
  }

  /* Long names often differ only in their last words, so they wrap and are never cut. */
  .name {
    line-height: 1.25;
    overflow-wrap: anywhere;
  }

  .item:hover {
    background: var(--surface-hover);
  }

  .item[aria-selected='true'] {
    background: var(--accent-soft);
    font-weight: 550;
  }

  .caption {
    padding: var(--space-1) var(--space-3) 0;
    font-size: 11px;
  }
</style>
