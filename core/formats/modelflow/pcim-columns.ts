/** A frame's columns, in the order of `keys`. */
export interface Columns {
  keys: string[];
  columns: Map<string, Float64Array>;
}

const columnStart = /[{,]"([^"\\]*)":\{/y;

/**
 * Reads a frame's JSON straight into arrays, if it is written without blanks and with the same keys in every column,
 * as pandas writes it. Parsing it into objects first takes several times the time and the memory. Gives nothing for
 * any other text, which may still be valid.
 */
export function scanColumns(json: string): Columns | undefined {
  const first = json.slice(json.indexOf(':{') + 2, json.indexOf('}'));
  const prefixes = first.match(/"[^"\\]*":/g) ?? [];
  if (json[0] !== '{' || prefixes.length === 0) return undefined;
  const columns = new Map<string, Float64Array>();
  let at = 0;
  do {
    columnStart.lastIndex = at;
    const name = columnStart.exec(json)?.[1];
    if (name === undefined || (at > 0 && json[at] !== ',')) return undefined;
    const values = new Float64Array(prefixes.length);
    at = scanCells(json, columnStart.lastIndex, prefixes, values);
    if (at < 0) return undefined;
    columns.set(name, values);
  } while (at < json.length - 1);
  return json[at] === '}' ? { keys: prefixes.map((prefix) => prefix.slice(1, -2)), columns } : undefined;
}

/** Gives the position after the column's closing brace, or −1. */
function scanCells(json: string, at: number, prefixes: string[], values: Float64Array): number {
  for (let t = 0; t < prefixes.length; t++) {
    if (!json.startsWith(prefixes[t], at)) return -1;
    const from = at + prefixes[t].length;
    const end = json.indexOf(t < prefixes.length - 1 ? ',' : '}', from);
    if (end <= from) return -1;
    const text = json.slice(from, end);
    values[t] = text === '0.0' ? 0 : Number(text);
    if (!Number.isFinite(values[t]) && text !== 'null') return -1;
    at = end + 1;
  }
  return at;
}
