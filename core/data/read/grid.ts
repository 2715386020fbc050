/** Text is trimmed and never empty; a date is ISO text. */
export type Cell = string | number | null;

/** The cells of a text file or a sheet, before anything is known of header or types. */
export interface Grid {
  rows: number;
  /** How many cells the row has, empty ones included. */
  width(row: number): number;
  /** The row's number in the file, from 1. Empty rows need not be kept. */
  line(row: number): number;
  cell(row: number, column: number): Cell;
  /** The cell's value if it is plainly a number, with this character code as its decimal mark; otherwise NaN. */
  plainNumber(row: number, column: number, markCode: number): number;
  /** Of a workbook: the last column of the cells that are merged with this one. */
  mergedUpTo?(row: number, column: number): number | undefined;
  /** Of a text file, where a row of the wrong width means that cells have slipped. */
  delimited?: { separator: string; endsMidLine: boolean; isQuoted(row: number, column: number): boolean };
}

/** One column's cells, before its type is known. */
export interface RawColumn {
  name: string;
  description?: string;
  unit?: string;
  length: number;
  cell(row: number): Cell;
  plainNumber(row: number, markCode: number): number;
  line(row: number): number;
  /** Its file says that it holds categories, so digits in it are not numbers. */
  categorical?: boolean;
}

// eslint-disable-next-line no-control-regex
const invisible = /[\u0000\u001a\u00ad\u200b\u2060\ufeff]/g;

/** Trims, drops what cannot be seen, and writes each accent and space in one way. */
export function tidyText(text: string): string | null {
  if (text === '' || !/[^ -~]/.test(text)) return text.trim() || null;
  const visible = text.replace(invisible, '').replace(/\r\n?/g, '\n');
  return visible.replaceAll('\u00a0', ' ').normalize('NFC').trim() || null;
}

const finiteOrNaN = (cell: Cell | undefined): number =>
  typeof cell === 'number' && Number.isFinite(cell) ? cell : NaN;

export function gridOfRows(rows: readonly (readonly Cell[])[], lines: readonly number[]): Grid {
  return {
    rows: rows.length,
    width: (row) => rows[row].length,
    line: (row) => lines[row],
    cell: (row, column) => rows[row][column] ?? null,
    plainNumber: (row, column) => finiteOrNaN(rows[row][column]),
  };
}

/** A column of a format that keeps its data by column. NaN is missing. */
export function rawColumn(name: string, cells: ArrayLike<Cell>, more: Partial<RawColumn> = {}): RawColumn {
  return {
    name: tidyText(name) ?? '',
    length: cells.length,
    cell(row) {
      const cell = cells[row];
      return typeof cell === 'string' ? tidyText(cell) : Number.isNaN(cell) ? null : cell;
    },
    plainNumber: (row) => finiteOrNaN(cells[row]),
    line: (row) => row + 1,
    ...more,
  };
}

export function cellsOfRow(grid: Grid, row: number, most = Infinity): Cell[] {
  return Array.from({ length: Math.min(grid.width(row), most) }, (_, column) => grid.cell(row, column));
}

/** A row's first filled cell, if it has one. */
export function firstFilled(grid: Grid, row: number): Cell {
  for (let column = 0, width = grid.width(row); column < width; column++) {
    const cell = grid.cell(row, column);
    if (cell !== null) return cell;
  }
  return null;
}

/** A short piece of a file, to quote in a message. */
export function excerpt(text: string, most = 60): string {
  const start = text.slice(0, most).replace(/\s+/g, ' ');
  return text.length > most ? `${start}…` : start;
}
