import { Refusal } from '../common/refusal';
import { levelsOf, usable } from './columns';
import { formatPeriod, parsePeriod, type Frequency, type Period } from './period';
import { firstDayOf, periodHolding, readDate } from './dates';
import { readPeriod } from './period-spellings';
import type { Column } from './table';

/** A period that a job names, in any spelling. A date with its year first stands for the period that holds it. */
export function periodNamed(text: string, frequency: Frequency): Period | undefined {
  const date = /^\d{4}/.test(text) ? readDate(text, 'dmy') : undefined;
  return date ? periodHolding(date, frequency) : (parsePeriod(text) ?? readPeriod(text, frequency === 'monthly'));
}

/** Each row's period, or `null` where the cell is empty. Whole numbers are years. Frequencies may be mixed. */
export function periodsByRow(column: Column, field?: string): (Period | null)[] {
  const { labels, codes } = levelsOf(usable(column, field), 'appearance');
  // Numbers that are all too large for years are dates in some program's count of days.
  const areCounts = labels.every((label) => Number(label) > 9999);
  const periods = labels.map((label) => {
    const period = parsePeriod(label) ?? readPeriod(label);
    if (period && !areCounts) return period;
    const advice = /^\d{4}-\d\d-\d\d/.test(label)
      ? 'Dates must all fall at the start, or all at the end, of years, quarters or months.'
      : 'Write periods like 2020, 2020Q1 or 2020M01.';
    throw new Refusal(`The column "${column.name}" cannot be used as time: it holds "${label}". ${advice}`, {
      field,
      variable: column.name,
    });
  });
  return Array.from(codes, (code) => (code < 0 ? null : periods[code]));
}

/** Each period's first day, counted from 1970; NaN where there is none. */
export const firstDays = (column: Column): Float64Array =>
  Float64Array.from(periodsByRow(column), (period) => (period ? firstDayOf(period) : NaN));

/** A column as time of one frequency. Every row must have a period; repeats and gaps are left to the caller. */
export function readTime(column: Column, field?: string): { frequency: Frequency; ordinals: Int32Array } {
  const periods = periodsByRow(column, field);
  const culprit = { field, variable: column.name };
  const first = periods[0] ?? { frequency: 'annual', ordinal: 0 };
  const ordinals = Int32Array.from(periods, (period, row) => {
    if (!period) throw new Refusal(`Data row ${row + 1} has no period in the column "${column.name}".`, culprit);
    if (period.frequency === first.frequency) return period.ordinal;
    const [one, other] = [first, period].map(({ frequency, ordinal }) => formatPeriod(frequency, ordinal));
    throw new Refusal(`The column "${column.name}" mixes frequencies, as in ${one} and ${other}. Keep one.`, culprit);
  });
  return { frequency: first.frequency, ordinals };
}
