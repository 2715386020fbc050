import { Refusal } from '../../common/refusal';
import { formatPeriod, parsePeriod, type Frequency, type Period } from '../period';
import {
  dateFromDays,
  epochs,
  formatDate,
  frequencies,
  frequencyOfDates,
  hasOpenOrder,
  periodHolding,
  readDate,
  withCenturies,
} from '../dates';
import type { CalendarDate, DateOrder } from '../dates';
import { isMissingMark } from '../spelling/numbers';
import { areQuarterEnds, quarterOf, readPeriods } from '../period-spellings';
import type { Column, TextColumn } from '../table';
import { excerpt } from './grid';
import { lineOfLabel, spread, type Scan } from './scan';

export interface TimeOptions {
  dateOrder?: DateOrder;
  /** The user says that these are periods, so a date stands for the period that holds it. */
  forced: boolean;
  /** The day zero of the program that wrote the file. */
  epoch: number;
  /** Each row's series, where the table is long. */
  seriesOf(): Int32Array | undefined;
}

export interface ParsedTime {
  column: Column;
  dateOrder?: DateOrder;
  warnings: string[];
}

type Dates = (CalendarDate | undefined)[];

const defined = <Value>(values: readonly (Value | undefined)[]): Value[] =>
  values.filter((value) => value !== undefined);

const written = (period?: Period): string | null => (period ? formatPeriod(period.frequency, period.ordinal) : null);

/** The longest period that keeps the dates apart. */
function frequencyHolding(dates: CalendarDate[]): Frequency {
  const apart = (frequency: Frequency): boolean =>
    new Set(dates.map((date) => periodHolding(date, frequency).ordinal)).size === dates.length;
  return frequencies.find(apart) ?? 'monthly';
}

/** The frequency of each series' dates, by the series' number; nothing if one of them has none. */
function frequenciesBySeries(scan: Scan, dates: Dates, series: Int32Array | undefined, forced: boolean) {
  const members = new Map<number, Set<number>>(series ? [] : [[0, new Set(dates.keys())]]);
  series?.forEach((one, row) => members.set(one, (members.get(one) ?? new Set<number>()).add(scan.codes[row])));
  const found = new Map<number, Frequency>();
  for (const [one, codes] of members) {
    const own = defined([...codes].map((code) => dates[code]));
    const frequency = frequencyOfDates(own) ?? (forced ? frequencyHolding(own) : undefined);
    if (!frequency) return undefined;
    found.set(one, frequency);
  }
  return found;
}

/** The order that reads more of the column, or else the one that gives regular periods. */
function chooseOrder(
  scan: Scan,
  read: (order: DateOrder) => Dates,
  isRegular: (dates: Dates) => boolean,
): DateOrder | undefined {
  const [dmy, mdy] = [read('dmy'), read('mdy')];
  const [onlyDmy, onlyMdy] = [dmy.findIndex((date, i) => date && !mdy[i]), mdy.findIndex((date, i) => date && !dmy[i])];
  const { name } = scan.raw;
  const culprit = { field: 'dateOrder', variable: name };
  const quoted = (code: number): string => `"${scan.labels[code]}" (row ${lineOfLabel(scan, code)})`;
  if (onlyDmy >= 0 && onlyMdy >= 0) {
    throw new Refusal(
      `The column "${name}" has the day first in ${quoted(onlyDmy)} but the month first in ${quoted(onlyMdy)}. Write all its dates one way, or set the option "dateOrder".`,
      culprit,
    );
  }
  if (onlyDmy >= 0 || onlyMdy >= 0) return onlyDmy >= 0 ? 'dmy' : 'mdy';
  const differing = dmy.findIndex((date, i) => date?.day !== mdy[i]?.day);
  if (differing < 0) return 'dmy';
  const [dmyIsRegular, mdyIsRegular] = [isRegular(dmy), isRegular(mdy)];
  if (dmyIsRegular !== mdyIsRegular) return dmyIsRegular ? 'dmy' : 'mdy';
  // A stamp such as Eurostat's time of the last update is no reason to refuse the file.
  if (dmy.every((date) => !date || date.time) || (scan.labels.length === 1 && scan.raw.length > 1)) return undefined;
  throw new Refusal(
    `In the column "${name}", ${quoted(differing)} may have the day or the month first. Say which by setting the option "dateOrder" to "dmy" or "mdy".`,
    culprit,
  );
}

/** In each series whose months stand for quarters, those quarters. */
function withQuarters(values: (string | null)[], { seriesOf }: TimeOptions): (string | null)[] {
  const periods = new Map([...new Set(values)].map((label) => [label, parsePeriod(label ?? '')]));
  const ends = [...periods.values()].filter((period) => period?.frequency === 'monthly' && period.ordinal % 3 === 2);
  if (ends.length < 5) return values;
  const series = seriesOf();
  const members = new Map<number, Set<Period | undefined>>();
  values.forEach((label, row) => {
    const one = series?.[row] ?? 0;
    members.set(one, (members.get(one) ?? new Set<Period | undefined>()).add(periods.get(label)));
  });
  const quarterly = new Set([...members].flatMap(([one, own]) => (areQuarterEnds(defined([...own])) ? one : [])));
  if (quarterly.size === 0) return values;
  const quarters = new Map([...periods].map(([label, period]) => [label, written(period && quarterOf(period))]));
  return values.map((label, row) => (quarterly.has(series?.[row] ?? 0) ? (quarters.get(label) ?? null) : label));
}

