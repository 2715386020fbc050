/** The Parquet library believes a page's counts, and would fill the memory for a page of a few bytes. */
import type { Compressors, FileMetaData, SchemaElement } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { readVarInt } from 'hyparquet/src/thrift.js';
import { limits } from './limits';

type Chunk = NonNullable<FileMetaData['row_groups'][number]['columns'][number]['meta_data']>;

const readerOf = (bytes: Uint8Array) => ({
  view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
  offset: 0,
});

function checkCount(count: number, most: number): void {
  if (!(count >= 0 && count <= most)) throw new RangeError('A page counts more values than its column has.');
}

/** Values of `width` bits, in runs that are either packed by eights or one value repeated. */
function checkRuns(bytes: Uint8Array, width: number, values: number): void {
  const reader = readerOf(bytes);
  for (let seen = 0; seen < values && reader.offset < bytes.length;) {
    const header = readVarInt(reader);
    const count = (header >>> 1) * (header & 1 ? 8 : 1);
    checkCount(count, limits.rows);
    reader.offset += header & 1 ? (count * width) / 8 : Math.ceil(width / 8);
    seen += count;
  }
}

/** A page starts with which of its values are present, if any may be missing. */
function checkChunk(file: Uint8Array, chunk: Chunk, optional: boolean, rows: number, compressors: Compressors): void {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const bytes = file.subarray(start, start + Number(chunk.total_compressed_size));
  const reader = readerOf(bytes);
  for (let left = rows; left > 0 && reader.offset < bytes.length - 1;) {
    const header = parquetHeader(reader);
    checkCount(header.compressed_page_size, bytes.length);
    const packed = bytes.subarray(reader.offset, (reader.offset += header.compressed_page_size));
    const [first, second] = [header.data_page_header, header.data_page_header_v2];
    const about = header.type === 'DATA_PAGE' ? first : header.type === 'DATA_PAGE_V2' ? second : undefined;
    checkCount(header.dictionary_page_header?.num_values ?? 0, limits.rows);
    if (!about) continue;
    checkCount(about.num_values, left);
    left -= about.num_values;

    const unpack = (from: number): Uint8Array =>
      decompressPage(packed.subarray(from), header.uncompressed_page_size - from, chunk.codec, compressors);
    let levels: Uint8Array, values: Uint8Array;
    if (about === second) {
      checkCount(second.num_nulls, about.num_values);
      const end = second.repetition_levels_byte_length + second.definition_levels_byte_length;
      levels = packed.subarray(second.repetition_levels_byte_length);
      values = second.is_compressed && end < header.uncompressed_page_size ? unpack(end) : packed.subarray(end);
    } else {
      const page = unpack(0);
      levels = page.subarray(4);
      values = optional ? levels.subarray(readerOf(page).view.getUint32(0, true)) : page;
    }
    if (optional) checkRuns(levels, 1, about.num_values);
    if (!/DICTIONARY|^RLE$/.test(about.encoding)) continue;
    if (chunk.type === 'BOOLEAN') checkRuns(values.subarray(4), 1, about.num_values);
    else checkRuns(values.subarray(1), values[0], about.num_values);
  }
}

/** Throws if a page of one of the flat `columns` counts more values than it can have. */
export function checkPages(
  file: Uint8Array,
  metadata: FileMetaData,
  columns: readonly SchemaElement[],
  compressors: Compressors,
): void {
  const optional = new Map(columns.map(({ name, repetition_type }) => [name, repetition_type !== 'REQUIRED']));
  let left = Number(metadata.num_rows);
  for (const group of metadata.row_groups) {
    const rows = Number(group.num_rows);
    checkCount(rows, left);
    left -= rows;
    for (const { meta_data: chunk } of group.columns) {
      const mayBeMissing = chunk && optional.get(chunk.path_in_schema[0]);
      if (chunk && mayBeMissing !== undefined) checkChunk(file, chunk, mayBeMissing, rows, compressors);
    }
  }
}
