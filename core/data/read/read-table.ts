import { Refusal } from '../../common/refusal';
import { formatPeriod, parsePeriod } from '../period';
import type { ReadOptions } from '../reference';
import type { Column, Table } from '../table';

export const isDataFile = (fileName: string): boolean => /\.csv$/i.test(fileName);

function typed(name: string, cells: (string | null)[]): Column {
  const values = Float64Array.from(cells, (cell) => (cell === null || cell === 'NA' ? NaN : Number(cell)));
  if (cells.every((cell, row) => cell === null || cell === 'NA' || !Number.isNaN(values[row]))) {
    return { name, type: 'number', values };
  }
  const months = cells.map((cell) => /^(\d{4})-(\d\d)-01$/.exec(cell ?? ''));
  if (months.every((month) => month !== null)) {
    const ordinals = months.map((month) => Number(month[1]) * 12 + Number(month[2]) - 1);
    const step = [12, 3].find((size) => ordinals.every((ordinal) => ordinal % size === 0)) ?? 1;
    const frequency = step === 12 ? 'annual' : step === 3 ? 'quarterly' : 'monthly';
    return { name, type: 'period', values: ordinals.map((ordinal) => formatPeriod(frequency, ordinal / step)) };
  }
  return { name, type: cells.every((cell) => cell === null || parsePeriod(cell)) ? 'period' : 'text', values: cells };
}

export async function readTable(bytes: Uint8Array, fileName: string, options: ReadOptions = {}): Promise<Table> {
  if (!isDataFile(fileName)) throw new Refusal(`${fileName} cannot be read by this version yet.`);
  const { default: Papa } = await import('papaparse');
  const [header, ...rows] = Papa.parse<string[]>(new TextDecoder().decode(bytes), { skipEmptyLines: true }).data;
  const columns = header.map((name, j): Column => {
    const values = rows.map((row) => row[j]?.trim() || null);
    return options.allText ? { name, type: 'text', values } : typed(name, values);
  });
  return { rows: rows.length, columns, warnings: [] };
}
