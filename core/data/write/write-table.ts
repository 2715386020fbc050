import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import type { Table } from '../table';
import { writeCsv } from './csv';
import { writeRds } from './rds';
import { writeXlsx } from './xlsx';

interface DataWriter {
  ending: string;
  label: string;
  write(table: Table, periodsAsDates: boolean): Uint8Array | Promise<Uint8Array>;
}

export const dataWriters: DataWriter[] = [
  { ending: 'xlsx', label: 'Excel', write: writeXlsx },
  { ending: 'csv', label: 'CSV', write: writeCsv },
  { ending: 'rds', label: 'an R file', write: writeRds },
];

export const writerFor = (name: string) => dataWriters.find(({ ending }) => name.toLowerCase().endsWith(`.${ending}`));

/** The table in the format that the file's name ends with. A period as a date is its first day. */
export async function writeTable(table: Table, fileName: string, { periodsAsDates = false } = {}): Promise<Uint8Array> {
  const writer = writerFor(fileName);
  if (writer) return writer.write(table, periodsAsDates);
  const endings = dataWriters.map(({ ending }) => `.${ending}`);
  throw new Refusal(
    `Data cannot be written as ${fileName}. End the name with ${listInWords(endings.sort(), 9, 'or')}.`,
  );
}
