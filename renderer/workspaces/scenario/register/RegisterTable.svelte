<script lang="ts">
  import type { SvelteSet } from 'svelte/reactivity';
  import { VList } from 'virtua/svelte';
  import { formatNumber } from '../../../../core/blocks/format';
  import { app } from '../../../engine/state.svelte';
  import { showItem } from '../../../services/place.svelte';
  import { dayInWords } from '../../../shell/dates';
  import ItemIcon from '../../../shell/ItemIcon.svelte';
  import StateBadge from '../../../shell/StateBadge.svelte';
  import { dateOf, type Effects, type Order, type Row } from './rows';
  import Sparkline from './Sparkline.svelte';

  interface Props {
    rows: Row[];
    variables: Effects['variables'];
    /** The index of the year that is shown. */
    year: number;
    selected: SvelteSet<number>;
    order: Order | undefined;
  }

  let { rows, variables, year, selected, order = $bindable() }: Props = $props();
  const ticked = $derived(rows.filter(({ item }) => selected.has(item.id)).length);
  /** The small lines start a year before anything moves. */
  const onset = $derived(
    Math.min(
      year,
      ...rows.flatMap(({ effects = [] }) => effects.map((path) => path.findIndex(Boolean)).filter((t) => t >= 0)),
    ),
  );
  const from = $derived(Math.max(0, onset - 1));
  let anchor: number | undefined;

  /** With Shift, all the rows since the last that was ticked. */
  function tick(index: number, { shiftKey }: MouseEvent): void {
    const isOn = !selected.has(rows[index].item.id);
    const from = shiftKey ? rows.findIndex(({ item }) => item.id === anchor) : -1;
    setAll(from < 0 ? [rows[index]] : rows.slice(Math.min(from, index), Math.max(from, index) + 1), isOn);
    anchor = rows[index].item.id;
  }

  function setAll(some: Row[], isOn: boolean): void {
    for (const { item } of some) selected[isOn ? 'add' : 'delete'](item.id);
  }

  const sortBy = (by: Order['by']) =>
    (order = order?.by !== by ? { by, descending: false } : order.descending ? undefined : { by, descending: true });
</script>

{#snippet sorter(by: Order['by'], label: string)}
  {@const way = order?.by === by ? (order.descending ? 'descending' : 'ascending') : undefined}
  <button
    class={['sorter plain-button', { way }]}
    aria-label="Sort by {label}{way ? `, now ${way}` : ''}"
    title={label}
    onclick={() => sortBy(by)}
  >
    {way && (way === 'ascending' ? '↑ ' : '↓ ')}{label}
  </button>
{/snippet}

<div
  class="table"
  role="table"
  aria-label="Scenarios"
  aria-rowcount={rows.length + 1}
  style:--effects={variables.length}
>
  <div class="line head muted small" role="row" aria-rowindex={1}>
    <div role="columnheader">
      <input
        type="checkbox"
        aria-label="Select all"
        checked={ticked > 0 && ticked === rows.length}
        indeterminate={ticked > 0 && ticked < rows.length}
        onchange={() => setAll(rows, ticked < rows.length)}
      />
    </div>
    <div class="row" role="columnheader">
      {@render sorter('name', 'Name')}{@render sorter('state', 'State')}{@render sorter('tags', 'Tags')}
    </div>
    <div role="columnheader">{@render sorter('parent', 'Based on')}</div>
    <div class="row" role="columnheader">{@render sorter('author', 'Author')}{@render sorter('date', 'Date')}</div>
    {#each variables as { name, label, unit }, i (name)}
      <div class="effect" role="columnheader">
        {@render sorter(i, app.preferences.labels === 'names' ? name : label)}
        <span>{unit ?? ''}</span>
      </div>
    {/each}
  </div>
  <VList
    data={rows}
    getKey={({ item }: Row) => item.id}
    itemSize={48}
    role="rowgroup"
    style="flex: 1; scrollbar-gutter: stable"
  >
    {#snippet children({ item, words, against, effects }: Row, index: number)}
      <div class={['line', { chosen: selected.has(item.id) }]} role="row" aria-rowindex={index + 2}>
        <div role="cell">
          <input
            type="checkbox"
            aria-label="Select {item.name}"
            checked={selected.has(item.id)}
            onclick={(event) => tick(index, event)}
          />
        </div>
        <div role="rowheader">
          <div class="row wrap title">
            <button class="name row plain-button" onclick={() => showItem(item.id)}>
              <ItemIcon {item} />{item.name}
            </button>
            <StateBadge {item} />
            {#each [...(item.locked ? ['published'] : []), ...(item.archived ? ['archived'] : []), ...item.tags] as tag, i (i)}<span
                class="badge"
              >
                {tag}
              </span>{/each}
          </div>
          <p class="muted small words" title={[words, item.notes].filter(Boolean).join('\n\n')}>
            {words || item.notes}
          </p>
        </div>
        <div role="cell" class="small">
          <p>{app.item(item.parent)?.name ?? ''}</p>
          {#if against && against !== item.parent}<p class="muted">against {app.item(against)?.name}</p>{/if}
        </div>
        <div role="cell" class="small">
          <p class="ellipsis">{item.revision?.author ?? ''}</p>
          <p class="muted">{dayInWords(dateOf(item))}</p>
        </div>
        {#each variables as { name }, i (name)}
          {@const value = effects?.[i][year] ?? null}
          <div class={['effect figures', { muted: item.state !== 'current' }]} role="cell">
            {#if effects}
              <span>{value === null ? '–' : formatNumber(value, { decimals: 2, signed: true })}</span>
              <Sparkline values={effects[i].slice(from)} marked={year - from} />
            {/if}
          </div>
        {/each}
      </div>
    {/snippet}
  </VList>
</div>

<style>
  .table {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: calc(490px + var(--effects) * 86px);
    min-height: 0;
  }

  .line {
    display: grid;
    grid-template-columns: 16px minmax(0, 5fr) minmax(92px, 1fr) 84px;
    grid-auto-columns: minmax(84px, 0.9fr);
    grid-auto-flow: column;
    align-items: center;
    gap: var(--space-2);
    min-height: 48px;
    padding: var(--space-1) var(--space-2);
    border-bottom: 1px solid var(--border);
    overflow-wrap: anywhere;
  }

  .head {
    flex: none;
    align-items: end;
    overflow: hidden;
    border-color: var(--border-strong);
    scrollbar-gutter: stable;
  }

  .line:not(.head):hover {
    background: var(--surface-side);
  }

  .line.chosen:not(.head) {
    background: var(--accent-soft);
  }

  .effect {
    display: grid;
    justify-items: end;
    text-align: right;
  }

  .head .effect {
    grid-template-columns: minmax(0, 1fr);
    font-size: 11px;
    line-height: 1.3;
  }

  button {
    padding: 0;
    text-align: inherit;
  }

  button:hover,
  .way {
    color: var(--accent);
  }

  .sorter,
  .words {
    display: -webkit-box;
    max-width: 100%;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: var(--lines, 4);
    line-clamp: var(--lines, 4);
  }

  .sorter {
    font-weight: 600;
    overflow-wrap: break-word;
  }

  .title,
  .name {
    gap: 0 6px;
  }

  .name {
    font-weight: 550;
    text-align: left;
  }

  .words {
    --lines: 2;
    padding-left: 22px;
  }
</style>
