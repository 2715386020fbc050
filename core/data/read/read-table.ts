import { Refusal } from '../../common/refusal';
import type { ReadOptions } from '../reference';
import type { Table } from '../table';

export const isDataFile = (fileName: string): boolean => /\.csv$/i.test(fileName);

export async function readTable(_bytes: Uint8Array, fileName: string, _options: ReadOptions = {}): Promise<Table> {
  throw new Refusal(`${fileName} cannot be read by this version yet.`);
}
