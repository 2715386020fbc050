import { interned } from '../../common/interned';
import { Refusal } from '../../common/refusal';
import type { Frame } from '../../data/frame';
import {
  indexOfOrdinal,
  ordinalAt,
  periodAt,
  timelineThrough,
  parsePeriod,
  periodsOf,
  periodsPerYear,
  type Period,
  type Span,
  type Timeline,
} from '../../data/period';
import { scanColumns, type Columns } from './pcim-columns';

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The file nests JSON in strings. Python writes NaN and Infinity, which JSON lacks. */
export function parseObject(text: unknown, what: string): Record<string, unknown> {
  const attempt = (json: string): unknown => {
    try {
      return JSON.parse(json);
    } catch {
      return undefined;
    }
  };
  const nulled = (json: string): string => json.replace(/(?<=[:,[]\s?)(?:NaN|-?Infinity)(?=\s*[,}\]])/g, 'null');
  const value = typeof text === 'string' ? (attempt(text) ?? attempt(nulled(text))) : text;
  if (!isObject(value)) throw new Refusal(`${what} is damaged or cut short.`);
  return value;
}

const deepestNesting = 100;

/** What is carried along unread is stored and written back by recursion. */
export function checkNesting(value: unknown, depth = 0): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > deepestNesting) throw new Refusal(`Its contents are nested more than ${deepestNesting} deep.`);
  for (const member of Object.values(value)) checkNesting(member, depth + 1);
}

export function timelineOf(keys: string[], what: string): { timeline: Timeline; keys: string[] } {
  const periods = keys.map((key) => {
    const period = /^-\d+$/.test(key) ? { frequency: 'annual' as const, ordinal: Number(key) } : parsePeriod(key);
    if (!period)
      throw new Refusal(`${what} has the period "${key}". Only years, quarters, months and counts can be read.`);
    return { ...period, key };
  });
  periods.sort((a, b) => a.ordinal - b.ordinal);
  const timeline = timelineThrough(periods);
  const gap = periods.findIndex(
    ({ frequency, ordinal }, t) => frequency !== timeline.frequency || ordinal !== ordinalAt(timeline, t),
  );
  if (gap >= 0) throw new Refusal(`${what} has a gap: it lacks ${periodAt(timeline, gap)}.`);
  return { timeline, keys: periods.map(({ key }) => key) };
}

function parseColumns(json: unknown, what: string): Columns {
  const entries = Object.entries(parseObject(json, what));
  const keys = Object.keys(entries[0]?.[1] ?? {});
  const columns = entries.map(([name, cells]): [string, Float64Array] => {
    if (!isObject(cells) || Object.keys(cells).length !== keys.length || keys.some((key) => cells[key] === undefined)) {
      throw new Refusal(`${what} is ragged: ${name} has other periods than ${entries[0][0]}.`, { variable: name });
    }
    const isFigure = (cell: unknown): boolean => typeof cell === 'number' || typeof cell === 'boolean';
    return [name, Float64Array.from(keys, (key) => (isFigure(cells[key]) ? Number(cells[key]) : NaN))];
  });
  return { keys, columns: new Map(columns) };
}

export const readFrame = (json: unknown, what: string): Frame =>
  frameOf((typeof json === 'string' && scanColumns(json)) || parseColumns(json, what), what);

export function frameOf(read: Columns, what: string): Frame {
  const { timeline, keys } = timelineOf(read.keys, what);
  const positions = new Map(read.keys.map((key, i) => [key, i]));
  const isInOrder = keys.every((key, t) => key === read.keys[t]);
  const columns = new Map<string, Float64Array>();
  for (const [name, values] of read.columns) {
    const upper = interned(name.toUpperCase());
    if (name !== upper && columns.has(upper)) continue;
    columns.set(upper, isInOrder ? values : values.map((_, t) => values[positions.get(keys[t]) ?? NaN]));
  }
  return { timeline, columns };
}

export function writeFrame({ timeline, columns }: Frame): string {
  const keys = periodsOf(timeline).map((period) => `"${period.replace('M', '-')}":`);
  const cell = (value: number, t: number): string => keys[t] + (Number.isFinite(value) ? String(value) : 'null');
  return `{${Array.from(columns, ([name, values]) => `${JSON.stringify(name)}:{${Array.from(values, cell).join(',')}}`).join(',')}}`;
}

function readPeriod(value: unknown): Period | undefined {
  if (typeof value === 'number') return { frequency: 'annual', ordinal: value };
  if (typeof value === 'string') return parsePeriod(value);
  if (!isObject(value) || Object.values(value).some((part) => part && typeof part === 'object')) return undefined;
  const frequency = ({ Q: 'quarterly', M: 'monthly' } as const)[String(value.freqstr)[0]] ?? 'annual';
  const perYear = periodsPerYear[frequency];
  const part = frequency === 'annual' ? 0 : Math.ceil((Number(value.month) * perYear) / 12) - 1;
  return { frequency, ordinal: Number(value.qyear ?? value.year) * perYear + part };
}

/** Gives nothing for a window that does not lie within the data, so that the usual one is taken. */
export function readWindow(json: unknown, timeline: Timeline): Span | undefined {
  if (json === undefined || json === null || json === '') return undefined;
  const periods = Object.values(parseObject(json, 'Its window'));
  const [start, end] = [periods[0], periods.at(-1)].map((value) => {
    const period = readPeriod(value);
    return period?.frequency === timeline.frequency && Number.isInteger(indexOfOrdinal(timeline, period.ordinal))
      ? indexOfOrdinal(timeline, period.ordinal)
      : NaN;
  });
  return start >= 0 && start <= end && end < timeline.length ? { start, end } : undefined;
}

export function writeWindow(timeline: Timeline, { start, end }: Span): string {
  const { frequency } = timeline;
  const perYear = periodsPerYear[frequency];
  const periods = Array.from({ length: end - start + 1 }, (_, i) => {
    const ordinal = ordinalAt(timeline, start + i);
    if (frequency === 'annual') return ordinal;
    const [qyear, month] = [Math.floor(ordinal / perYear), (((ordinal % perYear) + 1) * 12) / perYear];
    return {
      freqstr: frequency === 'quarterly' ? 'Q-DEC' : 'M',
      qyear,
      month,
      day: new Date(Date.UTC(qyear, month, 0)).getUTCDate(),
    };
  });
  return JSON.stringify({ ...periods });
}
