<script lang="ts">
  import { Refusal } from '../../../../core/common/refusal';
  import { numbersInCells, whyNoNumber } from '../../../../core/data/spelling/typed';
  import { ownDecimals } from '../../../../core/model/views/figures';
  import type { Overview } from '../../../../core/model/views/overview';
  import { isPattern, searchVariables } from '../../../../core/model/views/search';
  import { formatNumber } from '../../../../core/report/format';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import Empty from '../../../controls/Empty.svelte';
  import { countFrom, type GridCell, type GridEdit, type GridRange } from '../../../controls/grid';
  import Grid from '../../../controls/Grid.svelte';
  import TextField from '../../../controls/TextField.svelte';
  import { api } from '../../../engine/api';
  import type { Item } from '../../../engine/state.svelte';
  import { catalogueOf, matchesOf } from '../catalogue.svelte';

  const { item, overview }: { item: Item; overview: Overview } = $props();
  let search = $state('');
  let exogenousOnly = $state(false);
  let withHistory = $state(false);
  const catalogue = catalogueOf(() => item.id);
  const matches = matchesOf(
    () => item.id,
    () => (isPattern(search) ? search : ''),
  );
  const rows = $derived.by(() => {
    const eligible =
      catalogue.value?.variables.filter(({ traits }) => !exogenousOnly || traits.includes('exogenous')) ?? [];
    const matched = new Set(matches.value);
    return isPattern(search) ? eligible.filter(({ name }) => matched.has(name)) : searchVariables(eligible, search);
  });

  const labelColumns = [
    { label: 'Variable', width: 150 },
    { label: 'Description', width: 190 },
  ];
  /** The periods just before the window are what its lags read. */
  const recentHistory = 4;
  const earlier = $derived(Math.max(0, overview.periods.indexOf(overview.window.start) - recentHistory));
  const first = $derived(withHistory ? 0 : earlier);
  const columns = $derived([
    ...labelColumns,
    ...overview.periods.slice(first).map((label) => ({ label, width: 96, numeric: true })),
  ]);
  const placeOf = (column: number): number => first + column - labelColumns.length;

  function cellOf(value = NaN): GridCell {
    if (!Number.isFinite(value)) return { text: '' };
    return {
      text: formatNumber(value, Number.isInteger(value) ? { decimals: 0 } : ownDecimals(value)),
      value: String(value),
    };
  }

  async function load(range: GridRange): Promise<GridCell[][]> {
    const shown = rows.slice(...range.rows);
    const [start, end] = range.columns.map((column) => Math.max(0, placeOf(column)));
    const series = await api.models.cells({ id: item.id, names: shown.map(({ name }) => name), start, end });
    return shown.map(({ name, description }, i) =>
      countFrom(...range.columns).map((column): GridCell => {
        if (column < labelColumns.length) return column === 0 ? { text: name } : { text: description, tone: 'muted' };
        return cellOf(series[i]?.[placeOf(column) - start]);
      }),
    );
  }

  function edit(edits: GridEdit[]): unknown {
    const inside = edits.filter(
      ({ row, column }) => row < rows.length && column >= labelColumns.length && column < columns.length,
    );
    if (inside.length === 0)
      throw new Refusal('Only values are edited here. Names and descriptions are under Equations.');
    const numbers = numbersInCells(inside.map(({ text }) => text));
    const cells = inside.map(({ row, column, text }, i) => {
      const value = text.trim() ? numbers[i] : null;
      if (value === undefined) throw new Refusal(`“${text}” ${whyNoNumber(text)}. Nothing was changed.`);
      return { name: rows[row].name, place: placeOf(column), value };
    });
    return api.models.setCells({ id: item.id, cells });
  }
</script>

<div class="row wrap">
  <div class="search">
    <TextField label="Search variables" hideLabel placeholder="Search words, or GDP* or #group" bind:value={search} />
  </div>
  <Checkbox toggle label="Exogenous only" bind:checked={exogenousOnly} />
  {#if earlier > 0}<Checkbox toggle label="All history" bind:checked={withHistory} />{/if}
</div>
{#if rows.length > 0}
  <Grid
    label="The model’s data"
    rows={rows.length}
    {columns}
    {load}
    pinned={1}
    version={[item.signature, first, rows.map(({ name }) => name).join()]}
    onedit={edit}
  />
{:else if catalogue.value}
  <Empty title="No variable matches" text="Try fewer words, or * for any letters." />
{/if}

<style>
  .search {
    width: 280px;
  }
</style>
