import { Refusal } from '../common/refusal';
import { counted } from '../common/words';

export const megabyte = 1024 ** 2;

/** Far above real use, and within what a laptop can hold. */
export const limits = {
  /** A text file, or what a compressed file or archive unpacks to. */
  unpackedBytes: 500 * megabyte,

  rows: 10_000_000,
  columns: 50_000,
  cells: 50_000_000,
  /** Over all its sheets. A workbook's cells take far more memory than those of a text file. */
  workbookCells: 10_000_000,
  /** Lists within lists in an R file. */
  nesting: 100,
};

export function checkShape(rows: number, columns: number, fileName: string): void {
  const past =
    (rows > limits.rows && counted(limits.rows, 'row')) ||
    (columns > limits.columns && counted(limits.columns, 'column')) ||
    (rows * columns > limits.cells && counted(limits.cells, 'cell'));
  if (past) throw new Refusal(`${fileName} has more than the limit of ${past}. Split it, or save only what you need.`);
}

export function checkWorkbookCells(cells: number, fileName: string): void {
  if (cells <= limits.workbookCells) return;
  const limit = counted(limits.workbookCells, 'cell');
  throw new Refusal(`${fileName} has more than the limit of ${limit} for a workbook. Save it as CSV.`);
}

export function tooLargeUnpacked(fileName: string, limit = limits.unpackedBytes): Refusal {
  return new Refusal(`${fileName} unpacks to more than the limit of ${Math.round(limit / megabyte)} MB.`);
}

export function damaged(fileName: string, what = 'file'): Refusal {
  return new Refusal(
    `${fileName} is not a whole ${what}: it is damaged or truncated, as when a download is cut off. Save or download it again.`,
  );
}
