import type { CellObject } from '@e965/xlsx';
import { Refusal } from '../../common/refusal';
import { dateFromDays, epochs } from '../dates';
import type { Column, Table } from '../table';
import { firstDays } from '../time';

const sheetLimits = { rows: 1_048_575, columns: 16_384, cells: 5_000_000, text: 32_767 };

/** Typed as text, a cell is never a formula, whatever it starts with. */
const textCell = (text: string | null | undefined): CellObject =>
  text ? { t: 's', v: text.slice(0, sheetLimits.text) } : { t: 'z' };

function cellWriter(column: Column, periodsAsDates: boolean): (row: number) => CellObject {
  if (column.type === 'number') {
    return (row) =>
      Number.isFinite(column.values[row])
        ? { t: 'n', v: column.values[row] }
        : textCell(Number.isNaN(column.values[row]) ? column.words?.get(row) : String(column.values[row]));
  }
  if (column.type === 'text' || !periodsAsDates) return (row) => textCell(column.values[row]);
  const days = firstDays(column);
  // Excel's calendar is right only from March 1900.
  return (row) =>
    days[row] + epochs.spreadsheet > 60
      ? { t: 'n', v: days[row] + epochs.spreadsheet, z: 'yyyy-mm-dd' }
      : textCell(dateFromDays(days[row]));
}

export async function writeXlsx(table: Table, periodsAsDates: boolean): Promise<Uint8Array> {
  const { rows, columns } = table;
  if (rows > sheetLimits.rows || columns.length > sheetLimits.columns || rows * columns.length > sheetLimits.cells) {
    throw new Refusal('These data are too large for a workbook. Export them as CSV.');
  }
  const { utils, write } = await import('@e965/xlsx');
  const writers = columns.map((column) => cellWriter(column, periodsAsDates));
  const body = Array.from({ length: rows }, (_, row) => writers.map((cellAt) => cellAt(row)));
  const sheet = {
    '!data': [columns.map((column) => textCell(column.name)), ...body],
    '!ref': utils.encode_range({ s: { r: 0, c: 0 }, e: { r: rows, c: columns.length - 1 } }),
    '!cols': columns.map((column) => ({ wch: Math.min(40, Math.max(12, column.name.length + 2)) })),
  };
  return write(utils.book_new(sheet, 'Data'), { type: 'buffer', bookType: 'xlsx', compression: true, bookSST: true });
}
