import { Refusal } from '../../common/refusal';
import type { Table } from '../table';
import { writeCsv } from './csv';
import { writeRds } from './rds';
import { writeXlsx } from './xlsx';

export interface WriteOptions {
  /** Writes each period as the date of its first day. */
  periodsAsDates?: boolean;
}

const writers = new Map<string, (table: Table, periodsAsDates: boolean) => Uint8Array | Promise<Uint8Array>>([
  ['csv', writeCsv],
  ['xlsx', writeXlsx],
  ['rds', writeRds],
]);

/** The table in the format that the file's name ends with. */
export async function writeTable(table: Table, fileName: string, options: WriteOptions = {}): Promise<Uint8Array> {
  const write = writers.get(fileName.slice(fileName.lastIndexOf('.') + 1).toLowerCase());
  if (!write) throw new Refusal(`Data cannot be written as ${fileName}. End the name with .csv, .xlsx or .rds.`);
  return write(table, options.periodsAsDates ?? false);
}
