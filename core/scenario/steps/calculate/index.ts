import { z } from 'zod';
import { periodAt } from '../../../data/period';
import { lagsReadAsCalls } from '../../../model/source/doubts';
import { indexesIn } from '../../periods';
import type { Setup } from '../../setup';
import { warnOfIdleWrites } from '../idle-writes';
import { defineStep, stepObject, type Change } from '../kind';
import { allPeriods, formatTime, timeInWords, type Time } from '../time';
import { applyCalculation, readCalculation } from './apply';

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

function changesOf({ calculate }: { calculate: string }, { document }: Setup): Change[] {
  const read = readCalculation(calculate, document.data.timeline);
  return read?.written.endogenous.map((name) => ({ name, periods: indexesIn(read.span), how: 'set' })) ?? [];
}

export const calculate = defineStep({
  key: 'calculate',
  schema: stepObject({ calculate: z.string() }),
  label: 'Calculate',
  hint: 'Work an assumption out from other variables',
  blank: ([start]) => ({ calculate: calculationOf({ start, end: '-1' }, '') }),
  isBlank: (step) => partsOfCalculation(step.calculate).equations.trim() === '',
  inWords(step) {
    const { time, equations } = partsOfCalculation(step.calculate);
    const lines = equations.split('\n').map((line) => line.replace(/[#£].*/, '').trim());
    return `${lines.filter(Boolean).join('; ')}, calculated ${timeInWords(time)}`;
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
  apply(frame, step, { setup, warn }) {
    const calculated = applyCalculation(frame, step.calculate, setup);
    const { equations } = partsOfCalculation(step.calculate);
    for (const message of lagsReadAsCalls(() => equations, calculated.columns.keys())) warn(message);
    return calculated;
  },
  review: (solved, step, run) => warnOfIdleWrites(solved, step, changesOf(step, run.setup), run),
});
