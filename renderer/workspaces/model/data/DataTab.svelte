<script lang="ts">
  import { formatNumber } from '../../../../core/blocks/format';
  import { Refusal } from '../../../../core/common/refusal';
  import { ownDecimals } from '../../../../core/model/views/figures';
  import type { Overview } from '../../../../core/model/views/overview';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import Empty from '../../../controls/Empty.svelte';
  import { countFrom, numbersTyped, type GridCell, type GridEdit, type GridRange } from '../../../controls/grid/grid';
  import Grid from '../../../controls/grid/Grid.svelte';
  import TextField from '../../../controls/TextField.svelte';
  import { api } from '../../../engine/api';
  import type { Item } from '../../../engine/state.svelte';
  import { catalogueOf, searched } from '../../../variables/catalogue.svelte';
  import { bringDataToModel } from '../../scenario/forecast/new-data';

  const { item, overview }: { item: Item; overview: Overview } = $props();
  let search = $state('');
  let exogenousOnly = $state(false);
  let withHistory = $state(false);
  const catalogue = catalogueOf(() => item.id);
  const eligible = $derived.by(() => {
    const { variables = [], spare = [] } = catalogue.value ?? {};
    return exogenousOnly ? variables.filter(({ traits }) => traits.includes('exogenous')) : [...variables, ...spare];
  });
  const found = searched(
    () => item.id,
    () => eligible,
    () => search,
  );
  const rows = $derived(found.rows);

  const labelColumns = [
    { label: 'Variable', width: 150 },
    { label: 'Description', width: 190 },
  ];
  /** Any more would push the periods that are solved out of view. */
  const recentHistory = 2;
  const earlier = $derived(Math.max(0, overview.periods.indexOf(overview.window.start) - recentHistory));
  const first = $derived(withHistory ? 0 : earlier);
  const columns = $derived([
    ...labelColumns,
    ...overview.periods.slice(first).map((label) => ({ label, width: 96, numeric: true })),
  ]);
  const indexOf = (column: number): number => first + column - labelColumns.length;

  function cellOf(value = NaN): GridCell {
    if (!Number.isFinite(value)) return { text: '' };
    return {
      text: formatNumber(value, Number.isInteger(value) ? { decimals: 0 } : ownDecimals(value)),
      value: String(value),
    };
  }

  async function load(range: GridRange): Promise<GridCell[][]> {
    const shown = rows.slice(...range.rows);
    const [start, end] = range.columns.map((column) => Math.max(0, indexOf(column)));
    const series = await api.models.cells({ id: item.id, names: shown.map(({ name }) => name), start, end });
    return shown.map(({ name, description }, i) =>
      countFrom(...range.columns).map((column): GridCell => {
        if (column < labelColumns.length) return column === 0 ? { text: name } : { text: description, tone: 'muted' };
        return cellOf(series[i]?.[indexOf(column) - start]);
      }),
    );
  }

  function edit(edits: GridEdit[]): unknown {
    if (edits.some(({ column }) => column < labelColumns.length))
      throw new Refusal('Only values are edited here. For descriptions, choose “Describe the variables” in the panel.');
    if (edits.some(({ row, column }) => row >= rows.length || column >= columns.length))
      throw new Refusal('The pasted cells reach beyond the grid, so nothing was changed. Add periods, or paste fewer.');
    const numbers = numbersTyped(edits.map(({ text }) => text));
    const cells = edits.map(({ row, column }, i) => ({
      name: rows[row].name,
      index: indexOf(column),
      value: numbers[i] ?? null,
    }));
    return bringDataToModel(item.id, { cells }, () => api.models.setCells({ id: item.id, cells }));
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
{:else if catalogue.value && !found.pending}
  <Empty title="No variables" text={found.whyNone} />
{/if}

<style>
  .search {
    width: 280px;
  }
</style>
