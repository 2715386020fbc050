/** The changes that the model workspace makes to a model's data. */
import { z } from 'zod';
import { Refusal } from '../common/refusal';
import { withColumns } from '../data/frame';
import {
  distanceFromFirst,
  indexOfOrdinal,
  ordinalAt,
  parsePeriod,
  periodAt,
  periodsPerYear,
  indexOfPeriod,
  type Period,
  type Timeline,
} from '../data/period';
import { widened } from './build';
import { continued } from './continued';
import type { ModelDocument } from './document';
import { withDefaults } from './frames';
import { compileModel } from './model';

const mostPeriods = 5000;

function periodIn(text: string, field: string): Period {
  const period = parsePeriod(text);
  if (period) return period;
  throw new Refusal(`"${text}" is not a period. Write it like 2024, 2024Q1 or 2024M01.`, { field });
}

/** Moves the model to other periods. What is left of its window stays. */
export function onPeriods(document: ModelDocument, timeline: Timeline): ModelDocument {
  if (timeline.length > mostPeriods)
    throw new Refusal(`A model's data can have at most ${mostPeriods} periods.`, { field: 'last' });
  const moved = widened(document, timeline);
  if (!moved.window) return moved;
  const { maxLag, maxLead } = compileModel(document.equations);
  const [start, end] = [
    Math.max(moved.window.start, maxLag),
    Math.min(moved.window.end, timeline.length - 1 - maxLead),
  ];
  return { ...moved, window: start <= end ? { start, end } : undefined };
}

/** Sets the periods that the data cover. With `carryForward`, the series that the model takes as given go on at the end. */
export function withPeriods(
  document: ModelDocument,
  first: string,
  last: string,
  carryForward: boolean,
): ModelDocument {
  const [from, to] = [periodIn(first, 'first'), periodIn(last, 'last')];
  const old = document.data.timeline;
  const frequency = document.data.columns.size > 0 ? old.frequency : from.frequency;
  if (from.frequency !== frequency || to.frequency !== frequency)
    throw new Refusal(`Both periods must be ${frequency}.`, { field: from.frequency === frequency ? 'last' : 'first' });
  if (to.ordinal < from.ordinal) throw new Refusal('The last period is before the first.', { field: 'last' });

  const { step } = old;
  const [start, end] = step
    ? [first, last].map((period) => distanceFromFirst(old, period))
    : [from.ordinal, to.ordinal];
  const moved = onPeriods(document, { frequency, first: from.ordinal, length: end - start + 1, ...(step && { step }) });
  const oldEnd = indexOfOrdinal(moved.data.timeline, ordinalAt(old, old.length - 1));
  const { equations, forwardLooking } = compileModel(document.equations);
  // Leads read the endogenous variables after the window.
  const carried = [...moved.data.columns].filter(
    ([name, values]) => carryForward && (forwardLooking || !equations.has(name)) && Number.isFinite(values[oldEnd]),
  );
  const data = withColumns(
    moved.data,
    carried.map(([name, values]) => [name, continued(values, periodsPerYear[frequency])]),
  );
  return { ...moved, data };
}

const seriesName = z.string().min(1).toUpperCase();

export const typedValuesSchema = z.strictObject({
  name: seriesName,
  start: z.string(),
  end: z.string(),
  /** One for each period from `start`; or one that holds up to `end`; or none, to go on from the period before. */
  values: z.array(z.number().nullable()),
  /** Per cent a period, unless there are several values. */
  growth: z.number().optional(),
});

type TypedValues = z.output<typeof typedValuesSchema>;

function pathOf({ data }: ModelDocument, { name, start, end, values, growth = 0 }: TypedValues): (number | null)[] {
  const { timeline, columns } = data;
  const from = indexOfPeriod(timeline, start);
  if (values.length > 1) {
    const room = timeline.length - from;
    if (values.length <= room) return values;
    throw new Refusal(
      `There are ${values.length} values, but ${start} to ${periodAt(timeline, timeline.length - 1)} has room for ${room}. Start earlier, or add periods.`,
      { field: 'values' },
    );
  }
  const to = indexOfPeriod(timeline, end);
  if (to < from) throw new Refusal(`${end} is before ${start}.`, { field: 'end' });
  const factor = 1 + growth / 100;
  const first = values[0] ?? (columns.get(name)?.[from - 1] ?? NaN) * factor;
  if (Number.isNaN(first))
    throw new Refusal(`${name} has no value just before ${start} to go on from. Type one.`, { field: 'values' });
  return Array.from({ length: to - from + 1 }, (_, i) => first * factor ** i);
}

export function withValues(document: ModelDocument, typed: TypedValues): ModelDocument {
  const from = indexOfPeriod(document.data.timeline, typed.start);
  return withCells(
    document,
    pathOf(document, typed).map((value, i) => ({ name: typed.name, index: from + i, value })),
  );
}

/** `null` empties the cell. */
export const cellSchema = z.strictObject({ name: seriesName, index: z.int().min(0), value: z.number().nullable() });

/** A series that the data lack starts from its default, such as zero for an add factor, or else as missing. */
export function withCells(document: ModelDocument, cells: z.output<typeof cellSchema>[]): ModelDocument {
  const model = compileModel(document.equations);
  const { timeline, columns } = withDefaults(model, document.data).frame;
  const changed = new Map<string, Float64Array>();
  for (const { name, index, value } of cells) {
    const known = (model.equations.has(name) ? document.data.columns : columns).get(name);
    const series = changed.get(name) ?? known?.slice() ?? new Float64Array(timeline.length).fill(NaN);
    series[index] = value ?? NaN;
    changed.set(name, series);
  }
  return { ...document, data: withColumns(document.data, changed) };
}
