/** A frame's columns, in the order of `keys`. */
export interface Columns {
  keys: string[];
  columns: Map<string, Float64Array>;
}

const [comma, minus, point, zero, opening, closing] = Buffer.from(',-.0{}');
const powersOfTen = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
/** A fraction below 1 is rounded by less than this. */
const slack = Number.EPSILON / 2;

/**
 * Reads a frame's JSON straight into arrays, if it is written without blanks and with the same keys in every column,
 * as pandas writes it. Parsing it into objects first takes several times the time and the memory.
 */
class Scanner {
  /** `quote` is how the text writes a quotation mark. */
  constructor(
    private readonly bytes: Buffer,
    public at: number,
    private readonly quote: '"' | '\\"',
  ) {}

  /** Gives nothing for any other text, which may still be valid. */
  columns(): Columns | undefined {
    const { bytes } = this;
    // Printable ASCII, without quotes or escapes.
    const key = String.raw`Q([ !#-[\]-~]*)Q:`.replaceAll('Q', this.quote.replace('\\', '\\\\'));
    const first = bytes.toString('latin1', bytes.indexOf(':{', this.at), bytes.indexOf(closing, this.at));
    const found = [...first.matchAll(new RegExp(key, 'g'))];
    if (bytes[this.at] !== opening || found.length === 0) return undefined;
    const prefixes = found.map(([written], t) => Buffer.from((t > 0 ? ',' : '{') + written));
    const heading = new RegExp(`^${key}$`);
    const [values, zeros] = [0, 0].map(() => new Float64Array(found.length));
    const [valueBytes, zeroBytes] = [values, zeros].map(({ buffer }) => new Uint8Array(buffer));
    const columns = new Map<string, Float64Array>();
    do {
      const name = heading.exec(bytes.toString('latin1', this.at + 1, (this.at = bytes.indexOf(opening, this.at + 1))));
      if (!name || !this.cells(prefixes, values)) return undefined;
      // Most switches and add factors are all zeros, and can share one array.
      columns.set(name[1], Buffer.compare(valueBytes, zeroBytes) === 0 ? zeros : values.slice());
    } while (bytes[this.at] === comma);
    return bytes[this.at++] === closing ? { keys: found.map(([, period]) => period), columns } : undefined;
  }

  private cells(prefixes: Buffer[], values: Float64Array): boolean {
    const { bytes } = this;
    for (let t = 0; t < prefixes.length; t++) {
      const prefix = prefixes[t];
      for (let i = 0; i < prefix.length; i++) if (bytes[this.at + i] !== prefix[i]) return false;
      this.at += prefix.length;
      if (!this.decimal(values, t) && !this.anyCell(values, t)) return false;
    }
    return bytes[this.at++] === closing;
  }

  /** Most cells are such as -12.345, and are read to the nearest float without making a string of them. */
  private decimal(values: Float64Array, t: number): boolean {
    const { bytes } = this;
    const sign = bytes[this.at] === minus ? -1 : 1;
    let at = sign < 0 ? this.at + 1 : this.at;
    let whole = 0;
    let digits = 0;
    for (; bytes[at] >= zero && bytes[at] <= zero + 9; at++) whole = 10 * whole + (bytes[at] - zero);
    if (bytes[at] !== point) return false;
    const from = ++at;
    for (; bytes[at] >= zero && bytes[at] <= zero + 9; at++) digits = 10 * digits + (bytes[at] - zero);
    if (at === from || at - from >= powersOfTen.length || whole > Number.MAX_SAFE_INTEGER) return false;
    if (bytes[at] !== comma && bytes[at] !== closing) return false;
    // The sum is rounded twice, which is harmless unless the first rounding could have tipped the second.
    const fraction = digits / powersOfTen[at - from];
    if (whole > 0 && digits > 0 && whole + (fraction - slack) !== whole + (fraction + slack)) return false;
    values[t] = sign * (whole + fraction);
    this.at = at;
    return true;
  }

  private anyCell(values: Float64Array, t: number): boolean {
    const { bytes } = this;
    let text = '';
    while (text.length < 40 && bytes[this.at] !== comma && bytes[this.at] !== closing)
      text += String.fromCharCode(bytes[this.at++]);
    values[t] = Number(text);
    return text === 'null' || (text !== '' && Number.isFinite(values[t]));
  }
}

export function scanColumns(json: string): Columns | undefined {
  const bytes = Buffer.from(json);
  const scanner = new Scanner(bytes, 0, '"');
  const columns = scanner.columns();
  return scanner.at === bytes.length ? columns : undefined;
}

/**
 * Takes a file's data out of the string that holds them, and leaves `true` in its place. They are most of the file,
 * which would else be decoded, and then copied again without its escapes.
 */
export function cutOutData(file: Uint8Array): { data: Columns; rest: Uint8Array } | undefined {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  const key = bytes.indexOf('"lastdf":');
  const [before] = (key >= 0 && /^"lastdf": ?(?=")/.exec(bytes.toString('latin1', key, key + 20))) || [];
  if (!before) return undefined;
  const start = key + before.length;
  const scanner = new Scanner(bytes, start + 1, '\\"');
  const data = scanner.columns();
  const after = bytes.subarray(scanner.at);
  if (!data || after.toString('latin1', 0, 1) !== '"' || after.includes('"lastdf":')) return undefined;
  return { data, rest: Buffer.concat([bytes.subarray(0, start), Buffer.from('true'), after.subarray(1)]) };
}
