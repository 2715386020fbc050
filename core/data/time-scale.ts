import { levelsOf, type Levels } from './columns';
import { namedPart, readOfficePeriods, withoutNoteMark } from './office-periods';
import { fiscalYear, formatPeriod, inCentury, parsePeriod } from './period';
import type { Column } from './table';

/** Where the labels of a column of time lie. */
export interface TimeScale {
  times: number[];
  /** Only where the next period is always one more, so that a gap can be told. */
  labelAt?(time: number): string;
}

const half = '(?:[HS]|Sem\\.? ?|Half )([12])|([12])(?:st|nd|\\.)? ?(?:H|S|half|Halbjahr|semestre)';
const week = '(?:W|KW ?|Week )(\\d\\d?)';

/** The year and the number of the part, whichever is written first. */
function yearWith(part: string, label: string): [year: number, part: number] | undefined {
  const first = new RegExp(`^([12]\\d{3})[-_:/ ]{0,3}(?:${part})$`, 'i').exec(label);
  const last = new RegExp(`^(?:${part})[-_/', ]{0,3}([12]\\d{3}|\\d\\d)$`, 'i').exec(label);
  const [year, number] =
    (first ?? last?.toReversed().slice(0, -1))
      ?.slice(first ? 1 : 0)
      .filter(Boolean)
      .map(Number) ?? [];
  return year === undefined ? undefined : [inCentury(String(year)), number];
}

function every<Value>(labels: readonly string[], read: (label: string) => Value | undefined): Value[] | undefined {
  const values: Value[] = [];
  for (const label of labels) {
    const value = read(label);
    if (value === undefined) return undefined;
    values.push(value);
  }
  return values;
}

const scales: ((labels: string[]) => TimeScale | undefined)[] = [
  function fiscalYears(labels) {
    const times = labels.length > 1 ? every(labels, fiscalYear) : undefined;
    const joint = /[-–/]/.exec(labels[0] ?? '')?.[0];
    return (
      times && { times, labelAt: (year) => (joint ? `${year - 1}${joint}${String(year).slice(-2)}` : `FY${year}`) }
    );
  },
  function periods(labels) {
    const found = every(labels, parsePeriod) ?? readOfficePeriods(labels).periods;
    const frequency = found[0]?.frequency;
    if (!frequency || found.some((period) => period?.frequency !== frequency)) return undefined;
    return { times: found.map((period) => period?.ordinal ?? NaN), labelAt: (time) => formatPeriod(frequency, time) };
  },
  function numbers(labels) {
    const times = labels.map(Number);
    return times.some(Number.isNaN) ? undefined : { times, labelAt: String };
  },
  function halfYears(labels) {
    const times = every(labels, (label) => yearWith(half, label))?.map(([year, part]) => 2 * year + part - 1);
    return times && { times, labelAt: (time) => `H${(time % 2) + 1} ${Math.floor(time / 2)}` };
  },
  function weeks(labels) {
    const times = every(labels, (label) => yearWith(week, label))?.map(([year, part]) => 53 * year + part);
    return times && { times };
  },
  function partsOfOneYear(labels) {
    const times = every(labels, namedPart)?.map(({ number }) => number);
    return times && { times };
  },
  function numberedWaves(labels) {
    const stem = /^\p{L}[\p{L} ._-]*(?=\d+$)/u.exec(labels[0]?.slice(0, 40) ?? '')?.[0];
    const numberOf = (label: string) =>
      stem && label.startsWith(stem) && /^\d+$/.test(label.slice(stem.length))
        ? Number(label.slice(stem.length))
        : undefined;
    const times = every(labels, numberOf);
    return times && { times, labelAt: (time) => `${stem}${time}` };
  },
];

/** Nothing for labels that name no order, such as seasons, and for dates, which are in order as they are written. */
export function timeScaleOf(labels: readonly string[]): TimeScale | undefined {
  if (labels.some(({ length }) => length > 40)) return undefined;
  for (const bare of [[...labels], labels.map(withoutNoteMark)]) {
    for (const scale of scales) {
      const found = scale(bare);
      if (found) return found;
    }
  }
  return undefined;
}

/** A column's distinct values in the order of time. */
export function timeLevelsOf(column: Column): Levels {
  const { labels, codes } = levelsOf(column);
  const times = column.type === 'text' ? timeScaleOf(labels)?.times : undefined;
  if (!times) return { labels, codes };
  const ranked = [...labels.keys()].sort((a, b) => times[a] - times[b]);
  const rankOf = new Map(ranked.map((code, rank) => [code, rank]));
  return { labels: ranked.map((code) => labels[code]), codes: codes.map((code) => rankOf.get(code) ?? -1) };
}

/** The first period that is left out between ascending ones, which may be any regular distance apart. */
export function firstGap(periods: readonly string[], slack = 1e-9): { after: number; period: string } | undefined {
  const { times = [], labelAt } = timeScaleOf(periods) ?? {};
  const steps = times.slice(1).map((time, i) => time - times[i]);
  const least = steps.reduce((a, b) => Math.min(a, b), Infinity);
  const after = steps.findIndex((step) => step > least * (1 + slack));
  return labelAt && after >= 0 ? { after, period: labelAt(times[after] + least) } : undefined;
}
