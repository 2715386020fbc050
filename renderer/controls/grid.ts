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

/** From `start` up to, and without, `end`. */
export interface GridRange {
  rows: [start: number, end: number];
  columns: [start: number, end: number];
}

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

/** As spreadsheets take it from the clipboard. */
export function clipboardText(cells: GridCell[][]): string {
  const field = (text: string): string => (/["\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  // Text that starts like a formula must stay text when it is pasted.
  const safe = (text: string): string => (/^[-=+@]/.test(text) && Number.isNaN(Number(text)) ? `'${text}` : text);
  return cells.map((row) => row.map((cell) => field(safe(cell.value ?? cell.text))).join('\t')).join('\n');
}

function clipboardRows(text: string): string[][] {
  const rows: string[][] = [[]];
  const fields = /(?:"((?:[^"]|"")*)"(?=[\t\n])|([^\t\n]*))([\t\n])/g;
  for (const [, quoted, plain, end] of text.replace(/\r\n?/g, '\n').replace(/\n?$/, '\n').matchAll(fields)) {
    rows[rows.length - 1].push((quoted?.replaceAll('""', '"') ?? plain).replace(/^'(?=[-=+@])/, ''));
    if (end === '\n') rows.push([]);
  }
  return rows.slice(0, -1);
}

/** Pasted cells from the selection's corner; a single one fills the selection. */
export function editsOf(text: string, selection: GridSelection): GridEdit[] {
  const pasted = clipboardRows(text);
  const { rows, columns } = rangeOf(selection);
  if (pasted.flat().length > 1) {
    return pasted.flatMap((cells, i) => cells.map((text, j) => ({ row: rows[0] + i, column: columns[0] + j, text })));
  }
  return countFrom(...rows).flatMap((row) =>
    countFrom(...columns).map((column) => ({ row, column, text: pasted[0][0] })),
  );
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

const serials = new WeakMap<object, string>();

/** A `version` for cells that are made from an object, which is replaced whenever it changes. */
export function versionOf(source: object): string {
  const serial = serials.get(source) ?? Math.random().toString(36);
  serials.set(source, serial);
  return serial;
}
