import { z } from 'zod';
import { periodAt } from '../../../data/period';
import { lagsReadAsCalls, withLagsAsMeant } from '../../../model/source/doubts';
import { normaliseStatements } from '../../../model/source/normalise';
import { indexesIn } from '../../periods';
import type { Setup } from '../../setup';
import { warnOfIdleWrites, type Writer } from '../idle-writes';
import { defineStep, stepObject, type Change } from '../kind';
import { accepting } from '../remedy';
import { movedThrough, throughFields, throughInWords } from '../through';
import { allPeriods, formatTime, timeInWords, type Time } from '../time';
import { applyCalculation, readCalculation } from './apply';

const schema = stepObject({ calculate: z.string(), ...throughFields });

export type CalculateStep = z.output<typeof schema>;

/** Its periods start with a digit or a minus, which tells a time from an equation's flags. */
const leadingTime = /^((?:\s|[#£].*\r?\n)*)<\s*([-\d][\w-]*)(?:[\s,:]+([-\d][\w-]*))?\s*> ?/;

/** A calculation as its form shows it: the `<start end>` at its top, and its equations on the lines that they have. */
export function partsOfCalculation(text: string): { time: Time; equations: string } {
  const [whole, before, start, end = start] = leadingTime.exec(text) ?? [];
  if (whole === undefined) return { time: allPeriods, equations: text };
  return {
    time: { start: start.toUpperCase(), end: end.toUpperCase() },
    equations: before + text.slice(whole.length),
  };
}

/** Equations that were pasted with a time of their own keep it. */
export const calculationOf = (time: Time, equations: string): string =>
  leadingTime.test(equations) ? equations : `${formatTime(time)} ${equations}`;

function changesOf({ calculate }: CalculateStep, { document }: Setup): Change[] {
  const read = readCalculation(calculate, document.data.timeline);
  return read?.written.endogenous.map((name) => ({ name, periods: indexesIn(read.span), how: 'set' })) ?? [];
}

const writer: Writer<CalculateStep> = {
  changes: changesOf,
  only(step, isKept, { document }) {
    const { time, equations } = partsOfCalculation(step.calculate);
    const left = normaliseStatements(equations, document.data.timeline.frequency)
      .filter(({ equation }) => isKept(equation.variable))
      .map(({ statement }) => statement.text + (equations.includes('$') ? ' $' : ''));
    return left.length > 0 ? { ...step, calculate: calculationOf(time, left.join('\n')) } : undefined;
  },
};

export const calculate = defineStep({
  key: 'calculate',
  schema,
  label: 'Calculate',
  hint: 'Calculate an assumption from other variables',
  blank: ([start]) => ({ calculate: calculationOf({ start, end: '-1' }, '') }),
  isBlank: (step) => partsOfCalculation(step.calculate).equations.trim() === '',
  inWords(step) {
    const { time, equations } = partsOfCalculation(step.calculate);
    const lines = equations.split('\n').map((line) => line.replace(/[#£].*/, '').trim());
    return `${lines.filter(Boolean).join('; ')}, calculated ${timeInWords(time)}${throughInWords(step)}`;
  },
  startingIn(step, start) {
    const { time, equations } = partsOfCalculation(step.calculate);
    return time.start === allPeriods.start
      ? { ...step, calculate: calculationOf({ ...time, start }, equations) }
      : step;
  },
  onlyIn(step, t, { document: { data } }) {
    const span = readCalculation(step.calculate, data.timeline)?.span;
    if (!span || t < span.start || t > span.end) return undefined;
    const period = periodAt(data.timeline, t);
    return {
      ...step,
      calculate: calculationOf({ start: period, end: period }, partsOfCalculation(step.calculate).equations),
    };
  },
  changes: changesOf,
  apply(frame, step, run) {
    const calculated = applyCalculation(frame, step.calculate, run.setup);
    const { time, equations } = partsOfCalculation(run.written.calculate);
    for (const message of lagsReadAsCalls(() => equations, calculated.columns.keys())) {
      const calculate = calculationOf(time, withLagsAsMeant(equations, calculated.columns.keys()));
      run.warn(message, [{ label: 'Read the variable', change: { calculate } }, accepting('The function is meant')]);
    }
    return movedThrough(step, frame, calculated, () => changesOf(step, run.setup), run);
  },
  review: (outcome, step, run) => warnOfIdleWrites(outcome, step, writer, run),
});
