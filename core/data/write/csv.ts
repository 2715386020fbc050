import { dateFromDays } from '../dates';
import type { Column, Table } from '../table';
import { firstDays } from '../time';

/** An apostrophe keeps a spreadsheet from running text as a formula. Our reader takes it off again. */
function field(text: string): string {
  const safe = /^'*[-=+@\t\r]/.test(text) ? `'${text}` : text;
  return /[",;|\t\r\n]|^#/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function fieldWriter(column: Column, periodsAsDates: boolean): (row: number) => string {
  if (column.type === 'number') {
    return (row) =>
      Number.isNaN(column.values[row])
        ? field(column.words?.get(row) ?? '')
        : String(column.values[row]).replace('Infinity', 'Inf');
  }
  const days = column.type === 'period' && periodsAsDates ? firstDays(column) : undefined;
  return (row) => (days ? (dateFromDays(days[row]) ?? '') : field(column.values[row] ?? ''));
}

export function writeCsv(table: Table, periodsAsDates: boolean): Uint8Array {
  const writers = table.columns.map((column) => fieldWriter(column, periodsAsDates));
  const chunks = [Buffer.from(`${table.columns.map((column) => field(column.name)).join()}\r\n`)];
  for (let start = 0; start < table.rows; start += 10_000) {
    let text = '';
    for (let row = start; row < Math.min(start + 10_000, table.rows); row++) {
      // A row of nothing but gaps would be skipped as an empty one.
      const line = writers.map((write) => write(row)).join();
      text += `${line.length < writers.length && table.columns[0].type === 'number' ? 'NA' : ''}${line}\r\n`;
    }
    chunks.push(Buffer.from(text));
  }
  // Excel needs the mark to read anything but ASCII; other programs are happier without it.
  const isAscii = chunks.every((chunk) => chunk.every((byte) => byte < 0x80));
  return Buffer.concat(isAscii ? chunks : [Buffer.from('\ufeff'), ...chunks]);
}
