import { interned } from '../../common/interned';

/** A frame's columns, in the order of `keys`. */
export interface Columns {
  keys: string[];
  columns: Map<string, Float64Array>;
}

/**
 * Reads a frame's JSON straight into arrays, if it is written without blanks and with the same keys in every column,
 * as pandas writes it. Parsing it into objects first takes several times the time and the memory. Gives nothing for
 * any other text, which may still be valid. `next` gives the text up to and with the next closing brace.
 */
function scan(next: () => string, quote: '"' | '\\"'): Columns | undefined {
  // Printable ASCII, without quotes or escapes.
  const quoted = String.raw`Q([ !#-[\]-~]*)Q:`.replaceAll('Q', quote.replace('\\', '\\\\'));
  const opening = new RegExp(`^[{,]${quoted}\\{`);
  let text = next();
  const keys = Array.from(text.slice(text.indexOf(':{')).matchAll(new RegExp(quoted, 'g')), ([, key]) => key);
  const prefixes = keys.map((key) => `${quote}${key}${quote}:`);
  if (text[0] !== '{' || keys.length === 0) return undefined;
  // Most columns are switches and add factors, which are all alike, and so can share one array.
  const lengthOfZeros = prefixes.join('0.0,').length + '0.0}'.length;
  const switches = new Map<string, Float64Array>();
  const columns = new Map<string, Float64Array>();
  for (; text !== '}'; text = next()) {
    const [head, name] = opening.exec(text) ?? [];
    if (!head || (columns.size > 0 && text[0] !== ',')) return undefined;
    const cells = text.slice(head.length);
    const isSwitch = cells.length === lengthOfZeros;
    const values = (isSwitch && switches.get(cells)) || scanCells(text, head.length, prefixes);
    if (!values) return undefined;
    if (isSwitch) switches.set(cells, values);
    columns.set(interned(name), values);
  }
  return { keys, columns };
}

function scanCells(json: string, at: number, prefixes: string[]): Float64Array | undefined {
  const values = new Float64Array(prefixes.length);
  for (let t = 0; t < prefixes.length; t++) {
    if (!json.startsWith(prefixes[t], at)) return undefined;
    const from = at + prefixes[t].length;
    const end = t < prefixes.length - 1 ? json.indexOf(',', from) : json.length - 1;
    if (end <= from) return undefined;
    const text = json.slice(from, end);
    values[t] = text === '0.0' ? 0 : Number(text);
    if (!Number.isFinite(values[t]) && text !== 'null') return undefined;
    at = end + 1;
  }
  return values;
}

export function scanColumns(json: string): Columns | undefined {
  let at = 0;
  const found = scan(() => json.slice(at, (at = json.indexOf('}', at) + 1)), '"');
  return at === json.length ? found : undefined;
}

/**
 * Takes a file's data out of the string that holds them, and leaves `true` in its place. They are most of the file,
 * which would else be decoded, and then copied again without its escapes.
 */
export function cutOutData(file: Uint8Array): { data: Columns; rest: Uint8Array } | undefined {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  const key = bytes.indexOf('"lastdf":');
  const [opening] = (key >= 0 && /^"lastdf": ?"/.exec(bytes.toString('latin1', key, key + 20))) || [];
  if (!opening) return undefined;
  const [start, brace] = [key + opening.length, '}'.charCodeAt(0)];
  let at = start;
  const data = scan(() => bytes.toString('latin1', at, (at = bytes.indexOf(brace, at) + 1)), '\\"');
  if (!data || bytes.toString('latin1', at, at + 1) !== '"' || bytes.includes('"lastdf":', at)) return undefined;
  return { data, rest: Buffer.concat([bytes.subarray(0, start - 1), Buffer.from('true'), bytes.subarray(at + 1)]) };
}
