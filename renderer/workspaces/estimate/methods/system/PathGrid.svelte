<script lang="ts">
  import { byCodePoint } from '../../../../../core/common/words';
  import type { SeriesResult } from '../../../../../core/job/results';
  import { decimalsFor, formatNumber } from '../../../../../core/report/format';
  import { typedNumber } from '../../../../controls/typed-number';

  interface Props {
    name: string;
    /** As the last forecast used it. */
    path: SeriesResult;
    given: SeriesResult;
    /** The period that a refusal names. */
    fault?: string;
    onchange(given: SeriesResult): void;
  }

  const { name, path, given, fault, onchange }: Props = $props();
  const periods = $derived(
    [...new Set([...Object.keys(path), ...Object.keys(given), ...(fault ? [fault] : [])])].sort(byCodePoint),
  );
  const decimals = $derived(decimalsFor(Object.values(path)));
  const cells: HTMLInputElement[] = $state([]);
  let unread = $state<{ period: string; text: string }>();

  /** Writes a run of cells from one row on. An empty one goes back to the fill; one that is no number stops all. */
  function write(row: number, texts: string[]): void {
    const typed = texts
      .slice(0, periods.length - row)
      .map((text, i) => ({ period: periods[row + i], text, value: typedNumber(text) }));
    unread = typed.find(({ text, value }) => text.trim() !== '' && value === undefined);
    if (unread) return;
    const values = new Map([
      ...Object.entries(given),
      ...typed.map(({ period, value }) => [period, value ?? null] as const),
    ]);
    onchange(
      Object.fromEntries([...values].filter(([, value]) => value !== null).sort(([a], [b]) => byCodePoint(a, b))),
    );
  }

  function paste(event: ClipboardEvent, row: number): void {
    const texts = (event.clipboardData?.getData('text') ?? '').replace(/\r?\n$/, '').split(/\r?\n|\t/);
    if (texts.length < 2) return;
    event.preventDefault();
    write(row, texts);
  }

  function move(event: KeyboardEvent, row: number): void {
    const step = { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key];
    if (!step) return;
    cells[row + step]?.focus();
    if (event.key !== 'Enter') event.preventDefault();
  }
</script>

<table aria-label="Path of {name}">
  <tbody>
    {#each periods as period, row (period)}
      <tr>
        <th scope="row" class="muted">{period}</th>
        <td>
          <input
            bind:this={cells[row]}
            aria-label="{name} in {period}"
            aria-invalid={period === fault || period === unread?.period}
            class={{ given: period in given }}
            inputmode="decimal"
            autocomplete="off"
            placeholder={period in given ? '' : formatNumber(path[period], { decimals })}
            value={given[period] ?? ''}
            onfocus={(event) => event.currentTarget.select()}
            onchange={(event) => write(row, [event.currentTarget.value])}
            onpaste={(event) => paste(event, row)}
            onkeydown={(event) => move(event, row)}
          />
        </td>
      </tr>
    {/each}
  </tbody>
</table>
{#if unread}
  <p class="small fault" role="alert">“{unread.text}” in {unread.period} is not a number. Type it like 1234.5.</p>
{/if}
<div class="row small">
  <span class="grow muted">Type over a grey figure, or paste a column.</span>
  {#if Object.keys(given).length > 0}<button type="button" class="link" onclick={() => onchange({})}>Clear</button>{/if}
</div>

<style>
  table {
    width: 100%;
    border-collapse: collapse;
  }

  th,
  td {
    padding: 0;
    border: 1px solid var(--border);
  }

  th {
    width: 35%;
    padding-left: var(--space-2);
    font-weight: 400;
    text-align: left;
  }

  input {
    display: block;
    width: 100%;
    height: 24px;
    border-color: transparent;
    border-radius: 0;
    text-align: right;
  }

  .given {
    background: var(--accent-soft);
    font-weight: 500;
  }

  input[aria-invalid='true'] {
    border-color: var(--bad);
  }

  .fault {
    color: var(--bad);
  }
</style>
