<script lang="ts">
  import { untrack } from 'svelte';
  import { attempt } from '../../services/messages.svelte';
  import { cellsNear } from './cells';
  import { clipboardText } from './clipboard';
  import { GridCursor } from './cursor.svelte';
  import { holds } from './grid';
  import type { GridCell, GridColumn, GridEdit, GridPlace, GridRange, GridSelection } from './grid';
  import { GridWindow, rowHeight } from './window.svelte';

  /** A grid of any size, which asks only for the cells near the screen. It fills the height that it is given. */
  interface Props {
    label: string;
    rows: number;
    columns: readonly GridColumn[];
    load(range: GridRange): GridCell[][] | Promise<GridCell[][]>;
    /** The cells are loaded again when it changes. Plain JSON. */
    version: unknown;
    /** How many of the first columns stay in view. */
    pinned?: number;
    selection?: GridSelection;
    /** Marks the current row, as in a list. */
    wholeRows?: boolean;
    rowLabel?(row: number): string | number;
    /** With it, cells can be typed into, pasted and cleared. A failure is shown to the user. */
    onedit?(cells: GridEdit[]): unknown;
  }

  let {
    label,
    rows,
    columns,
    load,
    version,
    pinned = 0,
    selection = $bindable({ row: 0, column: 0 }),
    wholeRows,
    rowLabel = (row) => row + 1,
    onedit,
  }: Props = $props();
  const id = $props.id();
  const view = new GridWindow(() => ({ rows, columns, pinned, lastLabel: rows > 0 ? rowLabel(rows - 1) : '' }));
  let element = $state<HTMLElement>();
  const loaded = cellsNear(view, () => ({ rows, columns: columns.length, version, load }));

  export const focus = (): void => element?.focus();
  const reveal = (place: GridPlace): void => element?.scrollTo(view.scrollFor(place));

  const cursor = new GridCursor({
    rows: () => rows,
    columns: () => columns.length,
    numeric: (column) => !!columns[column]?.numeric,
    wholeRows: () => !!wholeRows,
    page: () => view.page,
    selection: () => selection,
    select: (next) => (selection = next),
    cellAt: loaded.cellAt,
    onedit: () => onedit,
    reveal,
    focus,
  });
  const { selected, range, editing } = $derived(cursor);

  // The selection may also be moved from outside, as to a cell that needs mending.
  const reached = $derived(JSON.stringify(selected.to ?? selected));
  const measured = $derived(view.width > 0);
  $effect(() => {
    const place: GridPlace = JSON.parse(reached);
    if (measured) untrack(() => reveal(place));
  });

  function oncopy(event: ClipboardEvent): void {
    if (document.activeElement !== element) return;
    event.preventDefault();
    const isAll = range.rows[1] - range.rows[0] === rows && range.columns[1] - range.columns[0] === columns.length;
    const head = isAll ? [columns.map(({ label }) => ({ text: label }))] : [];
    const numeric = (j: number): boolean => !!columns[range.columns[0] + j].numeric;
    void attempt(async () => navigator.clipboard.writeText(clipboardText([...head, ...(await load(range))], numeric)));
  }

  function onpaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain');
    if (!onedit || document.activeElement !== element || !text) return;
    event.preventDefault();
    cursor.fill(text);
  }
</script>

<svelte:document {oncopy} {onpaste} />

<div
  class="grid figures"
  role="grid"
  tabindex="0"
  aria-label={label}
  aria-rowcount={rows + 1}
  aria-colcount={columns.length + 1}
  aria-readonly={!onedit}
  aria-busy={loaded.answer.pending}
  aria-activedescendant={view.rows.includes(selected.row) && view.columns.includes(selected.column)
    ? `${id}-${selected.row}-${selected.column}`
    : undefined}
  bind:this={element}
  bind:clientWidth={view.width}
  bind:clientHeight={view.height}
  onscroll={({ currentTarget }) =>
    ([view.scrollTop, view.scrollLeft] = [currentTarget.scrollTop, currentTarget.scrollLeft])}
  onkeydown={cursor.onKey}
