import { gzipSync } from 'node:zlib';
import { shownAt } from '../columns';
import type { Column, Table } from '../table';
import { firstDays } from '../time';

// The type codes and flags of "R Internals", section 1.8, on serialisation formats.
const code = { symbol: 1, pair: 2, character: 9, integer: 13, double: 14, strings: 16, list: 19, nothing: 254 };
const flag = { classed: 1 << 8, attributes: 1 << 9, tag: 1 << 10, utf8: 1 << 15 };

type Attributes = Record<string, Buffer>;

function integers(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, i) => bytes.writeInt32BE(value, 4 * i));
  return bytes;
}

function character(text: string | null): Buffer {
  if (text === null) return integers(code.character, -1);
  const bytes = Buffer.from(text.replaceAll('\0', ''));
  return Buffer.concat([integers(code.character | flag.utf8, bytes.length), bytes]);
}

function vector(type: number, length: number, content: Buffer[], attributes: Attributes = {}): Buffer {
  const pairs = Object.entries(attributes).flatMap(([name, value]) => [
    integers(code.pair | flag.tag, code.symbol),
    character(name),
    value,
  ]);
  const flags = type | (pairs.length > 0 ? flag.attributes : 0) | ('class' in attributes ? flag.classed : 0);
  return Buffer.concat([
    integers(flags, length),
    ...content,
    ...pairs,
    pairs.length > 0 ? integers(code.nothing) : Buffer.of(),
  ]);
}

const strings = (values: readonly (string | null)[], attributes?: Attributes): Buffer =>
  vector(code.strings, values.length, values.map(character), attributes);

function doubles(values: Float64Array, attributes: Attributes): Buffer {
  const bytes = Buffer.alloc(8 * values.length);
  // R tells NA from other NaNs by the 1954 in its low word.
  values.forEach((value, i) =>
    Number.isNaN(value) ? bytes.writeBigUInt64BE(0x7ff00000000007a2n, 8 * i) : bytes.writeDoubleBE(value, 8 * i),
  );
  return vector(code.double, values.length, [bytes], attributes);
}

function columnVector(column: Column, periodsAsDates: boolean): Buffer {
  const label: Attributes = column.description ? { label: strings([column.description]) } : {};
  if (column.type === 'period' && periodsAsDates)
    return doubles(firstDays(column), { ...label, class: strings(['Date']) });
  if (column.type !== 'number') return strings(column.values, label);
  if (!column.words) return doubles(column.values, label);
  const cells = Array.from(column.values, (_, row) => shownAt(column, row));
  return strings(cells, label);
}

/** A data frame, as `saveRDS` writes it. */
export function writeRds(table: Table, periodsAsDates: boolean): Uint8Array {
  const frame = vector(
    code.list,
    table.columns.length,
    table.columns.map((column) => columnVector(column, periodsAsDates)),
    {
      names: strings(table.columns.map((column) => column.name)),
      class: strings(['data.frame']),
      'row.names': vector(code.integer, 2, [integers(-(2 ** 31), -table.rows)]),
    },
  );
  const [formatVersion, writtenBy, readableFrom] = [2, 0x040000, 0x020300];
  return gzipSync(Buffer.concat([Buffer.from('X\n'), integers(formatVersion, writtenBy, readableFrom), frame]));
}
