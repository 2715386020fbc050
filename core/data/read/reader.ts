import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { namesInWords } from '../columns';
import type { ReadOptions } from '../reference';
import type { Table } from '../table';
import type { Grid, RawColumn } from './grid';

/** A grid in which the table is still to be found, or columns that the format names. */
export interface OpenedFile {
  content: Grid | RawColumn[];
  /** The same, from a format that states every column's type. */
  table?: Table;
  /** Days from the format's day zero to 1970, if it is not a spreadsheet's. */
  epoch?: number;
  sheets?: string[];
  sheet?: string;
  encoding?: string;
  warnings: string[];
}

export interface DataReader {
  label: string;
  endings: string[];
  /** Programs often save plain text or a web page under these endings. */
  mayBeText?: boolean;
  /** Goes by what the file holds, since its name often misleads. */
  recognises(bytes: Uint8Array, fileName: string): boolean;
  open(bytes: Uint8Array, fileName: string, options: ReadOptions): OpenedFile | Promise<OpenedFile>;
}

export function choose<Part extends { name: string }>(
  parts: Part[],
  wanted: string,
  what: string,
  fileName: string,
): Part {
  const alike = parts.filter((part) => part.name.trim().toLowerCase() === wanted.trim().toLowerCase());
  const found = parts.find((part) => part.name === wanted) ?? (alike.length === 1 ? alike[0] : undefined);
  if (found) return found;
  throw new Refusal(`${fileName} has no ${what} "${wanted}". It has ${namesInWords(parts)}.`, { field: 'sheet' });
}

export function choiceWarning(chosen: string, names: string[], what: string): string[] {
  const others = names.filter((name) => name !== chosen).map((name) => `"${name}"`);
  return others.length === 0
    ? []
    : [`Read the ${what} "${chosen}". To read ${listInWords(others, 5, 'or')}, set the option "sheet".`];
}
