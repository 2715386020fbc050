<script lang="ts">
  import { untrack } from 'svelte';
  import { decimalsFor, formatNumber } from '../../../../../core/blocks/format';
  import { Refusal, type Culprit } from '../../../../../core/common/refusal';
  import { byCodePoint, counted } from '../../../../../core/common/words';
  import { numbersInCells, whyNoNumber } from '../../../../../core/data/spelling/typed';
  import { entry } from '../../../../../core/estimation/system/columns';
  import { withPathValues } from '../../../../../core/estimation/system/draft';
  import type { SeriesByVariable } from '../../../../../core/estimation/system/forecast/forecast';
  import { cellsFrom, type GridCell, type GridEdit } from '../../../../controls/grid/grid';
  import Grid from '../../../../controls/grid/Grid.svelte';
  import { rowHeight } from '../../../../controls/grid/window.svelte';
  import type { Variable } from './parts';

  interface Props {
    variables: Variable[];
    /** The periods after the data, which have rows even while there is no forecast. */
    ahead: string[];
    /** As the last forecast used them. */
    paths: SeriesByVariable;
    given: SeriesByVariable;
    fault?: Culprit;
    onchange(given: SeriesByVariable): void;
  }

  const { variables, ahead, paths, given, fault, onchange }: Props = $props();

  // Paths that were given come first, but columns must not move while the user types.
  const first = untrack(() => Object.keys(given));
  const ordered = $derived(
    variables.toSorted((a, b) => Number(first.includes(b.name)) - Number(first.includes(a.name))),
  );
  const columns = $derived(
    ordered.map(({ name, description }) => ({
      label: name,
      title: description ? `${name}: ${description}` : name,
      numeric: true,
      width: Math.min(220, Math.max(76, 24 + 7.5 * name.length)),
    })),
  );
  const periods = $derived.by(() => {
    const known = [...Object.values(paths), ...Object.values(given)].flatMap((series) => Object.keys(series));
    return [...new Set([...ahead, ...known, ...(fault?.period ? [fault.period] : [])])].sort(byCodePoint);
  });

  function cellAt(row: number, column: number): GridCell {
    const [name, period] = [ordered[column].name, periods[row]];
    const [path = {}, own = {}] = [entry(paths, name), entry(given, name)];
    const value = own[period] ?? path[period];
    const isGiven = typeof own[period] === 'number';
    const text = formatNumber(value, { decimals: decimalsFor(Object.values({ ...path, ...own })) });
    const tone = fault?.variable === name && fault.period === period ? 'bad' : isGiven ? 'marked' : 'muted';
    return { text, value: String(value ?? ''), tone };
  }

  /** An empty cell goes back to the fill. One that is no number stops the whole edit. */
  function onedit(cells: GridEdit[]): void {
    const inside = cells.filter(({ row, column }) => row < periods.length && column < ordered.length);
    const numbers = numbersInCells(inside.map(({ text }) => text));
    const values = inside.map(({ row, column, text }, i) => {
      const [name, period, value] = [ordered[column].name, periods[row], numbers[i]];
      if (value !== undefined || text.trim() === '') return { name, period, value };
      throw new Refusal(`“${text}” for ${name} in ${period} ${whyNoNumber(text)}.`);
    });
    onchange(withPathValues(given, values));
  }
</script>

<div class="row">
  <h3 class="grow">{counted(variables.length, 'exogenous path')}</h3>
  {#if Object.keys(given).length > 0}<button type="button" class="link" onclick={() => onchange({})}>
      Clear all
    </button>{/if}
</div>
<div class="grid" style:height="{(Math.min(12, periods.length) + 2) * rowHeight}px">
  <Grid
    label="Exogenous paths"
    rows={periods.length}
    {columns}
    rowLabel={(row) => periods[row]}
    load={cellsFrom(cellAt)}
    version={[paths, given, fault?.period, columns]}
    {onedit}
  />
</div>
<p class="small muted">
  Grey figures are filled. Type or paste over them, and the forecast follows. Press Delete to have a cell filled again.
</p>

<style>
  .grid {
    display: flex;
    flex-direction: column;
  }
</style>
