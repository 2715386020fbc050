import { periodsPerYear, type Frequency, type Period } from './period';
import { monthNamed } from './month-names';

export type DateOrder = 'dmy' | 'mdy';

export interface CalendarDate {
  /** As it was written, so perhaps of two digits. */
  year: number;
  month: number;
  day: number;
  /** A time of day other than midnight, as "13:30:00". */
  time?: string;
}

/** Days from a program's day zero to 1970. */
export const epochs = { spreadsheet: 25_569, spreadsheetFrom1904: 24_107, Stata: 3653, R: 0 };

const millisecondsPerDay = 86_400_000;

function daysIn(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return [4, 6, 9, 11].includes(month) ? 30 : 31;
}

const two = (value: number | string): string => String(value).padStart(2, '0');

const clock = /(?:T|,? +)(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?([AP]M)? ?(?:Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i;

/** Day and month as numbers before the year, so that their order is open. */
const openOrder = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)\.?$/;

function partsOf(text: string, order: DateOrder): (string | number | undefined)[] | undefined {
  let match = /^(\d{4})[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)[.日]?$/.exec(text);
  if (match) return match.slice(1);
  if ((match = openOrder.exec(text))) {
    // 1.2.10 is a section's number; a date with points and a short year is padded.
    if (match[2] === '.' && match[4].length === 2 && text.length < 8) return undefined;
    return order === 'dmy' ? [match[4], match[3], match[1]] : [match[4], match[1], match[3]];
  }
  match = /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?(\p{L}{3,10})\.?[-/, ]{0,2}(\d{4}|\d\d)$/u.exec(text);
  if (match) return [match[3], monthNamed(match[2]), match[1]];
  match = /^(\p{L}{3,10})\.?[- ](\d\d?)(?:st|nd|rd|th)?(?:, ?|[- ])(\d{4}|\d\d)$/u.exec(text);
  if (match) return [match[3], monthNamed(match[1]), match[2]];
  // A spreadsheet's "Jan-20".
  match = /^(\p{L}{3,4})\.?-(\d\d)$/u.exec(text);
  return match ? [match[2], monthNamed(match[1]), 1] : undefined;
}

export function readDate(text: string, order: DateOrder): CalendarDate | undefined {
  if (text.length > 44 || !/\d\d/.test(text)) return undefined;
  const plain = text.replace(/\s/g, ' ');
  const moment = clock.exec(plain);
  const parts = partsOf(moment ? plain.slice(0, moment.index) : plain, order);
  if (!parts) return undefined;
  const [year, month, day] = parts.map(Number);
  if (!(month >= 1 && month <= 12 && day >= 1 && day <= daysIn(year, month))) return undefined;
  if (!moment) return { year, month, day };
  const hour = moment[4] ? (Number(moment[1]) % 12) + (/p/i.test(moment[4]) ? 12 : 0) : Number(moment[1]);
  const time = `${two(hour)}:${moment[2]}:${moment[3] ?? '00'}`;
  return time === '00:00:00' ? { year, month, day } : { year, month, day, time };
}

export const hasOpenOrder = (text: string): boolean => openOrder.test(text.replace(clock, ''));

export function formatDate({ year, month, day, time }: CalendarDate): string {
  return `${String(year).padStart(4, '0')}-${two(month)}-${two(day)}${time ? ` ${time}` : ''}`;
}

/** A moment, in days from 1970, as ISO text to the second. */
export function dateFromDays(days: number): string | null {
  // Cut, not rounded: the last instant of a quarter must stay in that quarter.
  const moment = new Date(Math.floor(days * 86_400 + 1e-4) * 1000);
  const year = moment.getUTCFullYear();
  if (!(year >= 100 && year <= 9999)) return Number.isNaN(days) ? null : String(days);
  return moment.toISOString().slice(0, 19).replace('T00:00:00', '').replace('T', ' ');
}

/** For a moment whose time zone was not kept: midnight in any zone gives that zone's date. */
export function dateFromUnknownZone(seconds: number): string | null {
  return dateFromDays(seconds % 1800 === 0 ? Math.ceil(seconds / 86_400 - 0.5) : seconds / 86_400);
}

/** Days from 1970 to the first day of a period. */
export function firstDayOf({ frequency, ordinal }: Period): number {
  const month = (ordinal * 12) / periodsPerYear[frequency];
  return new Date(0).setUTCFullYear(Math.floor(month / 12), month % 12, 1) / millisecondsPerDay;
}

/** Gives two-digit years their centuries, so that they make the shortest span, which starts from 1930 to 2029. */
export function withCenturies<Dated extends CalendarDate | undefined>(dates: Dated[]): Dated[] {
  const years = [...new Set(dates.flatMap((date) => (date && date.year < 100 ? date.year : [])))].sort((a, b) => a - b);
  if (years.length === 0) return dates;
  const gaps = years.map((year, i) => (year - (years.at(i - 1) ?? 0) + 100) % 100);
  const start = years[gaps.indexOf(Math.max(...gaps))];
  const century = start >= 30 || start > years[0] ? 1900 : 2000;
  return dates.map((date) =>
    date && date.year < 100 ? { ...date, year: century + date.year + (date.year < start ? 100 : 0) } : date,
  );
}

export const frequencies = ['annual', 'quarterly', 'monthly'] as const satisfies Frequency[];

export function periodHolding(date: CalendarDate, frequency: Frequency): Period {
  const perYear = periodsPerYear[frequency];
  return { frequency, ordinal: date.year * perYear + Math.floor(((date.month - 1) * perYear) / 12) };
}

/** The longest period at whose start, or at whose end, all the dates fall. */
export function frequencyOfDates(dates: readonly CalendarDate[]): Frequency | undefined {
  // An evening may be the next day's midnight in another zone, and so proves no period's end.
  const isEnd = ({ year, month, day, time = '' }: CalendarDate): boolean =>
    day === daysIn(year, month) && (time <= '12:00:00' || time >= '23:59:00');
  const [starts, ends] = [dates.every((date) => date.day === 1), dates.every(isEnd)];
  const days = new Set(dates.map((date) => date.year * 12 + date.month));
  if ((!starts && !ends) || new Set(dates.map(formatDate)).size > days.size) return undefined;
  return frequencies.find((frequency) =>
    dates.every((date) => (date.month - (starts ? 1 : 0)) % (12 / periodsPerYear[frequency]) === 0),
  );
}
