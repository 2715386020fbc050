import { z } from 'zod';
import { Refusal } from '../../../common/refusal';
import { counted } from '../../../common/words';
import { withColumns, type Frame } from '../../../data/frame';
import { periodAt, type Span, type Timeline } from '../../../data/period';
import { stepObject } from '../kind';
import { throughFields } from '../through';
import { clippedSpan, writtenSpan } from '../time';
import { parseUpdate, type Operator, type UpdateLine } from './lines';

export const updateSchema = stepObject({
  update: z.string(),
  scale: z.number().default(1),
  keepGrowth: z.boolean().default(false),
  create: z.boolean().default(true),
  /** Each value is in per cent of this variable, as the parent has it. */
  percentOf: z.string().optional(),
  ...throughFields,
});

export type UpdateStep = z.output<typeof updateSchema>;

export const isUpdate = (step: object): step is UpdateStep => 'update' in step;

/** x is the series before the line, y the series after it so far, and v the value. */
const operations: Record<Operator, (x: Float64Array, y: Float64Array, t: number, v: number) => number> = {
  '=': (_x, _y, _t, v) => v,
  '+': (x, _y, t, v) => x[t] + v,
  '*': (x, _y, t, v) => x[t] * v,
  '%': (x, _y, t, v) => x[t] * (1 + v / 100),
  '=growth': (_x, y, t, v) => y[t - 1] * (1 + v / 100),
  '+growth': (x, y, t, v) => y[t - 1] * (x[t] / x[t - 1] + v / 100),
  '=diff': (_x, y, t, v) => y[t - 1] + v,
};

/** A list of values may cover the time as it was written, or only its part inside the data. */
export function valueFinder(line: UpdateLine, span: Span, timeline: Timeline): (t: number) => number {
  const { values, names } = line;
  if (values.length === 1) return () => values[0];
  const covered = [span, writtenSpan(line.time, timeline)].find(({ start, end }) => end - start + 1 === values.length);
  if (covered) return (t) => values[t - covered.start];
  const [first, last] = [periodAt(timeline, span.start), periodAt(timeline, span.end)];
  throw new Refusal(
    `${names.join(' ')} is given ${values.length} values for the ${counted(span.end - span.start + 1, 'period')} ` +
      `from ${first} to ${last}. Give one value, or one for each period.`,
    { variable: names[0], period: first },
  );
}

function updated(
  name: string,
  x: Float64Array,
  line: UpdateLine,
  step: UpdateStep,
  timeline: Timeline,
  whole?: Float64Array,
): Float64Array {
  const span = clippedSpan(line.time, timeline);
  const valueAt = valueFinder(line, span, timeline);
  const refuse = (t: number, fault: string): never => {
    const period = periodAt(timeline, t);
    throw new Refusal(`${name} cannot be updated in ${period}: ${fault}.`, { variable: name, period });
  };
  if (span.start === 0 && line.operator.length > 1) {
    refuse(0, `${line.operator} needs the period before, so start in ${periodAt(timeline, 1)} or later`);
  }

  if (whole && line.operator !== '+' && line.operator !== '=') {
    refuse(
      span.start,
      `a value in per cent of ${step.percentOf} can only be added (+) or set (=), and not applied by ${line.operator}`,
    );
  }

  const y = x.slice();
  for (let t = span.start; t <= span.end; t++) {
    if (line.operator === '+growth' && x[t - 1] === 0) refuse(t, 'it is 0 the period before, so it has no growth rate');
    y[t] = operations[line.operator](x, y, t, valueAt(t) * step.scale * (whole ? whole[t] / 100 : 1));
    if (Math.abs(y[t]) === Infinity) refuse(t, 'the result is too large');
  }
  if (line.keepGrowth ?? step.keepGrowth) {
    const e = span.end;
    for (let t = e + 1; t < y.length && y[e] !== x[e]; t++) {
      if (!x[e]) refuse(t, `it was ${x[e] === 0 ? 0 : 'missing'} the period before, so it has no growth to keep`);
      y[t] = (y[e] * x[t]) / x[e];
    }
  }
  return y;
}

/** `whole` is the series that the values are per cent of, if they are. */
export function applyUpdate(frame: Frame, step: UpdateStep, whole?: Float64Array): Frame {
  const { timeline } = frame;
  const changed = new Map<string, Float64Array>();
  for (const line of parseUpdate(step.update)) {
    try {
      for (const name of line.names) {
        const before = changed.get(name) ?? frame.columns.get(name);
        if (!before && !step.create) {
          throw new Refusal(`There is no variable ${name}. Check its spelling.`, { variable: name });
        }
        changed.set(name, updated(name, before ?? new Float64Array(timeline.length), line, step, timeline, whole));
      }
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(error.message, { ...error.culprit, line: line.line }) : error;
    }
  }
  return withColumns(frame, changed);
}
