import { isUtf8 } from 'node:buffer';
import { Refusal } from '../../common/refusal';
import { limits, megabyte } from '../../data/limits';
import { cutOff } from './workfile';

/** Parsed JSON takes many times the memory of its text. */
const most = { bytes: 250 * megabyte, values: 25_000_000, parts: 3_000_000 };

const codesOf = (characters: string): Uint8Array => {
  const has = new Uint8Array(256);
  for (const character of characters) has[character.charCodeAt(0)] = 1;
  return has;
};
const [escapes, opens, closes, startsWord] = ['"\\/bfnrtu', '[{', ']}', 'NI'].map(codesOf);
const [quote, backslash, comma, colon, minus, space] = Buffer.from('"\\,:- ');

/** A copy that JSON allows: NaN becomes an empty string, and what a string may not hold is escaped. */
function mended(bytes: Uint8Array): Buffer {
  const text = Buffer.from(bytes);
  const escaped: number[] = [];
  let [inString, depth, values, parts] = [false, 0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text[at];
    if (inString) {
      if (code === quote) inString = false;
      else if (code === backslash && escapes[text[at + 1]]) at++;
      else if (code < space || code === backslash) parts += escaped.push(at) && 1;
    } else if (code === comma) values++;
    else if (code === quote) inString = true;
    else if (code === colon) parts++;
    else if (opens[code]) [depth, parts] = [depth + 1, parts + 1];
    else if (closes[code]) depth--;
    else if (startsWord[code]) {
      const start = text[at - 1] === minus ? at - 1 : at;
      const end = Math.min(text.length, at + (code === 0x4e ? 'NaN' : 'Infinity').length);
      if (/^(NaN|Infinity)$/.test(text.toString('latin1', at, end))) text.fill(space, start, end).write('""', start);
      at = end - 1;
    }
    if (depth > limits.nesting || values > most.values || parts > most.parts)
      throw new Refusal('It holds more than can be read. In EViews, save only the page that you need.');
  }
  if (inString || depth > 0) throw cutOff();
  if (escaped.length === 0) return text;
  const longer = Buffer.alloc(text.length + 5 * escaped.length);
  let [from, to] = [0, 0];
  for (const at of escaped) {
    to += text.copy(longer, to, from, at);
    to += longer.write(`\\u${text[at].toString(16).padStart(4, '0')}`, to);
    from = at + 1;
  }
  text.copy(longer, to, from);
  return longer;
}

export function parseWf2(bytes: Uint8Array): unknown {
  if (bytes.length > most.bytes) throw new Refusal(`It unpacks to more than the limit of ${most.bytes / megabyte} MB.`);
  const text = new TextDecoder(isUtf8(bytes) ? 'utf-8' : 'windows-1252').decode(mended(bytes));
  try {
    return JSON.parse(text);
  } catch {
    throw new Refusal('It is damaged: its text is not that of a .wf2. Save it again.');
  }
}
