import { damaged } from '../../limits';

/** The numbers and strings of R's serialisation, in its binary or its text form. */
export interface RStream {
  integer(): number;
  double(): number;
  bytes(length: number): Uint8Array;
  /** Refuses a length that the rest of the file is too short to hold. */
  expect(items: number): void;
}

export const missingInteger = -(2 ** 31);

export function binaryStream(bytes: Uint8Array, littleEndian: boolean, fileName: string): RStream {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  function expect(items: number): void {
    if (!(items >= 0 && at + items <= bytes.length)) throw damaged(fileName, 'R file');
  }
  const take = (length: number): number => (expect(length), (at += length) - length);
  return {
    integer: () => view.getInt32(take(4), littleEndian),
    double: () => view.getFloat64(take(8), littleEndian),
    bytes: (length) => bytes.subarray(take(length), at),
    expect,
  };
}

const escapes = new Map(Object.entries({ n: '\n', t: '\t', r: '\r', v: '\v', b: '\b', f: '\f', a: '\x07' }));

export function textStream(bytes: Uint8Array, fileName: string): RStream {
  const text = Buffer.from(bytes).toString('latin1');
  let at = 0;
  function line(): string {
    const end = text.indexOf('\n', at);
    if (end < 0) throw damaged(fileName, 'R file');
    const found = text.slice(at, end).trim();
    at = end + 1;
    return found;
  }
  const unescape = (_: string, code: string): string =>
    code.length === 3 ? String.fromCharCode(parseInt(code, 8)) : (escapes.get(code) ?? code);
  return {
    integer: () => Number(line().replace('NA', String(missingInteger))),
    double: () => Number(line().replace('Inf', 'Infinity')),
    bytes: () => Buffer.from(line().replace(/\\([0-7]{3}|.)/g, unescape), 'latin1'),
    expect(items) {
      if (!(items >= 0 && at + items <= text.length)) throw damaged(fileName, 'R file');
    },
  };
}
