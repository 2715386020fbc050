import type { RawColumn } from './grid';

/** A column after one pass: its plain numbers, and its other cells as distinct labels, each to be read once. */
export interface Scan {
  raw: RawColumn;
  /** NaN where the cell is not plainly a number. */
  values: Float64Array;
  plainCount: number;
  labels: string[];
  counts: number[];
  /** Each row's place among the labels, or −1. */
  codes: Int32Array;
}

/** With no `markCode`, numbers are labels too, as they were written. */
export function scanColumn(raw: RawColumn, markCode?: number): Scan {
  const values = new Float64Array(raw.length);
  const codes = new Int32Array(raw.length).fill(-1);
  const places = new Map<string, number>();
  const counts: number[] = [];
  let plainCount = 0;
  for (let row = 0; row < raw.length; row++) {
    values[row] = markCode === undefined ? NaN : raw.plainNumber(row, markCode);
    if (!Number.isNaN(values[row])) {
      plainCount++;
      continue;
    }
    const cell = raw.cell(row);
    if (cell === null) continue;
    const label = String(cell);
    let place = places.get(label);
    if (place === undefined) places.set(label, (place = counts.push(0) - 1));
    counts[place]++;
    codes[row] = place;
  }
  return { raw, values, plainCount, labels: [...places.keys()], counts, codes };
}

/** The same column with every cell as a label. */
export const asLabels = (scan: Scan): Scan => (scan.plainCount === 0 ? scan : scanColumn(scan.raw));

export function spread<Value>(scan: Scan, byLabel: readonly Value[]): (Value | null)[] {
  const values = new Array<Value | null>(scan.codes.length);
  for (let row = 0; row < values.length; row++) values[row] = scan.codes[row] < 0 ? null : byLabel[scan.codes[row]];
  return values;
}

export const lineOfLabel = (scan: Scan, place: number): number => scan.raw.line(scan.codes.indexOf(place));
