import { allPeriods, formatTime, type Time } from './update-lines';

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
