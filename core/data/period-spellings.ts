import type { Period } from './period';
import { monthNamed } from './month-names';

const quarter = (year: string, part: string): Period => ({
  frequency: 'quarterly',
  ordinal: Number(year) * 4 + Number(part) - 1,
});

function month(year: string, part: string | number | undefined): Period | undefined {
  const number = Number(part);
  return number >= 1 && number <= 12 ? { frequency: 'monthly', ordinal: Number(year) * 12 + number - 1 } : undefined;
}

const withColon = /^([12]\d{3}):(\d\d?)$/;

const spellings: [RegExp, (a: string, b: string) => Period | undefined][] = [
  [/^([12]\d{3})$/, (year) => ({ frequency: 'annual', ordinal: Number(year) })],
  [/^(\d{4})[-_:./ ]{0,3}Q(?:tr)? ?0?([1-4])$/i, quarter],
  [/^([12]\d{3})[- ]?[TK]([1-4])$/, quarter],
  [/^(?:Q|T|Qtr ?|Quarter )([1-4])[-_:./, ]{0,3}([12]\d{3})$/i, (part, year) => quarter(year, part)],
  [/^([1-4])(?:Q|\. ?Quartal)[-/ ]?([12]\d{3})$/i, (part, year) => quarter(year, part)],
  [/^(\d{4})[-_:. ]?MM?(\d\d?)$/i, month],
  [/^([12]\d{3})KW0([1-4])$/, quarter],
  // Without a letter, only a likely year tells a month from a code.
  [/^(1[6-9]\d\d|2[0-2]\d\d)[-/](\d\d?)$/, month],
  [/^M?(\d\d?)[-/](1[6-9]\d\d|2[0-2]\d\d)$/, (part, year) => month(year, part)],
  [/^(\p{L}{3,10})\.?[-/, ]{0,2}([12]\d{3})$/u, (name, year) => month(year, monthNamed(name))],
  [/^([12]\d{3})[-/ ]?(\p{L}{3,10})\.?$/u, (year, name) => month(year, monthNamed(name))],
];

/** A period in any of its usual spellings, a bare year among them. "2020:1" is a quarter unless `colonMeansMonth`. */
export function readPeriod(text: string, colonMeansMonth = false): Period | undefined {
  if (text.length > 24 || !/\d{4}/.test(text)) return undefined;
  const colon = withColon.exec(text);
  if (colon) {
    const part = Number(colon[2]);
    return colonMeansMonth || part < 1 || part > 4 ? month(colon[1], part) : quarter(colon[1], colon[2]);
  }
  const plain = text.replace(/\s/g, ' ').replace(/[−–‐‑]/g, '-');
  for (const [pattern, read] of spellings) {
    const match = pattern.exec(plain);
    if (match) return read(match[1], match[2]);
  }
  return undefined;
}

/** "2008-09", "2009-10" and so on are fiscal years, though some of them could pass for months. */
function areFiscalYears(labels: readonly string[]): boolean {
  const isFiscal = (label: string): boolean =>
    /^\d{4}[-/]\d\d$/.test(label) && (Number(label.slice(0, 4)) + 1) % 100 === Number(label.slice(5));
  const isMonth = (label: string): boolean => /^\d{4}[-/]\d\d$/.test(label) && !isFiscal(label);
  return labels.filter(isFiscal).length > 1 && !labels.some(isMonth);
}

/** The distinct labels of one column, each read in the light of the others. */
export function readPeriods(labels: readonly string[]): (Period | undefined)[] {
  if (areFiscalYears(labels)) return labels.map(() => undefined);
  const colonMeansMonth = labels.some((label) => Number(withColon.exec(label)?.[2]) > 4);
  return labels.map((label) => readPeriod(label, colonMeansMonth));
}

/** Months that are only ever March, June, September and December, for over a year, stand for their quarters. */
export function areQuarterEnds(periods: readonly Period[]): boolean {
  if (!periods.every(({ frequency, ordinal }) => frequency === 'monthly' && ordinal % 3 === 2)) return false;
  const months = [...new Set(periods.map(({ ordinal }) => ordinal))].sort((a, b) => a - b);
  return new Set(months.map((month) => month % 12)).size > 2 && months[months.length - 1] - months[0] >= 12;
}

export const quarterOf = ({ ordinal }: Period): Period => ({
  frequency: 'quarterly',
  ordinal: Math.floor(ordinal / 3),
});
