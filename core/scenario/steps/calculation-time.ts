import type { Time } from './update-lines';

/** Its periods start with a digit or a minus, which tells a time from an equation's flags. */
const leadingTime = /^((?:\s|[#£].*\r?\n)*)<\s*([-\d][\w-]*)(?:[\s,:]+([-\d][\w-]*))?\s*>/;

/** The `<start end>` at the top of a calculation, for its form. */
export function calculationTime(text: string): Time | undefined {
  const [, , start, end = start] = leadingTime.exec(text) ?? [];
  return start ? { start: start.toUpperCase(), end: end.toUpperCase() } : undefined;
}

export function withCalculationTime(text: string, { start, end }: Time): string {
  const time = `<${start} ${end}>`;
  return leadingTime.test(text) ? text.replace(leadingTime, (_, before: string) => before + time) : `${time}\n${text}`;
}
