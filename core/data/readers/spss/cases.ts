import { inflateSync } from 'node:zlib';
import { Refusal } from '../../../common/refusal';
import { checkShape, damaged, limits, tooLargeUnpacked } from '../../limits';
import type { ByteReader } from '../../read/byte-reader';
import type { SpssDictionary } from './dictionary';

/** A .zsav holds its codes in blocks of zlib, which a table at its end lists. */
function inflated(file: ByteReader): Uint8Array {
  file.skip(8);
  file.at = file.unsigned(8);
  file.skip(20);
  const blocks: Uint8Array[] = [];
  for (let left = file.integer(), total = 0; left > 0; left--) {
    file.skip(8);
    const [start, size, packed] = [file.unsigned(8), file.unsigned(4), file.unsigned(4)];
    if ((total += size) > limits.unpackedBytes) throw tooLargeUnpacked(file.fileName);
    blocks.push(inflateSync(file.bytes.subarray(start, start + packed), { maxOutputLength: size + 1 }));
  }
  return Buffer.concat(blocks);
}

const [end, raw, blanks, missing] = [252, 253, 254, 255];

/** Each run of eight codes is followed by the elements that they leave raw. */
function eachCode(bytes: Uint8Array, visit: (code: number, rawAt: number) => void): void {
  for (let at = 0; at < bytes.length;) {
    for (const code of bytes.subarray(at, (at += 8))) {
      if (code === end) return;
      if (code !== 0) visit(code, at);
      if (code === raw) at += 8;
    }
  }
}

function expanded(codes: Uint8Array, file: ByteReader, { bias }: SpssDictionary): Uint8Array {
  let count = 0;
  eachCode(codes, () => count++);
  if (8 * count > limits.unpackedBytes) throw tooLargeUnpacked(file.fileName);
  const elements = Buffer.alloc(8 * count);
  const view = new DataView(elements.buffer, elements.byteOffset, elements.length);
  let at = 0;
  eachCode(codes, (code, rawAt) => {
    if (code === raw && rawAt + 8 > codes.length) throw damaged(file.fileName, 'SPSS file');
    if (code === raw) elements.set(codes.subarray(rawAt, rawAt + 8), at);
    else if (code === blanks) elements.fill(' ', at, at + 8);
    else view.setFloat64(at, code === missing ? NaN : code - bias, file.littleEndian);
    at += 8;
  });
  return elements;
}

/** All the cases, uncompressed, and how many they are. */
export function readCases(file: ByteReader, dictionary: SpssDictionary): { elements: Uint8Array; rows: number } {
  const { compression, slots } = dictionary;
  try {
    const stored = compression === 2 ? inflated(file) : file.bytes.subarray(file.at);
    const elements = compression === 0 ? stored : expanded(stored, file, dictionary);
    const held = elements.length / (8 * slots);
    const rows = dictionary.rows < 0 ? held : dictionary.rows;
    if (rows > held || !Number.isInteger(rows)) throw damaged(file.fileName, 'SPSS file');
    checkShape(rows, dictionary.variables.length, file.fileName);
    return { elements, rows };
  } catch (error) {
    throw error instanceof Refusal ? error : damaged(file.fileName, 'SPSS file');
  }
}
