import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import type { Frame } from '../../data/frame';
import { distanceFromFirst, periodAt, type Span, type Timeline } from '../../data/period';
import { evaluateColumns } from '../../expression/evaluate-columns';
import type { Expression, VariableNode } from '../../expression/tree';
import { termsOf } from '../../expression/walk';
import { seriesIn } from '../../model/frames';
import { scratchVector } from '../../numeric/scratch';
import { movedDates } from '../present/settings';
import { completeRows, valuesAt } from '../regression/named-column';
import { allRows } from '../regression/sparse-column';
import { indexOfParameter, isParameter } from './parameters';
import type { Problem } from './problem';

/** The periods that have every value. They count as consecutive. */
export interface Sample {
  /** On the frame's timeline. */
  rows: Int32Array;
  y: Float64Array;
  instruments: Float64Array[];
  /** The values of the problem's hoisted parts. */
  parts: Float64Array[];
  /** J, once a fit has found it free of coefficients. The fits with and without restrictions share it. */
  jacobian?: Float64Array[];
}

interface Dates {
  start?: string;
  end?: string;
}

/** The index of a date of the job, which may lie outside the data. */
export function indexOfDate(timeline: Timeline, date: string, field: string): number {
  try {
    return distanceFromFirst(timeline, date);
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(error.message, { ...error.culprit, field }) : error;
  }
}

/** An expression in a sample's parts, at these coefficients. */
export function valuesOf(node: Expression, parts: readonly Float64Array[], length: number, at: Float64Array) {
  const read = (term: VariableNode) => (isParameter(term) ? at[indexOfParameter(term)] : parts[Number(term.name)]);
  return evaluateColumns(node, length, read, scratchVector).values;
}

function reader(frame: Frame, { start, end }: Span, at: Float64Array) {
  return (term: VariableNode): Float64Array | number => {
    if (isParameter(term)) return at[indexOfParameter(term)];
    const values = seriesIn(frame, term.name);
    if (!values) {
      const message = `${term.name} is neither in the data nor a coefficient. Check its spelling.`;
      throw new Refusal(message, { field: 'equation', variable: term.name });
    }
    const [from, to] = [start + term.offset, end + term.offset + 1];
    if (from >= 0 && to <= values.length) return values.subarray(from, to);
    return new Float64Array(to - from).map((_, t) => values[from + t] ?? NaN);
  };
}

/** A period that lacks a value is left out. One that has them all, and still no result, is refused. */
function refuseUndefined(problem: Problem, frame: Frame, omitted: readonly number[], at: Float64Array): void {
  const expressions = [problem.error, ...problem.instruments.map(({ expression }) => expression)];
  const terms = expressions.flatMap(termsOf).filter((term) => !isParameter(term));
  const columns = terms.map(({ name }) => seriesIn(frame, name));
  const row = omitted.find((t) => terms.every(({ offset }, i) => !Number.isNaN(columns[i]?.[t + offset] ?? NaN)));
  if (row === undefined) return;
  const read = reader(frame, { start: row, end: row }, at);
  const faults = expressions.map((expression) => evaluateColumns(expression, 1, read).fault);
  const which = faults.findIndex(Boolean);
  const subject = which > 0 ? `the instrument ${problem.instruments[which - 1].text}` : 'the equation';
  const isOfData = problem.hoisted.parts.some((part) => evaluateColumns(part, 1, read).fault);
  const advice = isOfData || which > 0 ? 'Correct the data, or change the sample.' : 'Give other starting values.';
  const period = periodAt(frame.timeline, row);
  throw new Refusal(
    `In ${period} ${subject} ${faults[which]?.reason ?? 'is undefined'}, so it has no value. ${advice}`,
    {
      field: which > 0 ? `instruments.${which - 1}` : 'equation',
      period,
    },
  );
}

function sampleWarnings(timeline: Timeline, rows: Int32Array, asked: Partial<Span>, omitted: number[]): string[] {
  const [first, last] = [rows[0], rows[rows.length - 1]];
  const at = (t: number): string => periodAt(timeline, t);
  const inside = omitted.filter((t) => t > first && t < last).map(at);
  const { start = first, end = last } = asked;
  const moved = { start: start < first ? at(start) : undefined, end: end > last ? at(end) : undefined };
  const gaps =
    inside.length > 0 ? [`Left out of the sample, because a value is missing: ${listInWords(inside, 12)}.`] : [];
  return [...movedDates(at(first), at(last), moved), ...gaps];
}

/** Lags may reach before `start`. The equation must have a value `at` these coefficients. */
export function sampleOf(problem: Problem, frame: Frame, dates: Dates, at: Float64Array) {
  const { timeline } = frame;
  const [start, end] = (['start', 'end'] as const).map((field) => {
    const date = dates[field];
    return date === undefined ? undefined : indexOfDate(timeline, date, field);
  });
  const span = { start: Math.max(0, start ?? 0), end: Math.min(timeline.length - 1, end ?? Infinity) };
  const length = span.end - span.start + 1;
  if (length < 1) {
    const range = `${periodAt(timeline, 0)} to ${periodAt(timeline, timeline.length - 1)}`;
    throw new Refusal(`No period lies within the sample's dates. The data run from ${range}.`, { field: 'start' });
  }

  const read = reader(frame, span, at);
  const compute = (node: Expression): Float64Array => evaluateColumns(node, length, read, scratchVector).values;
  const { error, parts: expressions } = problem.hoisted;
  const parts = expressions.map(compute);
  const instruments = problem.instruments.map(({ expression }) => compute(expression));
  const needed = [valuesOf(error, parts, length, at), ...instruments];
  const isComplete = completeRows(needed.map((values) => ({ name: '', values })));
  const omitted: number[] = [];
  for (let t = 0; t < length; t++) if (!isComplete[t]) omitted.push(span.start + t);
  const used = omitted.length > 0 ? allRows(length).filter((t) => isComplete[t]) : allRows(length);
  if (omitted.length > 0) refuseUndefined(problem, frame, omitted, at);
  if (used.length === 0) {
    throw new Refusal('No period of the sample has all the values that the equation needs.', { field: 'start' });
  }

  const narrowed = (values: Float64Array): Float64Array => (omitted.length > 0 ? valuesAt(values, used) : values);
  const rows = used.map((t) => span.start + t);
  const y = narrowed(compute(problem.left));
  const sample: Sample = { rows, y, instruments: instruments.map(narrowed), parts: parts.map(narrowed) };
  return { sample, warnings: sampleWarnings(timeline, rows, { start, end }, omitted) };
}

export function firstRows({ rows, y, instruments, parts }: Sample, count: number): Sample {
  const cut = (values: Float64Array): Float64Array => values.subarray(0, count);
  return { rows: rows.subarray(0, count), y: cut(y), instruments: instruments.map(cut), parts: parts.map(cut) };
}
