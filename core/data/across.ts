import type { Table } from './table';

export interface TurnOptions {
  unit?: string;
  time?: string;
}

export const turnIfAcross = (table: Table, _options: TurnOptions = {}): Table => table;
