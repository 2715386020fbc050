import { Refusal } from '../../common/refusal';
import { distanceFromFirst, periodAt, type Span, type Timeline } from '../../data/period';
import type { Time } from './update-lines';

/** The places that a line's time stands for. They may overshoot the data. */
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
