import { Refusal } from '../../common/refusal';
import { counted, listInWords } from '../../common/words';
import { findBody, rowsInWords } from './body';
import { unitIn } from './facts';
import { cellsOfRow, type Grid, type RawColumn } from './grid';
import { findHeader } from './header';
import { descriptionsRow, headerNames, nameOf } from './header-names';
import { checkShape } from '../limits';

export interface GridColumns {
  columns: RawColumn[];
  /** The header's row in the file, or 0 if there is none. */
  headerRow: number;
  warnings: string[];
}

/** The column holds 1, 2, 3 or 0, 1, 2, as R and pandas write before each row. */
function countsRows(grid: Grid, rows: Int32Array, column = 0): boolean {
  const numberIn = (row: number): number => {
    const cell = grid.cell(row, column);
    return typeof cell === 'number' || /^(0|[1-9]\d*)$/.test(cell ?? '') ? Number(cell) : NaN;
  };
  // A filter leaves gaps in the numbers.
  const rises = rows.every((row, i) => i === 0 || numberIn(row) > numberIn(rows[i - 1]));
  return rises && numberIn(rows[0]) < 1000 && rows.every((row) => Number.isInteger(numberIn(row)));
}

/** In a text file, a row with too many cells has slipped out of its columns, and one with too few may have. */
function checkWidths(grid: Grid, rows: Int32Array, names: string[], fileName: string): string[] {
  const named = names.findLastIndex(Boolean) + 1;
  const usual = grid.width(rows[rows.length >> 1]);
  const odd: number[] = [];
  for (const row of rows) {
    const width = grid.width(row);
    if (width > names.length && cellsOfRow(grid, row).findLastIndex((cell) => cell !== null) >= names.length) {
      throw new Refusal(
        `Row ${grid.line(row)} of ${fileName} has ${counted(width, 'cell')}, but the header has ${names.length}. Put text or numbers that hold the separator in quotation marks, or set the option "separator" or "headerRow".`,
        { line: grid.line(row) },
      );
    }
    if (width < named || width > Math.max(names.length, usual)) odd.push(row);
  }
  const last = grid.rows - 1;
  if (odd.length === 1 && odd[0] === last && grid.width(last) < named && grid.delimited?.endsMidLine) {
    throw new Refusal(`${fileName} seems to be cut off: it ends in the middle of row ${grid.line(last)}.`, {
      line: grid.line(last),
    });
  }
  if (odd.length === 0) return [];
  return [
    `The number of cells differs from the header's ${named} in ${rowsInWords(grid, odd)}. Cells were matched to columns from the left: check that each is in the correct column.`,
  ];
}

/** Finds the table among a grid's cells. */
export function columnsOfGrid(grid: Grid, fileName: string, headerRow?: number): GridColumns {
  const header = findHeader(grid, fileName, headerRow);
  const { names, top } = headerNames(grid, header);
  const { rows, unitsRow, besideHeader, warnings } = findBody(grid, header, top, fileName);
  const described = descriptionsRow(grid, header, names, besideHeader);
  const widest = rows.reduce((most, row) => Math.max(most, grid.width(row)), 0);
  checkShape(rows.length, Math.max(widest, names.length), fileName);

  if (header.row === undefined) {
    warnings.push('No header was found, so the columns are numbered. If there is one, set the option "headerRow".');
  } else if (grid.delimited) {
    // R's write.table gives the row names no place in the header.
    const oneMore = rows.every((row) => grid.width(row) === names.length + 1 && grid.cell(row, 0) !== null);
    const lastIsFilled = (): boolean => rows.some((row) => grid.cell(row, names.length) !== null);
    if (oneMore && lastIsFilled() && (grid.delimited.isQuoted(rows[0], 0) || countsRows(grid, rows))) names.unshift('');
    warnings.push(...checkWidths(grid, rows, names, fileName));
  }

  const textIn = (row: number | undefined, column: number) =>
    row === undefined ? undefined : nameOf(grid.cell(row, column)) || undefined;
  const unitOf = (column: number) =>
    (header.facts && unitIn(header.facts, column)) ?? textIn(unitsRow, column)?.replace(/^[([](.*)[)\]]$/, '$1');
  const columns: RawColumn[] = [];
  const [empty, unnamed]: string[][] = [[], []];
  for (let column = 0; column < Math.max(widest, names.length); column++) {
    if (!names[column]) {
      if (rows.every((row) => grid.cell(row, column) === null)) {
        empty.push(String(column + 1));
        continue;
      }
      if (column === empty.length && names.filter(Boolean).length > 1 && countsRows(grid, rows, column)) {
        warnings.push('Skipped the first column, which has no header and only numbers the rows.');
        continue;
      }
      // The labels of a printed table's rows seldom have a header.
      if (columns.length > 0 || header.columns[column] === 'number') unnamed.push(`"column ${column + 1}"`);
    }
    columns.push({
      name: names[column] || `column ${column + 1}`,
      description: header.columns[column] === 'number' ? textIn(described, column) : undefined,
      unit: header.columns[column] === 'time' ? undefined : unitOf(column),
      length: rows.length,
      cell: (row) => grid.cell(rows[row], column),
      plainNumber: (row, markCode) => grid.plainNumber(rows[row], column, markCode),
      line: (row) => grid.line(rows[row]),
    });
  }
  if (empty.length > 0) {
    warnings.push(
      `Skipped ${empty.length === 1 ? 'column' : 'columns'} ${listInWords(empty, 5)}, with neither a header nor values.`,
    );
  }
  if (unnamed.length > 0 && header.row !== undefined) {
    warnings.push(`Values without a header were named ${listInWords(unnamed, 5)}.`);
  }
  return { columns, headerRow: header.row === undefined ? 0 : grid.line(header.row), warnings };
}
