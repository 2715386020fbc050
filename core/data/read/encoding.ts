import { Refusal } from '../../common/refusal';
import { likeliestCodePages, decodeWith } from './code-pages';
import { excerpt } from './grid';
import { limits, megabyte } from '../limits';
import { startsWith } from './unpack';

export interface DecodedText {
  text: string;
  encoding: string;
  /** Says so when the encoding was a guess that another would have read differently. */
  warnings: string[];
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return 'utf-16le';
  if (startsWith(bytes, 0xfe, 0xff)) return 'utf-16be';
  // Without a mark, UTF-16 shows by the zero in every second byte.
  const head = bytes.subarray(0, 2000);
  const [even, odd] = [0, 1].map((side) => head.filter((byte, i) => byte === 0 && i % 2 === side).length);
  if (odd > head.length / 6 && even < odd / 10) return 'utf-16le';
  return even > head.length / 6 && odd < even / 10 ? 'utf-16be' : undefined;
}

function decodeAsTold(bytes: Uint8Array, encoding: string, fileName: string): string {
  const text = decodeWith(bytes, encoding);
  if (text !== undefined) return text;
  const known = decodeWith(new Uint8Array(), encoding) !== undefined;
  throw new Refusal(
    known
      ? `${fileName} is not valid ${encoding} text. It may be cut off, or need another "encoding".`
      : `The encoding "${encoding}" is unknown. Try utf-8, utf-16, windows-1252 or another Windows code page.`,
    { field: 'encoding' },
  );
}

const utf8Letter = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

/** UTF-8 into which an editor has put a few bytes of Windows-1252. */
function mendedUtf8(bytes: Uint8Array): string | undefined {
  const raw = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  const highBytes = (text: string): number => text.length - text.replace(/[\x80-\xff]+/g, '').length;
  const rest = raw.replace(utf8Letter, '');
  if (highBytes(rest) * 3 > highBytes(raw) || /[\x80-\xff]{2}/.test(rest)) return undefined;
  const asUtf8 = (byte: string): string =>
    Buffer.from(decodeWith(Buffer.from(byte, 'latin1'), 'windows-1252') ?? '').toString('latin1');
  const mended = raw.replace(new RegExp(`${utf8Letter.source}|([\\x80-\\xff])`, 'g'), (all, stray?: string) =>
    stray ? asUtf8(stray) : all,
  );
  return decodeWith(Buffer.from(mended, 'latin1'), 'utf-8');
}

function decodeUnmarked(bytes: Uint8Array, fileName: string): DecodedText {
  const valid = decodeWith(bytes, 'utf-8');
  if (valid !== undefined) return { text: valid, encoding: 'utf-8', warnings: [] };
  const mended = mendedUtf8(bytes);
  if (mended !== undefined) {
    const warning = `${fileName} is UTF-8 except for a few letters, which were read as windows-1252.`;
    return { text: mended, encoding: 'utf-8', warnings: [warning] };
  }
  for (const { encoding, doubtful } of likeliestCodePages(bytes)) {
    const text = decodeWith(bytes, encoding);
    if (text === undefined) continue;
    const warning = `${fileName} does not name its encoding, and was read as ${encoding}. If "${excerpt(doubtful ?? '')}" is wrong, set the option "encoding".`;
    return { text, encoding, warnings: doubtful ? [warning] : [] };
  }
  throw new Refusal(`The encoding of ${fileName} could not be detected. Set the option "encoding".`, {
    field: 'encoding',
  });
}

function isBinary(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, 4096);
  const controls = head.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  return controls > 2 && controls > head.length / 25;
}

/** Any text file, in the encoding that it marks, that is given, or that reads most like words. */
export function decodeText(bytes: Uint8Array, fileName: string, given?: string): DecodedText {
  if (bytes.length > limits.unpackedBytes) {
    throw new Refusal(`${fileName} is larger than the limit of ${limits.unpackedBytes / megabyte} MB for text.`);
  }
  const marked = markedEncoding(bytes);
  const encoding = given && !(marked && /^utf-?16$/i.test(given)) ? given : marked;
  if (encoding) return { text: decodeAsTold(bytes, encoding, fileName), encoding, warnings: [] };
  if (isBinary(bytes)) throw new Refusal(`${fileName} is not text, nor in any other format that can be read.`);
  return decodeUnmarked(startsWith(bytes, 0xef, 0xbb, 0xbf) ? bytes.subarray(3) : bytes, fileName);
}
