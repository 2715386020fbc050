import { Refusal } from '../../../core/common/refusal';
import { markProvedBy } from '../../../core/data/spelling/numbers';
import { pastedRows } from '../../../core/data/spelling/typed';
import { countFrom, rangeOf, type GridCell, type GridEdit, type GridSelection } from './grid';

/** That of the user's system, and so of their spreadsheet. */
export const localDecimalMark = (): '.' | ',' => ((1.5).toLocaleString().includes(',') ? ',' : '.');

/** As spreadsheets take it from the clipboard. `numeric` tells the columns of numbers, from the first that is copied. */
export function clipboardText(cells: GridCell[][], numeric: (column: number) => boolean): string {
  const field = (text: string): string => (/["\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  function written({ text, value = text }: GridCell, column: number): string {
    // Text that starts like a formula must stay text when it is pasted.
    if (Number.isNaN(Number(value))) return field(/^[-=+@]/.test(value) ? `'${value}` : value);
    return numeric(column) ? value.replace('.', localDecimalMark()) : value;
  }
  return cells.map((row) => row.map(written).join('\t')).join('\n');
}

/** Where the decimal mark is a comma, 1,234 has decimals, and 1.234 may come from a spreadsheet or from anywhere else. */
function inLocalMark(edits: GridEdit[]): void {
  const proved = edits.map(({ text }) => markProvedBy(text));
  if (proved.includes('.') || proved.includes(',')) return;
  for (const edit of edits.filter((_, i) => proved[i] === 'either')) {
    const { text } = edit;
    if (text.includes(',')) edit.text = text.replace(',', '.');
    else
      throw new Refusal(
        `"${text}" may mean ${text.replace('.', '')} or ${text.replace('.', ',')}. Copy the cells without points between the thousands, or with a decimal comma.`,
      );
  }
}

/** Pasted cells from the selection's corner; a single one fills the selection. */
export function editsOf(text: string, selection: GridSelection, numeric: (column: number) => boolean): GridEdit[] {
  const pasted = pastedRows(text);
  const { rows, columns } = rangeOf(selection);
  const edits =
    pasted.flat().length > 1
      ? pasted.flatMap((cells, i) => cells.map((text, j) => ({ row: rows[0] + i, column: columns[0] + j, text })))
      : countFrom(...rows).flatMap((row) =>
          countFrom(...columns).map((column) => ({ row, column, text: pasted[0][0] })),
        );
  if (localDecimalMark() === ',') inLocalMark(edits.filter(({ column }) => numeric(column)));
  return edits;
}
