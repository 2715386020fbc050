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

const cellsJudged = 2000;

const firstTexts = ({ raw }: Scan): string[] =>
  Array.from({ length: Math.min(raw.length, cellsJudged) }, (_, row) => raw.cell(row)).filter(
    (cell): cell is string => typeof cell === 'string' && !isMissingMark(cell),
  );

/** An amount of that size was printed from a number, and so reads back as it was written. */
function hasTooManyDigits(scan: Scan): boolean {
  const texts = firstTexts(scan);
  const long = texts.filter((text) => /^\d{15,}[1-9]0*$/.test(text));
  const losesDigits = (text: string): boolean => {
    const value = Number(text);
    return (
      !Number.isFinite(value) ||
      (BigInt(value) !== BigInt(text) && value.toLocaleString('en', { useGrouping: false }) !== text)
    );
  };
  return (
    long.some(losesDigits) ||
    (long.length * 2 > texts.length && texts.every(({ length }) => length === texts[0].length))
  );
}

/** Items numbered 7.1 to 7.10, of which the last is not the first again. */
function numbersItems(scan: Scan, mayBeKey: boolean): boolean {
  if (!mayBeKey && !/^\d+(?:\.\d{1,2})?$/.test(String(scan.raw.cell(0)))) return false;
  const texts = [...new Set(firstTexts(scan))];
  if (!texts.every((text) => /^\d+(?:\.\d+)*$/.test(text))) return false;
  const known = new Set(texts);
  const tenths = texts.filter((text) => /\.[1-9]\d*0$/.test(text));
  const inOrder = (): boolean =>
    texts.every((text, i) => i === 0 || texts[i - 1].localeCompare(text, 'en', { numeric: true }) < 0);
  const followsNine = (text: string): boolean =>
    text.endsWith('.10') && texts[texts.indexOf(text) - 1] === text.replace(/10$/, '9');
  if (tenths.some((text) => known.has(text.slice(0, -1)))) return mayBeKey || inOrder();
  return tenths.some(followsNine) && inOrder();
}

/** Codes stay text wherever a number would lose something. `isFirst` says that the column is the table's first. */
export function holdsCodes(scan: Scan, { name, values }: NumberColumn, isFirst: boolean): boolean {
  // As the activities 01.1 and 01.2 are.
  if (scan.labels.filter((label) => /^0\d+(?:\.\d+)+$/.test(label)).length > 1) return true;
  const isKey = /(?:^|[\W_])(?:id|code|key)$/i.test(name);
  if (!values.every((value) => Number.isNaN(value) || (Number.isInteger(value) && value >= 0)))
    return numbersItems(scan, isKey || isFirst || /\b(?:item|section|class|question|no|nr|version)\b/i.test(name));
  if (scan.labels.some((label) => /^0\d+$/.test(label))) return true;
  return (
    values.some((value) => value >= 1e15) &&
    ((isKey && values.some((value) => value > Number.MAX_SAFE_INTEGER)) || hasTooManyDigits(scan))
  );
}

export function infinityWarning({ name, values }: NumberColumn, raw: RawColumn): string[] {
  const row = Math.max(values.indexOf(Infinity), values.indexOf(-Infinity));
  return row < 0
    ? []
    : [
        `The column "${name}" has an infinite value in row ${raw.line(row)} ("${raw.cell(row)}"), which no estimate can use.`,
      ];
}