>
  <div
    class="extent"
    role="presentation"
    style:height="calc(100% + {view.scrollDown}px)"
    style:width="calc(100% + {view.scrollAcross}px)"
  >
    <div class="window" role="rowgroup" style:width="{view.width}px" style:height="{view.height}px">
      <div class="line head" role="row" aria-rowindex={1} style:height="{view.headHeight}px">
        <div class="cell number" role="columnheader" style:width="{view.numberWidth}px">
          <span class="for-screen-readers">Row</span>
        </div>
        {#each view.columns as column (column)}
          {@const { label, note, title, width, numeric } = columns[column]}
          <!-- svelte-ignore a11y_interactive_supports_focus (the grid keeps the focus, and points at its cell) -->
          <div
            class={[
              'cell',
              { numeric, edge: column === view.pinned - 1, current: !wholeRows && column === selected.column },
            ]}
            role="columnheader"
            aria-colindex={column + 2}
            title={title ?? label}
            style:width="{width}px"
            onpointerdown={() =>
              wholeRows ||
              cursor.select({ row: view.rows.includes(selected.row) ? selected.row : view.rows[0], column })}
          >
            <div class="ellipsis">{label}</div>
            {#if note}<div class="note ellipsis">{note}</div>{/if}
          </div>
        {/each}
      </div>
      {#each view.rows as row (row)}
        <div
          class="line"
          role="row"
          aria-rowindex={row + 2}
          style:height="{rowHeight}px"
          style:line-height="{rowHeight - 1}px"
        >
          <div
            class={['cell number', { current: row === selected.row }]}
            role="rowheader"
            style:width="{view.numberWidth}px"
          >
            {rowLabel(row)}
          </div>
          {#each view.columns as column (column)}
            {@const cell = loaded.cellAt(row, column)}
            {@const isCurrent = row === selected.row && column === selected.column}
            {@const chosen = wholeRows ? row === selected.row : holds(range, row, column)}
            <!-- svelte-ignore a11y_interactive_supports_focus (as above) -->
            <div
              id="{id}-{row}-{column}"
              class={[
                'cell ellipsis',
                cell?.tone,
                { numeric: columns[column].numeric, edge: column === view.pinned - 1, chosen, cursor: isCurrent },
              ]}
              role="gridcell"
              aria-colindex={column + 2}
              aria-selected={chosen}
              title={cell?.value ?? cell?.text}
              style:width="{columns[column].width}px"
              onpointerdown={(event) => (editing && isCurrent) || cursor.select({ row, column }, event.shiftKey)}
              onpointerenter={(event) =>
                event.buttons === 1 &&
                !editing &&
                document.activeElement === element &&
                cursor.select({ row, column }, true)}
              ondblclick={() => editing || cursor.startEditing()}
            >
              {#if editing?.row === row && editing.column === column}
                <input
                  aria-label="{columns[column].label}, row {rowLabel(row)}"
                  value={editing.text}
                  oninput={({ currentTarget }) => editing && (editing.text = currentTarget.value)}
                  onkeydown={cursor.onEditorKey}
                  onblur={() => queueMicrotask(() => cursor.isEditing(row, column) && cursor.finishEditing())}
                  {@attach (input) => input.focus({ preventScroll: true })}
                />
              {:else}{cell?.text}{/if}
            </div>
          {/each}
        </div>
      {/each}
    </div>
  </div>
</div>
{#if loaded.answer.error}<p class="error-text small" role="alert">{loaded.answer.error.message}</p>{/if}

<style>
  .grid {
    flex: 1 1 0;
    min-height: 110px;
    contain: size;
    overflow: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    outline: none;
    background: var(--surface);
    user-select: none;
  }

  .grid:focus-visible {
    border-color: var(--accent);
  }

  .extent {
    overflow: clip;
  }

  .window {
    position: sticky;
    top: 0;
    left: 0;
    overflow: clip;
  }

  .line {
    display: flex;
  }

  .cell {
    position: relative;
    flex: none;
    padding: 0 var(--space-2);
    border-right: 1px solid var(--border);
    border-bottom: 1px solid var(--border);
  }

  .head {
    background: var(--surface-side);
    box-shadow: inset 0 -1px var(--border-strong);
    font-weight: 600;
    line-height: 1.3;
  }

  .head .cell {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: center;
    border-bottom-color: var(--border-strong);
  }

  .note,
  .number {
    color: var(--text-muted);
    font-size: 11px;
    font-weight: 400;
  }

  .number {
    background: var(--surface-side);
  }

  .numeric,
  .number {
    text-align: right;
  }

  .edge {
    border-right-color: var(--border-strong);
  }

  .current {
    background: var(--surface-hover);
  }

  .chosen,
  .marked {
    background: var(--accent-soft);
  }

  .marked {
    font-weight: 600;
  }

  .bad {
    background: var(--bad-soft);
    color: var(--bad);
  }

  .grid:focus-within .cursor {
    box-shadow: inset 0 0 0 2px var(--accent);
  }

  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    border-radius: 0;
    outline-offset: -2px;
    text-align: inherit;
  }
</style>
