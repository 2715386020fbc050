<script lang="ts">
  import { formatNumber, missingMark } from '../../../core/blocks/format';
  import type { CellRange, ColumnOutline, Outline } from '../../../core/data/outline';
  import { keyNames } from '../../../core/data/structure';
  import { versionOf, type GridCell, type GridEdit, type GridSelection } from '../../controls/grid/grid';
  import Grid from '../../controls/grid/Grid.svelte';
  import { typeNames } from './words';

  type Value = string | number | null;

  interface Props {
    label: string;
    outline: Outline;
    /** Fewer than the table has, for a preview. */
    rows?: number;
    load(range: CellRange): Value[][] | Promise<Value[][]>;
    selection?: GridSelection;
    onedit?(cells: GridEdit[]): unknown;
  }

  let {
    label,
    outline,
    rows = outline.rows,
    load,
    selection = $bindable({ row: 0, column: 0 }),
    onedit,
  }: Props = $props();
  const { structure } = $derived(outline);
  const keys = $derived(keyNames(structure));
  const roleOf = (name: string): string | undefined =>
    name === structure.time ? 'Time' : name === structure.unit ? 'Panel unit' : undefined;

  const columns = $derived(
    outline.columns.map(({ name, type, unit, description, length }) => ({
      label: name,
      note: roleOf(name) ?? unit ?? typeNames[type],
      title: description ? `${name}: ${description}` : name,
      width: Math.round(Math.min(260, Math.max(80, 7.8 * Math.max(length, Math.min(name.length + 1, 24)) + 20))),
      numeric: type === 'number',
    })),
  );
  const pinned = $derived(
    Math.max(
      0,
      outline.columns.findIndex(({ name }) => !keys.includes(name)),
    ),
  );

  function shown(value: Value, column: ColumnOutline | undefined): GridCell {
    if (value === null) return { text: missingMark, value: '', tone: 'muted' };
    if (typeof value === 'string') return { text: value, tone: column?.type === 'number' ? 'bad' : undefined };
    if (!column || keys.includes(column.name) || !Number.isFinite(value)) return { text: String(value) };
    // A figure that the column's decimals would show as nothing gets its own.
    const vanishes = value !== 0 && Math.abs(value) < 10 ** -column.decimals;
    const hasFraction = column.decimals === 0 && !Number.isInteger(value) && Math.abs(value) < 1e5;
    return {
      text: formatNumber(value, vanishes || hasFraction ? {} : { decimals: column.decimals }),
      value: String(value),
    };
  }

  async function loadCells(range: CellRange): Promise<GridCell[][]> {
    const about = outline.columns.slice(...range.columns);
    return (await load(range)).map((row) => row.map((value, j) => shown(value, about[j])));
  }

  let grid = $state<ReturnType<typeof Grid>>();
  export const focus = (): void => grid?.focus();
</script>

<Grid
  bind:this={grid}
  {label}
  {rows}
  {columns}
  {pinned}
  load={loadCells}
  version={versionOf(outline)}
  bind:selection
  {onedit}
/>
