import zlib from 'node:zlib';
import type { Compressors, FileMetaData, SchemaElement, SchemaTree } from 'hyparquet';
import { Refusal } from '../../../common/refusal';
import { formatPeriod } from '../../period';
import { dateFromDays, dateFromUnknownZone } from '../../dates';
import { fromSinglePrecision } from '../../spelling/numbers';
import { rawColumn, type Cell, type RawColumn } from '../../read/grid';
import type { DataReader } from '../../read/reader';
import { startsWith } from '../../read/unpack';
import { checkShape, damaged, limits, tooLargeUnpacked } from '../../limits';

interface PandasNotes {
  columns?: { field_name: string; numpy_type: string }[];
  index_columns?: unknown[];
}

const notesOf = (metadata: FileMetaData, writer: string) =>
  JSON.parse(metadata.key_value_metadata?.find(({ key }) => key === writer)?.value ?? '{}');

const pandasNotes = (metadata: FileMetaData): PandasNotes => notesOf(metadata, 'pandas');

/** The columns of numbers and text. The others are lists, records, or the shapes of a map. */
function flatColumns(fields: SchemaTree[], metadata: FileMetaData, fileName: string, warnings: string[]) {
  const names = new Set<string>();
  const shapes = new Set(Object.keys(notesOf(metadata, 'geo').columns ?? {}));
  return fields.flatMap(({ children, element }) => {
    const { name, logical_type, repetition_type } = element;
    if (names.has(name)) throw new Refusal(`${fileName} has two columns named "${name}". Rename one of them.`);
    names.add(name);
    const isShape = shapes.has(name) || logical_type?.type.startsWith('GEO');
    if (children.length === 0 && repetition_type !== 'REPEATED' && !isShape) return [element];
    warnings.push(`Skipped the column "${name}", which holds neither numbers nor text.`);
    return [];
  });
}

/** pandas keeps a period as a count from 1970, and says of what only in its own notes. */
function pandasPeriods(metadata: FileMetaData): Map<string, (count: number) => Cell> {
  const { columns = [] } = pandasNotes(metadata);
  const readers = new Map<string | undefined, (count: number) => Cell>([
    ['A', (count) => 1970 + count],
    ['Y', (count) => 1970 + count],
    ['Q', (count) => formatPeriod('quarterly', 1970 * 4 + count)],
    ['M', (count) => formatPeriod('monthly', 1970 * 12 + count)],
    ['D', dateFromDays],
  ]);
  return new Map(
    columns.flatMap(({ field_name, numpy_type }) => {
      const reader = readers.get(/^period\[(\w)/.exec(numpy_type)?.[1]);
      return reader ? [[field_name, reader]] : [];
    }),
  );
}

function cellOf(value: unknown, element: SchemaElement): Cell {
  if (typeof value === 'number') return element.type === 'FLOAT' ? fromSinglePrecision(value) : value;
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (!(value instanceof Date)) return typeof value === 'string' ? value : null;
  const zoned = element.logical_type?.type === 'TIMESTAMP' && element.logical_type.isAdjustedToUTC;
  return zoned ? dateFromUnknownZone(value.getTime() / 1000) : dateFromDays(value.getTime() / 86_400_000);
}

/** Holds each page to the size that it states, and all pages to the limit. */
function withinLimit(library: Compressors, fileName: string): Compressors {
  const native = { GZIP: zlib.gunzipSync, BROTLI: zlib.brotliDecompressSync, ZSTD: zlib.zstdDecompressSync };
  const capped = new Map(Object.entries(native));
  let left = limits.unpackedBytes;
  const unpackers = Object.entries(library).map(([codec, unpack]) => [
    codec,
    (page: Uint8Array, size: number) => {
      if (!(size >= 0 && (left -= size) >= 0)) throw tooLargeUnpacked(fileName);
      // A column of gaps alone has an empty dictionary, on which the library's LZ4 fails.
      if (size === 0) return new Uint8Array();
      return capped.get(codec)?.(page, { maxOutputLength: size + 1 }) ?? unpack(page, size);
    },
  ]);
  return Object.fromEntries(unpackers);
}

async function readColumns(file: ArrayBuffer, fileName: string, warnings: string[]): Promise<RawColumn[]> {
  const [parquet, { compressors }] = await Promise.all([import('hyparquet'), import('hyparquet-compressors')]);
  // The library's search for shapes never ends in some damaged files.
  const metadata = parquet.parquetMetadata(file, { geoparquet: false });
  const fields = parquet.parquetSchema(metadata).children;
  const rows = Number(metadata.num_rows);
  checkShape(rows, fields.length, fileName);
  const chunks = metadata.row_groups.flatMap((group) => group.columns);
  const size = chunks.reduce((sum, chunk) => sum + Number(chunk.meta_data?.total_uncompressed_size ?? 0), 0);
  if (size > limits.unpackedBytes) throw tooLargeUnpacked(fileName);

  const flat = flatColumns(fields, metadata, fileName, warnings);
  const { checkPages } = await import('./pages');
  const spelledOut = checkPages(new Uint8Array(file), metadata, flat, withinLimit(compressors, fileName));
  if (spelledOut > limits.unpackedBytes) throw tooLargeUnpacked(fileName);
  const values = new Map(flat.map((element) => [element.name, new Array<unknown>(rows)]));
  let read = 0;
  await parquet.parquetRead({
    file,
    metadata,
    compressors: withinLimit(compressors, fileName),
    columns: [...values.keys()],
    onChunk({ columnName, columnData, rowStart }) {
      const column = values.get(columnName) ?? [];
      for (let i = 0; i < columnData.length && rowStart + i < rows; i++) column[rowStart + i] = columnData[i];
      read += columnData.length;
    },
  });
  if (read !== rows * flat.length) throw damaged(fileName, 'Parquet file');

  const periods = pandasPeriods(metadata);
  const columns = flat.map((element) => {
    const period = periods.get(element.name);
    const cells = (values.get(element.name) ?? []).map((value) => cellOf(value, element));
    return rawColumn(element.name, period ? cells.map((cell) => (cell === null ? null : period(Number(cell)))) : cells);
  });
  return indexFirst(columns, metadata);
}

/** pandas writes its index last; an unnamed one that only numbers the rows is no data. */
function indexFirst(columns: RawColumn[], metadata: FileMetaData): RawColumn[] {
  const { index_columns: index = [] } = pandasNotes(metadata);
  const isUnnamed = (column: RawColumn): boolean => column.name.startsWith('__index_level_');
  const first = columns
    .filter((column) => index.includes(column.name) && !(isUnnamed(column) && column.plainNumber(0, -1) < 1000))
    .map((column) => (isUnnamed(column) ? { ...column, name: '' } : column));
  return [...first, ...columns.filter((column) => !index.includes(column.name))];
}

export const parquetReader: DataReader = {
  label: 'Parquet',
  endings: ['parquet'],
  recognises: (bytes) => startsWith(bytes, 0x50, 0x41, 0x52, 0x31) && bytes[4] < 0x20,
  async open(bytes, fileName) {
    const warnings: string[] = [];
    try {
      return { content: await readColumns(new Uint8Array(bytes).buffer, fileName, warnings), warnings };
    } catch (error) {
      throw error instanceof Refusal ? error : damaged(fileName, 'Parquet file');
    }
  },
};
