import { isMissingMark, readNumber, type DecimalMark } from '../spelling/numbers';
import type { NumberColumn } from '../table';
import { excerpt, type RawColumn } from './grid';
import type { Scan } from './scan';

/** A column read as numbers, with what speaks for and against that. */
export interface ParsedNumbers {
  column: NumberColumn;
  numbers: number;
  words: number;
  distinctWords: number;
}

const truth = new Map([
  ['true', 1],
  ['false', 0],
]);

/** Of per cent and currency signs, the column has one; a cell in another unit is a stray. */
function commonestSign(scan: Scan, spelt: ReturnType<typeof readNumber>[]): string | undefined {
  const counts = new Map<string | undefined, number>([[undefined, scan.plainCount]]);
  spelt.forEach((number, i) => number && counts.set(number.sign, (counts.get(number.sign) ?? 0) + scan.counts[i]));
  const ranked = [...counts].sort((a, b) => b[1] - a[1]).map(([sign]) => sign);
  return ranked[0] ?? (ranked[1] === '%' ? undefined : ranked[1]);
}

export function readAsNumbers(scan: Scan, mark: DecimalMark): ParsedNumbers {
  const { raw, labels, codes } = scan;
  const isLogical =
    scan.plainCount === 0 && labels.every((label) => truth.has(label.toLowerCase()) || isMissingMark(label));
  // Among words, INF is inflation.
  const hasDigits = scan.plainCount > 0 || labels.some((label) => /^[^\p{L}]*\d/u.test(label));
  const spelt = labels.map((label) => {
    const value = isLogical ? truth.get(label.toLowerCase()) : undefined;
    return value !== undefined ? { value } : hasDigits || /\d/.test(label) ? readNumber(label, mark) : undefined;
  });
  const sign = commonestSign(scan, spelt);
  const byLabel = spelt.map((number) => (number && (!number.sign || number.sign === sign) ? number.value : NaN));
  const isWord = labels.map((label, i) => Number.isNaN(byLabel[i]) && !isMissingMark(label));
  const count = (test: (code: number) => boolean): number =>
    scan.counts.reduce((sum, n, i) => sum + (test(i) ? n : 0), 0);

  // A label that is no number is NaN already.
  const values = byLabel.every(Number.isNaN)
    ? scan.values
    : scan.values.map((value, row) => (codes[row] < 0 ? value : byLabel[codes[row]]));
  return {
    column: {
      name: raw.name,
      type: 'number',
      values,
      ...(sign && { unit: sign }),
      ...(isLogical && spelt.some(Boolean) && { logical: true }),
    },
    numbers: scan.plainCount + count((i) => !Number.isNaN(byLabel[i])),
    words: count((i) => isWord[i]),
    distinctWords: isWord.filter(Boolean).length,
  };
}

/** Notes each word that stands where a number should. */
export function withStrayWords(column: NumberColumn, scan: Scan): NumberColumn {
  const words = new Map<number, string>();
  scan.codes.forEach((code, row) => {
    if (code >= 0 && Number.isNaN(column.values[row]) && !isMissingMark(scan.labels[code]))
      words.set(row, scan.labels[code]);
  });
  const [[row, word]] = words;
  return { ...column, words, stray: { row: scan.raw.line(row), word: excerpt(word) } };
}

/** Whole numbers with leading zeros, or with more digits than a number can hold, are codes. */
export function holdsCodes(scan: Scan, column: NumberColumn): boolean {
  // As the activities 01.1 and 01.2 are.
  if (scan.labels.filter((label) => /^0\d+(?:\.\d+)+$/.test(label)).length > 1) return true;
  const hasZeros = scan.labels.some((label) => /^0\d+$/.test(label));
  const isKey = /(?:^|[\W_])(?:id|code|key)$/i.test(column.name);
  if (!hasZeros && !(isKey && column.values.some((value) => value > Number.MAX_SAFE_INTEGER))) return false;
  return column.values.every((value) => Number.isNaN(value) || (Number.isInteger(value) && value >= 0));
}

export function infinityWarning({ name, values }: NumberColumn, raw: RawColumn): string[] {
  const row = Math.max(values.indexOf(Infinity), values.indexOf(-Infinity));
  return row < 0
    ? []
    : [
        `The column "${name}" has an infinite value in row ${raw.line(row)} ("${raw.cell(row)}"), which no estimate can use.`,
      ];
}
