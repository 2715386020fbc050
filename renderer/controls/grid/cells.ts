import { live } from '../../engine/live.svelte';
import { holds, type GridCell, type GridRange } from './grid';
import type { GridWindow } from './window.svelte';

interface Source {
  rows: number;
  columns: number;
  version: unknown;
  load(range: GridRange): GridCell[][] | Promise<GridCell[][]>;
}

/** In blocks, with a margin, so that most scrolling asks for nothing. */
function around(first: number, last: number, block: number, count: number): [number, number] {
  const [before, after] = [Math.floor(first / block) - 1, Math.floor(last / block) + 2];
  return [Math.max(0, before * block), Math.min(count, after * block)];
}

/** Keeps the cells in and around a grid's window loaded. */
export function cellsNear(view: GridWindow, source: () => Source) {
  const answer = live(
    () => ({
      version: source().version,
      pinned: view.pinned,
      rows: around(view.rows[0] ?? 0, view.rows.at(-1) ?? 0, 60, source().rows),
      columns: around(view.left, view.columns.at(-1) ?? 0, 10, source().columns),
    }),
    ({ rows, columns, pinned }) => {
      const ranges: GridRange[] = [{ rows, columns }];
      if (pinned > 0 && columns[0] > 0) ranges.push({ rows, columns: [0, pinned] });
      return Promise.all(ranges.map(async (range) => ({ range, cells: await source().load(range) })));
    },
  );

  function cellAt(row: number, column: number): GridCell | undefined {
    const part = answer.value?.find(({ range }) => holds(range, row, column));
    return part?.cells[row - part.range.rows[0]]?.[column - part.range.columns[0]];
  }
  return { answer, cellAt };
}
