import { pastedRows } from '../../core/data/spelling/typed';
import { countFrom, rangeOf, type GridCell, type GridEdit, type GridSelection } from './grid';

/** As spreadsheets take it from the clipboard. */
export function clipboardText(cells: GridCell[][]): string {
  const field = (text: string): string => (/["\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  // Text that starts like a formula must stay text when it is pasted.
  const safe = (text: string): string => (/^[-=+@]/.test(text) && Number.isNaN(Number(text)) ? `'${text}` : text);
  return cells.map((row) => row.map((cell) => field(safe(cell.value ?? cell.text))).join('\t')).join('\n');
}

/** Pasted cells from the selection's corner; a single one fills the selection. */
export function editsOf(text: string, selection: GridSelection): GridEdit[] {
  const pasted = pastedRows(text);
  const { rows, columns } = rangeOf(selection);
  if (pasted.flat().length > 1) {
    return pasted.flatMap((cells, i) => cells.map((text, j) => ({ row: rows[0] + i, column: columns[0] + j, text })));
  }
  return countFrom(...rows).flatMap((row) =>
    countFrom(...columns).map((column) => ({ row, column, text: pasted[0][0] })),
  );
}
