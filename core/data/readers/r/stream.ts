import { damaged } from '../../limits';
import { ByteReader } from '../../read/byte-reader';

/** The numbers and strings of R's serialisation, in its binary or its text form. */
export type RStream = Pick<ByteReader, 'integer' | 'double' | 'take' | 'expect'>;

export const missingInteger = -(2 ** 31);

export const binaryStream = (bytes: Uint8Array, littleEndian: boolean, fileName: string): RStream =>
  Object.assign(new ByteReader(bytes, fileName, 'R file'), { littleEndian });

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
    take: () => Buffer.from(line().replace(/\\([0-7]{3}|.)/g, unescape), 'latin1'),
    expect(items) {
      if (!(items >= 0 && at + items <= text.length)) throw damaged(fileName, 'R file');
    },
  };
}
