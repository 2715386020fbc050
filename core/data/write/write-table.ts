import { Refusal } from '../../common/refusal';
import type { Table } from '../table';

export interface WriteOptions {
  /** Writes each period as the date of its first day. */
  periodsAsDates?: boolean;
}

export async function writeTable(_table: Table, fileName: string, _options: WriteOptions = {}): Promise<Uint8Array> {
  throw new Refusal(`${fileName} cannot be written by this version yet.`);
}
