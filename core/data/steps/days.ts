import { Refusal } from '../../common/refusal';
import { labelsOf } from '../columns';
import { firstDayOf, periodHolding, readDate } from '../dates';
import type { Frequency } from '../period';
import type { Column } from '../table';

/** For each row its day from 1970 and the longer period that holds it; nothing unless the column holds days or weeks. */
export function daysOfRows(time: Column, to: Frequency): { day: number; ordinal: number }[] | undefined {
  const labels = labelsOf(time).map((label) => label?.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3') ?? '');
  if (time.type === 'period' || !/^\d{4}-\d\d-\d\d/.test(labels.find(Boolean) ?? '')) return undefined;
  return labels.map((label, row) => {
    const date = readDate(label, 'dmy');
    if (!date) throw new Refusal(`Row ${row + 1} has no date in the column "${time.name}".`);
    return { day: firstDayOf(periodHolding(date, 'monthly')) + date.day - 1, ordinal: periodHolding(date, to).ordinal };
  });
}

/**
 * Tells whether the days from `first` to `last` reach both ends of a period, as nearly as these data can. Working days
 * may miss four at an end, as at Easter, and weeks six. Otherwise half a month would pass for the whole.
 */
export function wholePeriodTest(days: readonly number[], frequency: Frequency) {
  const distinct = [...new Set(days)].sort((a, b) => a - b);
  const steps = distinct
    .slice(1)
    .map((day, i) => day - distinct[i])
    .sort((a, b) => a - b);
  const usual = steps[steps.length >> 1] ?? 1;
  const skipsWeekends = steps.filter((step) => step > 1).length * 10 > steps.length;
  const slack = usual > 1 ? usual - 1 : skipsWeekends ? 4 : 0;
  return (ordinal: number, first: number, last: number): boolean => {
    const [start, next] = [ordinal, ordinal + 1].map((one) => firstDayOf({ frequency, ordinal: one }));
    // A market's long holiday, within the data, leaves its month whole.
    return (
      (first - start <= slack || first > distinct[0]) &&
      (next - 1 - last <= slack || last < distinct[distinct.length - 1])
    );
  };
}
