import { periodAt } from '../../../data/period';
import { datatypes } from '../../datatypes';
import { indexesIn } from '../../periods';
import type { Setup } from '../../setup';
import { clippedSpan } from '../time';
import type { UpdateStep } from './apply';
import { parseUpdate, type Operator } from './lines';

const datatypeOf: Partial<Record<Operator, string>> = {
  '=': datatypes.level,
  '+': datatypes.difference,
  '%': datatypes.percentDifference,
  '=growth': datatypes.growth,
};

/** The goal that gives an identity the path of a one-line update, by the least change in the add factors. */
export function goalFor(step: UpdateStep, { document, window }: Setup): object | undefined {
  const [{ names, operator, values, time }, ...others] = parseUpdate(step.update);
  const datatype = !step.percentOf ? datatypeOf[operator] : operator === '=' && datatypes.percentOfGdp;
  if (!datatype || others.length > 0 || names.length > 1) return undefined;
  const { timeline } = document.data;
  const path = indexesIn(clippedSpan(time, timeline)).flatMap((t, i) =>
    t >= window.start && t <= window.end ? [[periodAt(timeline, t), step.scale * (values[i] ?? values[0])]] : [],
  );
  return { seek: { [names[0]]: Object.fromEntries(path) }, instruments: 'auto', datatype, denominator: step.percentOf };
}
