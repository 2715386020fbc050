import { ignoreProgress, stage, type Progress } from '../common/progress';
import { Refusal } from '../common/refusal';
import type { ReadOptions } from '../data/reference';
import { epochs } from '../data/dates';
import type { Table } from '../data/table';
import type { OpenedFile } from '../data/read/reader';
import { columnsOfGrid } from '../data/read/grid-columns';
import { checkShape } from '../data/limits';
import { typeColumns } from '../data/read/type-columns';
import { openFile } from './data-readers';

/** Finds the table in an opened file, and what each of its columns holds. `used` are the options, given or detected. */
export function interpret(
  file: OpenedFile,
  fileName: string,
  options: ReadOptions,
  progress: Progress,
): { table: Table; used: ReadOptions } {
  const { content, sheet, encoding, epoch = epochs.spreadsheet } = file;
  if (file.table && !options.types && !options.allText) return { table: file.table, used: { sheet } };
  const separator = Array.isArray(content) ? undefined : content.delimited?.separator;
  const { columns, headerRow, warnings } = Array.isArray(content)
    ? { columns: content, headerRow: undefined, warnings: [] }
    : columnsOfGrid(content, fileName, options.headerRow);
  if (!columns[0]?.length) throw new Refusal(`${fileName} holds no rows of data.`);
  checkShape(columns[0].length, columns.length, fileName);

  const { table, decimal, dateOrder } = typeColumns(columns, { fileName, separator, epoch, options, progress });
  return {
    // Doubts about the figures matter most, and come first.
    table: { ...table, warnings: [...table.warnings, ...file.warnings, ...warnings] },
    used: { sheet, encoding, separator, headerRow, dateOrder, decimal: Array.isArray(content) ? undefined : decimal },
  };
}

/** The one way in for data, whatever the format. */
export async function readTable(
  bytes: Uint8Array,
  fileName: string,
  options: ReadOptions = {},
  progress: Progress = ignoreProgress,
): Promise<Table> {
  const file = await openFile(bytes, fileName, options);
  return interpret(file, fileName, options, stage(progress, 0.2, 1)).table;
}
