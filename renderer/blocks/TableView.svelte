<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { TableBlock, TableRow } from '../../core/blocks/blocks';
  import { captionOf, indentOf, tableText } from '../../core/blocks/table-text';
  import type { ViewProps } from './view-props';

  let { block, pick, scale, room, lastCell }: ViewProps<TableBlock> & { lastCell?: Snippet<[TableRow]> } = $props();

  const text = $derived(tableText(block));
  const rowHeight = $derived(Math.round(26 * scale));
  const virtual = $derived(block.rows.length > 80 || (block.rows.length > 30 && block.columns.length > 30));
  const height = $derived(room ?? (virtual ? 22 * rowHeight : undefined));

  let scrolled = $state(0);
  const spare = 6;
  const first = $derived(
    virtual ? Math.max(0, Math.min(block.rows.length - spare, Math.floor(scrolled / rowHeight)) - spare) : 0,
  );
  const end = $derived(
    virtual ? Math.min(block.rows.length, first + Math.ceil((height ?? 0) / rowHeight) + 2 * spare) : block.rows.length,
  );
  const rows = $derived(block.rows.slice(first, end).map((row) => ({ row, cells: text.cells(row) })));

  /** Columns keep room for the longest suffix, so that their digits line up. */
  const suffixes = $derived(
    block.columns.map((_, i) => Math.max(0, ...rows.map(({ cells }) => cells[i].suffix.length))),
  );

  /** Widths from a sample of all rows, so that columns keep still while a long table scrolls. */
  const widths = $derived.by(() => {
    if (!virtual) return [];
    const stride = Math.ceil(block.rows.length / 40);
    const sample = block.rows.filter((row, i) => i % stride === 0 && row.style !== 'caption').map(text.cells);
    return block.columns.map(
      (_, i) => `${Math.min(40, Math.max(2, ...sample.map((cells) => cells[i].text.length))) + 3}ch`,
    );
  });

  const choose = (row: TableRow, label: string) => pick?.({ key: row.key, label });
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls must be reachable by keyboard) -->
<div
  class="scroller"
  role="group"
  aria-label={block.title ?? 'Table'}
  tabindex="0"
  style:max-height={height && `${height}px`}
  style:--row="{rowHeight}px"
  style:--columns={block.columns.length}
  onscroll={(event) => (scrolled = event.currentTarget.scrollTop)}
>
  <table class:virtual aria-rowcount={virtual ? block.rows.length + 1 : undefined}>
    <thead>
      {#if text.groups}
        <tr>
          {#each text.groups as { label, span }, i (i)}
            {#if label}<th class="group" class:long={span > 8} colspan={span} scope="colgroup">
                <span>{label}</span>
              </th>{:else}<td></td>{/if}
          {/each}
        </tr>
      {/if}
      <tr class="labels">
        {#each block.columns as { label }, i (i)}
          <svelte:element
            this={label ? 'th' : 'td'}
            scope={label ? 'col' : undefined}
            class:figure={text.numeric[i]}
            style:min-width={widths[i]}
            style:padding-right="{0.7 + 0.52 * suffixes[i]}em"
          >
            {label}
          </svelte:element>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#if first > 0}<tr aria-hidden="true" style:height="{first * rowHeight}px"></tr>{/if}
      {#each rows as { row, cells }, place (first + place)}
        <tr class={['line', row.style]} aria-rowindex={virtual ? first + place + 2 : undefined}>
          {#if row.style === 'caption'}
            <th colspan={cells.length} scope="colgroup"><span>{captionOf(row)}</span></th>
          {:else}
            {#each cells as cell, i (i)}
              <td
                class={[cell.tone, { figure: text.numeric[i], aside: cell.bracketed, words: cell.text.length > 24 }]}
                title={virtual && cell.text.length > 40 ? cell.text : undefined}
                style:padding-left={i === 0 && row.indent ? `${1.2 * indentOf(row)}em` : undefined}
                style:--letters={cell.text.length > 24 ? cell.text.length : undefined}
              >
                {#if lastCell && i === cells.length - 1}
                  {@render lastCell(row)}
                {:else if i === 0 && pick && row.key !== undefined && cell.text}
                  <button class="plain-button" type="button" onclick={() => choose(row, cell.text)}>{cell.text}</button>
                {:else}{cell.text}{/if}{#if suffixes[i]}<span class="suffix" style:min-width="{0.52 * suffixes[i]}em">
                    {cell.suffix}
                  </span>{/if}
              </td>
            {/each}
          {/if}
        </tr>
      {/each}
      {#if end < block.rows.length}
        <tr aria-hidden="true" style:height="{(block.rows.length - end) * rowHeight}px"></tr>
      {/if}
    </tbody>
  </table>
  {#if block.rows.length === 0}<p>There is nothing to list.</p>{/if}
</div>

<style>
  .scroller {
    overflow: auto;
    overflow-anchor: none;
    user-select: text;
  }
  table {
    min-width: min(100%, var(--table-width, 36em), var(--columns) * var(--column-width, 14em));
    border-spacing: 0;
    border-bottom: 1px solid var(--border-strong);
  }
  th,
  td {
    box-sizing: border-box;
    height: var(--row);
    padding: 0.15em 0.7em;
    background: var(--surface);
    text-align: left;
    white-space: nowrap;
  }
  thead {
    position: sticky;
    top: 0;
    z-index: 2;
    color: var(--text-muted);
  }
  th {
    font-weight: 600;
  }
  .labels > :global(*) {
    border-bottom: 1px solid var(--border-strong);
    vertical-align: bottom;
    white-space: normal;
  }
  .group span {
    display: block;
    padding-bottom: 0.15em;
    border-bottom: 1px solid var(--border);
    text-align: center;
    white-space: normal;
  }
  /* The middle of a long caption may lie beyond the screen. */
  .long span {
    text-align: left;
  }
  .labels > :first-child,
  .line > td:first-child,
  .caption span {
    position: sticky;
    left: 0;
    padding-left: 0;
  }
  .caption th {
    padding-left: 0;
    border-bottom: 1px solid var(--border);
    vertical-align: bottom;
  }
  table:not(.virtual) .caption:not(:first-child) th {
    padding-top: 0.8em;
  }
  .figure {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  .words {
    min-width: min(var(--words-width, 17em), var(--letters) * 0.5em + 1.4em);
    max-width: 44em;
    white-space: normal;
  }
  .figure.words {
    min-width: 8em;
  }
  .virtual .words {
    max-width: 43ch;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .suffix {
    display: inline-block;
    font-variant-numeric: normal;
    text-align: left;
    white-space: pre;
  }
  .line:hover td {
    background: var(--surface-side);
  }
  .total td {
    border-top: 1px solid var(--border);
    font-weight: 600;
  }
  .aside,
  p {
    color: var(--text-muted);
  }
  .good {
    color: var(--good);
  }
  .warning {
    color: var(--warning);
  }
  .bad {
    color: var(--bad);
  }
  button {
    padding: 0;
    text-align: inherit;
    white-space: inherit;
  }
  button:hover {
    color: var(--accent);
    text-decoration: underline;
  }
</style>
