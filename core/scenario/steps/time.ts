import { Refusal } from '../../common/refusal';
import { distanceFromFirst, periodAt, type Span, type Timeline } from '../../data/period';
import { rangeInWords } from '../periods';

/** Periods as they were written: `-0` is the first of the data and `-1` the last. */
export interface Time {
  start: string;
  end: string;
}

export const allPeriods: Time = { start: '-0', end: '-1' };

export const formatTime = ({ start, end }: Time): string => (start === end ? `<${start}>` : `<${start} ${end}>`);

/** Takes a leading `<start end>` off a line. */
export function splitTime(text: string, line: number): { time?: Time; rest: string } {
  if (!text.startsWith('<')) return { rest: text };
  const close = text.indexOf('>');
  const periods = text
    .slice(1, close)
    .split(/[\s,:]+/)
    .filter(Boolean);
  if (close < 0 || periods.length < 1 || periods.length > 2) {
    throw new Refusal(
      `Line ${line} has a time that cannot be read. Write one period or two between < and >, as in <2025 2030>.`,
      { line },
    );
  }
  const [start, end = start] = periods.map((period) => period.toUpperCase());
  return { time: { start, end }, rest: text.slice(close + 1).trim() };
}

/** "from 2025", "in 2025–2030", "until 2030". */
export function timeInWords({ start, end }: Time): string {
  if (start === '-1') return 'in the last period';
  if (end === '-0') return 'in the first period';
  if (start === '-0') return end === '-1' ? 'in all periods' : `until ${end}`;
  return end === '-1' ? `from ${start}` : `in ${rangeInWords([...new Set([start, end])])}`;
}

/** The indices of the periods that a line's time stands for. They may overshoot the data. */
export function writtenSpan(time: Time, timeline: Timeline): Span {
  const [start, end] = [time.start, time.end].map((period) =>
    period === '-0' ? 0 : period === '-1' ? timeline.length - 1 : distanceFromFirst(timeline, period),
  );
  return { start, end };
}

/** The part of a line's time that lies in the data. */
export function clippedSpan(time: Time, timeline: Timeline): Span {
  const { start, end } = writtenSpan(time, timeline);
  const last = timeline.length - 1;
  const outside = start > last ? time.start : end < 0 ? time.end : undefined;
  if (outside) {
    const range = `${periodAt(timeline, 0)} to ${periodAt(timeline, last)}`;
    throw new Refusal(`The period ${outside} is outside the data, which run from ${range}.`, { period: outside });
  }
  if (start > end) {
    throw new Refusal(`The time starts in ${time.start}, after its end in ${time.end}.`, { period: time.start });
  }
  return { start: Math.max(start, 0), end: Math.min(end, last) };
}
