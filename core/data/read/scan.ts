import { ignoreProgress } from '../../common/progress';
import type { Cell, RawColumn } from './grid';

/** A column after one pass: its plain numbers, and its other cells as distinct labels, each to be read once. */
export interface Scan {
  raw: RawColumn;
  /** NaN where the cell is not plainly a number. */
  values: Float64Array;
  plainCount: number;
  labels: string[];
  counts: number[];
  /** Each row's index among the labels, or −1. */
  codes: Int32Array;
}

class Scanner {
  private readonly values: Float64Array;
  private readonly codeOf = new Map<string, number>();
  private readonly counts: number[] = [];
  private codes?: Int32Array;
  private plainCount = 0;

  constructor(
    private readonly raw: RawColumn,
    private readonly markCode: number | undefined,
  ) {
    this.values = new Float64Array(raw.length);
  }

  read(from: number, to: number): void {
    const { raw, values, markCode } = this;
    for (let row = from; row < to; row++) {
      const value = markCode === undefined ? NaN : raw.plainNumber(row, markCode);
      values[row] = value;
      if (Number.isNaN(value)) this.note(row, raw.cell(row));
      else this.plainCount++;
    }
  }

  private note(row: number, cell: Cell): void {
    if (cell === null) return;
    const label = String(cell);
    let code = this.codeOf.get(label);
    if (code === undefined) this.codeOf.set(label, (code = this.counts.push(0) - 1));
    this.counts[code]++;
    (this.codes ??= new Int32Array(this.raw.length).fill(-1))[row] = code;
  }

  finish(noCodes: Int32Array): Scan {
    const { raw, values, plainCount, counts, codes = noCodes } = this;
    return { raw, values, plainCount, labels: [...this.codeOf.keys()], counts, codes };
  }
}

/** Few enough rows to stay in the processor's cache while each column in turn is read from them. */
const rowsAtOnce = 1024;

/** Each column has the character code of its decimal mark. Without one, its numbers are labels too, as they were written. */
export function scanColumns(
  raws: readonly RawColumn[],
  markCodes: readonly (number | undefined)[],
  progress = ignoreProgress,
): Scan[] {
  const scanners = raws.map((raw, i) => new Scanner(raw, markCodes[i]));
  const rows = raws[0]?.length ?? 0;
  for (let from = 0; from < rows; from += rowsAtOnce) {
    progress(from / rows);
    for (const scanner of scanners) scanner.read(from, Math.min(rows, from + rowsAtOnce));
  }
  const noCodes = new Int32Array(rows).fill(-1);
  return scanners.map((scanner) => scanner.finish(noCodes));
}

export const scanColumn = (raw: RawColumn): Scan => scanColumns([raw], [])[0];

/** The same column with every cell as a label. */
export const asLabels = (scan: Scan): Scan => (scan.plainCount === 0 ? scan : scanColumn(scan.raw));

export function spread<Value>(scan: Scan, byLabel: readonly Value[]): (Value | null)[] {
  const values = new Array<Value | null>(scan.codes.length);
  for (let row = 0; row < values.length; row++) values[row] = scan.codes[row] < 0 ? null : byLabel[scan.codes[row]];
  return values;
}

export const lineOfLabel = (scan: Scan, code: number): number => scan.raw.line(scan.codes.indexOf(code));
