/**
 * The Parquet library believes a page's counts, and would fill the memory for a page of a few bytes. These checks walk
 * each page as it will, byte for byte, and throw where a count cannot be right.
 */
import type { Compressors, FileMetaData, SchemaElement } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { deltaBinaryUnpack } from 'hyparquet/src/delta.js';
import { readRleBitPackedHybrid } from 'hyparquet/src/encoding.js';
import { readVarInt } from 'hyparquet/src/thrift.js';
import { limits } from '../../limits';

type Chunk = NonNullable<FileMetaData['row_groups'][number]['columns'][number]['meta_data']>;
type PageHeader = ReturnType<typeof parquetHeader>;
type Reader = ReturnType<typeof readerOf>;
type Unpack = (packed: Uint8Array, size: number) => Uint8Array;

/** Writers pad a page's last run, DuckDB to 256 values. */
const mostPadding = 4096;

const readerOf = (bytes: Uint8Array) => ({
  view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
  offset: 0,
});

function check(holds: boolean): asserts holds {
  if (!holds) throw new RangeError('A page contradicts its column.');
}

const checkCount = (count: number, most: number): void => check(Number.isInteger(count) && count >= 0 && count <= most);

/** Values of `width` bits, in runs that are either packed by eights or one value repeated. */
function checkRuns(bytes: Uint8Array, width: number, values: number): void {
  checkCount(width, 32);
  const reader = readerOf(bytes);
  for (let seen = 0; seen < values && reader.offset < bytes.length;) {
    const header = readVarInt(reader);
    const count = (header >>> 1) * (header & 1 ? 8 : 1);
    checkCount(count, values - seen + mostPadding);
    // The library takes a byte even of a packed run that has none.
    reader.offset += header & 1 ? Math.max(1, (count * width) / 8) : Math.ceil(width / 8);
    seen += count;
  }
}

/** Differences come in blocks that are cut into equal parts, each of a multiple of eight values. */
function checkDeltaBlocks(reader: Reader): void {
  const ahead = { ...reader };
  const [block, parts] = [readVarInt(ahead), readVarInt(ahead)];
  check(block > 0 && parts > 0 && block % (8 * parts) === 0);
}

/** Each text repeats the start of the one before it, so a short page can stand for much. Returns its size. */
function sizeOfPrefixedTexts(bytes: Uint8Array, values: number): number {
  const reader = readerOf(bytes);
  const [prefixes, suffixes] = [new Int32Array(values), new Int32Array(values)];
  for (const lengths of [prefixes, suffixes]) {
    checkDeltaBlocks(reader);
    deltaBinaryUnpack(reader, values, lengths);
  }
  let [size, previous] = [0, 0];
  for (let i = 0; i < values; i++) {
    checkCount(prefixes[i], previous);
    checkCount(suffixes[i], bytes.length);
    size += previous = prefixes[i] + suffixes[i];
  }
  return size;
}

/** How many of a page's values are not missing. Its runs must have been checked. */
function countPresent(levels: Uint8Array, values: number): number {
  const present: number[] = new Array(values);
  readRleBitPackedHybrid(readerOf(levels), 1, present, levels.length);
  return present.reduce((count, level) => count + Number(level === 1), 0);
}

/** A page starts with which of its values are present, if any may be missing. */
function splitPage(packed: Uint8Array, header: PageHeader, optional: boolean, unpack: Unpack) {
  const second = header.type === 'DATA_PAGE_V2' ? header.data_page_header_v2 : undefined;
  if (!second) {
    const page = unpack(packed, header.uncompressed_page_size);
    const levels = page.subarray(4);
    return { levels, values: optional ? levels.subarray(readerOf(page).view.getUint32(0, true)) : page };
  }
  const [start, length] = [second.repetition_levels_byte_length, second.definition_levels_byte_length];
  checkCount(second.num_nulls, second.num_values);
  checkCount(start, packed.length);
  checkCount(length, packed.length - start);
  const size = header.uncompressed_page_size - start - length;
  const rest = packed.subarray(start + (optional ? length : 0));
  return { levels: packed.subarray(start), values: second.is_compressed !== false && size ? unpack(rest, size) : rest };
}

/** Returns the size of the texts that the chunk spells out from prefixes. */
function checkChunk(file: Uint8Array, chunk: Chunk, optional: boolean, rows: number, compressors: Compressors): number {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  checkCount(start, file.length);
  checkCount(Number(chunk.total_compressed_size), file.length);
  const bytes = file.subarray(start, start + Number(chunk.total_compressed_size));
  const reader = readerOf(bytes);
  const unpack: Unpack = (packed, size) => decompressPage(packed, size, chunk.codec, compressors);
  let spelledOut = 0;
  for (let left = rows; left > 0 && reader.offset < bytes.length - 1;) {
    const header = parquetHeader(reader);
    checkCount(header.compressed_page_size, bytes.length);
    const packed = bytes.subarray(reader.offset, (reader.offset += header.compressed_page_size));
    if (header.type === 'DICTIONARY_PAGE') {
      checkCount(header.dictionary_page_header?.num_values ?? -1, Math.min(limits.rows, header.uncompressed_page_size));
      continue;
    }
    const about = header.type === 'DATA_PAGE_V2' ? header.data_page_header_v2 : header.data_page_header;
    check(about !== undefined);
    const { num_values: count, encoding } = about;
    checkCount(count, left);
    left -= count;

    const { levels, values } = splitPage(packed, header, optional, unpack);
    if (optional) checkRuns(levels, 1, count);
    const present = (): number =>
      'num_nulls' in about ? count - about.num_nulls : optional ? countPresent(levels, count) : count;
    if (encoding === 'RLE') {
      check(chunk.type === 'BOOLEAN');
      checkRuns(values.subarray(4), 1, present());
    } else if (encoding.endsWith('DICTIONARY')) {
      check(chunk.type !== 'BOOLEAN');
      checkRuns(values.subarray(1), values[0] ?? 0, present());
    } else if (encoding === 'DELTA_BYTE_ARRAY') spelledOut += sizeOfPrefixedTexts(values, present());
    else if (encoding.startsWith('DELTA')) checkDeltaBlocks(readerOf(values));
  }
  return spelledOut;
}

/** Checks the pages of the flat `columns`, and returns the size of the texts that they spell out from prefixes. */
export function checkPages(
  file: Uint8Array,
  metadata: FileMetaData,
  columns: readonly SchemaElement[],
  compressors: Compressors,
): number {
  let [left, spelledOut] = [Number(metadata.num_rows), 0];
  const byName = new Map(columns.map((column) => [column.name, column]));
  for (const group of metadata.row_groups) {
    const rows = Number(group.num_rows);
    checkCount(rows, left);
    left -= rows;
    const seen = new Set<SchemaElement>();
    for (const { meta_data: chunk } of group.columns) {
      const column = chunk && byName.get(chunk.path_in_schema[0]);
      if (!column) continue;
      check(!seen.has(column) && chunk.path_in_schema.length === 1 && chunk.type === column.type);
      seen.add(column);
      spelledOut += checkChunk(file, chunk, column.repetition_type !== 'REQUIRED', rows, compressors);
    }
  }
  return spelledOut;
}
