import { Refusal } from '../../../common/refusal';
import { periodAt } from '../../../data/period';
import type { Setup } from '../../setup';
import { allPeriods, clippedSpan } from '../time';
import { valueFinder, type UpdateStep } from './apply';
import { formatLine, parseUpdate, replaceLine } from './lines';

export function startingIn(step: UpdateStep, start: string): UpdateStep {
  const open = parseUpdate(step.update).filter(({ time }) => time.start === allPeriods.start);
  const update = open.reduce(
    (text, line) => replaceLine(text, line.line, { ...line, time: { ...line.time, start } }),
    step.update,
  );
  return { ...step, update };
}

export function onlyIn(step: UpdateStep, t: number, { document: { data } }: Setup): UpdateStep | undefined {
  const period = periodAt(data.timeline, t);
  const lines = parseUpdate(step.update).flatMap((line) => {
    if (line.operator === '+growth' || (line.keepGrowth ?? step.keepGrowth)) {
      throw new Refusal(
        `The change to ${line.names[0]} adds to its growth or keeps it, which ties the periods together. ` +
          'So it cannot be a surprise in each period. Give it a date.',
        { variable: line.names[0], line: line.line },
      );
    }
    const span = clippedSpan(line.time, data.timeline);
    if (t < span.start || t > span.end) return [];
    const values = [valueFinder(line, span, data.timeline)(t)];
    return [formatLine({ ...line, time: { start: period, end: period }, values })];
  });
  return lines.length > 0 ? { ...step, update: lines.join('\n') } : undefined;
}