const isTime = (label: string): boolean =>
  Boolean(readPeriods([label])[0] ?? readDate(label, 'dmy') ?? readDate(label, 'mdy'));

/** A column of periods or dates, with every cell as a label; nothing if it is mostly something else. */
export function readAsTime(scan: Scan, settings: TimeOptions): ParsedTime | undefined {
  const { labels, raw } = scan;
  const head = labels.slice(0, 50).filter((label) => !isMissingMark(label));
  if (head.filter(isTime).length * 2 <= head.length && !settings.forced) return undefined;

  const periods = readPeriods(labels);
  const read = (order: DateOrder): Dates =>
    withCenturies(labels.map((label, i) => (periods[i] ? undefined : readDate(label, order))));
  const judge = (dates: Dates, forced = false) =>
    frequenciesBySeries(scan, dates, dates.some(Boolean) ? settings.seriesOf() : undefined, forced);
  const isOpen = labels.some(hasOpenOrder);
  const dateOrder = isOpen
    ? (settings.dateOrder ?? chooseOrder(scan, read, (dates) => Boolean(judge(dates))))
    : undefined;
  const asWritten = (warning: string, strayInTime?: TextColumn['strayInTime']): ParsedTime => ({
    column: { name: raw.name, type: 'text', values: spread(scan, labels), ...(strayInTime && { strayInTime }) },
    dateOrder,
    warnings: [warning],
  });
  if (isOpen && !dateOrder)
    return asWritten(
      `The dates in the column "${raw.name}" may have the day or the month first, and were kept as text. Set the option "dateOrder" to read them.`,
    );
  const dates = read(dateOrder ?? 'dmy');
  if (!periods.some(Boolean) && !dates.some(Boolean) && !settings.forced) return undefined;

  const odd = labels.findIndex((label, i) => !periods[i] && !dates[i] && !isMissingMark(label));
  if (odd >= 0) {
    const stray = { row: lineOfLabel(scan, odd), word: excerpt(labels[odd]), place: scan.codes.indexOf(odd) };
    const fact = `row ${stray.row} has "${stray.word}"`;
    if (settings.forced)
      throw new Refusal(`The column "${raw.name}" cannot be read as periods: ${fact}.`, {
        field: 'types',
        variable: raw.name,
      });
    return asWritten(`The column "${raw.name}" holds periods or dates, but ${fact}, so it was read as text.`, stray);
  }

  const short = labels.findIndex((label, i) => dates[i] && !/\d{4}/.test(label));
  const warnings =
    short < 0
      ? []
      : [
          `The column "${raw.name}" has years of two digits: "${labels[short]}" was taken to lie in ${dates[short]?.year}.`,
        ];
  const bySeries = judge(dates, settings.forced);
  if (!bySeries) {
    const texts = dates.map((date, i) => (date ? formatDate(date) : written(periods[i])));
    warnings.push(
      `The dates in the column "${raw.name}" do not all fall at the start, or all at the end, of months, quarters or years, so they were kept as text.`,
    );
    return { column: { name: raw.name, type: 'text', values: spread(scan, texts) }, dateOrder, warnings };
  }

  const series = dates.some(Boolean) ? settings.seriesOf() : undefined;
  const byFrequency = new Map(
    [...new Set(bySeries.values())].map((frequency) => [
      frequency,
      dates.map((date, i) => written(date ? periodHolding(date, frequency) : periods[i])),
    ]),
  );
  const labelsIn = (one: number): (string | null)[] => byFrequency.get(bySeries.get(one) ?? 'annual') ?? [];
  const values = series
    ? Array.from(scan.codes, (code, row) => labelsIn(series[row])[code] ?? null)
    : spread(scan, labelsIn(0));
  return { column: { name: raw.name, type: 'period', values: withQuarters(values, settings) }, dateOrder, warnings };
}

function atEdgesOfMonths(texts: string[]): boolean {
  const dates = defined(texts.map((text) => readDate(text, 'dmy')));
  return dates.length === texts.length && dates.length > 1 && frequencyOfDates(dates) !== undefined;
}

/**
 * Dates that were saved as whole numbers (20200131, 202001, or a count of days such as 43831), as ISO text. They must
 * all be of one sort, and fall at the starts or ends of months: other numbers hardly do so by chance.
 */
export function datesInNumbers(labels: readonly string[], epoch: number): string[] | undefined {
  const all = (pattern: RegExp): boolean => labels.every((label) => pattern.test(label));
  const dashed = labels.map((label) => label.replace(/^(\d{4})(\d\d)(\d\d)?$/, '$1-$2-$3').replace(/-$/, ''));
  if (all(/^(?:1[89]|2[01])\d{6}$/)) return atEdgesOfMonths(dashed) ? dashed : undefined;
  if (all(/^(?:1[89]|2[01])\d{4}$/)) return atEdgesOfMonths(dashed.map((month) => `${month}-01`)) ? dashed : undefined;
  if (!all(/^[1-7]\d{4}$/)) return undefined;
  const counted = (from: number): string[] => labels.map((label) => dateFromDays(Number(label) - from) ?? '');
  // A spreadsheet's month ends are Stata's month starts, sixty years on.
  const mayBeStata = epoch !== epochs.Stata && all(/^[12]/) && atEdgesOfMonths(counted(epochs.Stata));
  return !mayBeStata && atEdgesOfMonths(counted(epoch)) ? counted(epoch) : undefined;
}
