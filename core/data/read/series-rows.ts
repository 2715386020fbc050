import { namesSeries, namesUnit } from '../roles';
import type { RawColumn } from './grid';
import { scanColumn, type Scan } from './scan';
import { kindOf } from './survey';

function holds(column: RawColumn, kind: 'word' | 'number'): boolean {
  const kinds = Array.from({ length: Math.min(column.length, 100) }, (_, row) => kindOf(column.cell(row)));
  const count = (wanted: string): number => kinds.filter((one) => one === wanted).length;
  return count(kind) > count(kind === 'word' ? 'number' : 'word');
}

/** The columns that name each row's series: by their headers, or as the labels of a table with one column of figures. */
function seriesColumns(columns: readonly RawColumn[], dated: RawColumn): Scan[] {
  const labels = columns.filter((column) => column !== dated && holds(column, 'word'));
  const named = labels.filter((column) => namesSeries(column.name));
  const scanned = (some: RawColumn[]): Scan[] => some.map((column) => scanColumn(column));
  if (named.some((column) => /^(?:na_item|series|variable)/i.test(column.name))) return scanned(named);
  // Otherwise it takes repeated dates to show that the table is long.
  const mayBeLong =
    named.length > 0 || (labels.length > 0 && columns.filter((column) => holds(column, 'number')).length <= 1);
  if (!mayBeLong || scanColumn(dated).labels.length === dated.length) return [];
  if (named.length > 0) return scanned(named);
  if (
    labels.some(
      (column) => namesUnit(column.name) && scanColumn(column).labels.length > 1 && !/unit|code|id/i.test(column.name),
    )
  )
    return [];
  return scanned(labels)
    .filter((scan) => scan.counts.every((count) => count > 1))
    .slice(0, 1);
}

/** A number for each row's series, if the table is long. */
export function seriesOfRows(columns: readonly RawColumn[], dated: RawColumn): Int32Array | undefined {
  const keys = seriesColumns(columns, dated);
  const series = new Map<string, number>();
  return keys[0]?.codes.map((_, row) => {
    const key = keys.map((scan) => scan.codes[row]).join();
    if (!series.has(key)) series.set(key, series.size);
    return series.get(key) ?? 0;
  });
}
