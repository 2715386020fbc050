import { Refusal } from '../../../core/common/refusal';
import type { CellRange } from '../../../core/data/outline';
import { numbersInCells, whyNoNumber } from '../../../core/data/spelling/typed';

export interface GridColumn {
  label: string;
  /** A second line in the header, such as the type or the unit. */
  note?: string;
  /** Its tooltip. */
  title?: string;
  /** In pixels. */
  width: number;
  numeric?: boolean;
}

export interface GridCell {
  text: string;
  /** What is copied and edited, where that is fuller than the text. */
  value?: string;
  tone?: 'muted' | 'bad' | 'marked';
}

export interface GridPlace {
  row: number;
  column: number;
}

/** The current cell, and the opposite corner of the range if more is selected. */
export interface GridSelection extends GridPlace {
  to?: GridPlace;
}

export type GridRange = CellRange;

export interface GridEdit extends GridPlace {
  text: string;
}

export function rangeOf({ row, column, to = { row, column } }: GridSelection): GridRange {
  return {
    rows: [Math.min(row, to.row), Math.max(row, to.row) + 1],
    columns: [Math.min(column, to.column), Math.max(column, to.column) + 1],
  };
}

export const holds = ({ rows, columns }: GridRange, row: number, column: number): boolean =>
  row >= rows[0] && row < rows[1] && column >= columns[0] && column < columns[1];

export const countFrom = (start: number, end: number): number[] =>
  Array.from({ length: Math.max(0, end - start) }, (_, i) => start + i);

/** A `load` for cells that are all at hand. */
export function cellsFrom(cellAt: (row: number, column: number) => GridCell): (range: GridRange) => GridCell[][] {
  return ({ rows, columns }) =>
    countFrom(...rows).map((row) => countFrom(...columns).map((column) => cellAt(row, column)));
}

/** The numbers that were typed or pasted, with none for an empty cell. One that is no number refuses them all. */
export function numbersTyped(texts: readonly string[]): (number | undefined)[] {
  return numbersInCells(texts).map((number, i) => {
    if (number !== undefined || texts[i].trim() === '') return number;
    throw new Refusal(`“${texts[i]}” ${whyNoNumber(texts[i])}. Nothing was changed.`);
  });
}

/** Where a key leads from a cell, or nothing if it is no key of movement. The place may lie outside the grid. */
export function placeAfter(event: KeyboardEvent, { row, column }: GridPlace, page: number): GridPlace | undefined {
  const far = event.ctrlKey || event.metaKey;
  const step = far ? Infinity : 1;
  const places: Record<string, GridPlace> = {
    ArrowUp: { row: row - step, column },
    ArrowDown: { row: row + step, column },
    ArrowLeft: { row, column: column - step },
    ArrowRight: { row, column: column + step },
    PageUp: { row: row - page, column },
    PageDown: { row: row + page, column },
    Home: { row: far ? 0 : row, column: 0 },
    End: { row: far ? Infinity : row, column: Infinity },
  };
  return places[event.key];
}

/** The rows and columns to move by, if the key ends the typing in a cell. */
export function stepAfterTyping(event: KeyboardEvent): number[] | undefined {
  const back = event.shiftKey ? -1 : 1;
  const steps: Record<string, number[]> = {
    Enter: [back, 0],
    Tab: [0, back],
    ArrowDown: [1, 0],
    ArrowUp: [-1, 0],
    Escape: [0, 0],
  };
  return steps[event.key];
}

const serials = new WeakMap<object, string>();

/** A `version` for cells that are made from an object, which is replaced whenever it changes. */
export function versionOf(source: object): string {
  const serial = serials.get(source) ?? Math.random().toString(36);
  serials.set(source, serial);
  return serial;
}
