import { Refusal } from '../../../common/refusal';
import { valuesOn, type Frame } from '../../../data/frame';
import { indexOfPeriod, periodAt, type Span } from '../../../data/period';
import { labelledName } from '../../../model/facts/facts';
import { sideOf } from '../../datatypes';
import { indicatorOf, seriesOf, type Indicator } from '../../indicator';
import { indexesIn } from '../../periods';
import { variableNamed, type Setup } from '../../setup';
import type { Instrument } from './instruments';
import { againstInWords, type OptimiseStep, type PolicyTarget } from './schema';

/** One sum of the loss: Σ δ^(t−s) · weight · miss(t)². */
export interface LossPart {
  variable: string;
  /** All the variables that its misses are worked out from. */
  reads: string[];
  periods: number[];
  weight: number;
  /** For each of its periods. */
  misses(frame: Frame): number[];
}

export interface TargetPart extends LossPart {
  indicator: Indicator;
  wanted: number[];
}

function wantedValues({ target }: PolicyTarget, horizon: Span, { timeline }: Frame): [t: number, value: number][] {
  if (typeof target === 'number') return indexesIn(horizon).map((t) => [t, target]);
  return Object.entries(target)
    .flatMap(([period, value]): [number, number][] =>
      value === null ? [] : [[indexOfPeriod(timeline, period), value]],
    )
    .filter(([t]) => t >= horizon.start && t <= horizon.end)
    .sort(([a], [b]) => a - b);
}

export function targetPart(
  target: PolicyTarget,
  horizon: Span,
  frame: Frame,
  { setup, frameNamed }: { setup: Setup; frameNamed(name: string): Frame },
): TargetPart {
  const { document, window } = setup;
  const variable = variableNamed(setup, target.variable);
  const refuse = (fault: string, period?: string): never => {
    throw new Refusal(`The target ${labelledName(document, variable)} ${fault}.`, { variable, period });
  };
  if (!frame.columns.has(variable)) refuse('is not a variable of the model');
  if (target.weight < 0) refuse('has a negative weight');

  const against = sideOf(target.datatype) === 'scenario' ? frame : frameNamed(target.against);
  const comparison = { document, window, against: { name: againstInWords(target), frame: against } };
  const indicator = indicatorOf(variable, target, { ...comparison, scenarios: [{ name: '', frame }] });
  const values = wantedValues(target, horizon, frame);
  if (values.length === 0) refuse('has no value in the span of the step');
  const periods = values.map(([t]) => t);
  function misses(solution: Frame): number[] {
    const measured = seriesOf(indicator, solution, against);
    return values.map(([t, wanted]) => measured[t] - wanted);
  }

  const gap = misses(frame).findIndex((miss) => !Number.isFinite(miss));
  const period = gap >= 0 ? periodAt(frame.timeline, periods[gap]) : undefined;
  if (period) refuse(`is undefined in ${period} in the measure that was chosen. Choose another measure`, period);
  const reads = [variable, ...(indicator.gdp ? [indicator.gdp.name] : [])];
  const wanted = values.map(([, value]) => value);
  return { variable, reads, periods, weight: target.weight, misses, indicator, wanted };
}

export function changePart({ moved: [{ name }], span, changeWeight, relative }: Instrument, frame: Frame): LossPart {
  const path = valuesOn(frame.timeline, frame, name);
  const periods = changeWeight > 0 ? indexesIn(span) : [];
  function misses(solution: Frame): number[] {
    const level = valuesOn(solution.timeline, solution, name);
    const at = (t: number): number => (relative ? (100 * level[t]) / path[t] : level[t]);
    return periods.map((t) => at(t) - at(t - 1));
  }
  const zero = relative ? periods.flatMap((t) => [t - 1, t]).find((t) => path[t] === 0) : undefined;
  if (zero !== undefined) {
    const period = periodAt(frame.timeline, zero);
    throw new Refusal(`The instrument ${name} is 0 in ${period}, so its changes cannot count in per cent.`, {
      variable: name,
      period,
    });
  }
  if (misses(frame).some(Number.isNaN)) {
    const period = periodAt(frame.timeline, span.start);
    throw new Refusal(`The instrument ${name} has no value before ${period}, so its change is undefined.`, {
      variable: name,
      period,
    });
  }
  return { variable: name, reads: [name], periods, weight: changeWeight, misses };
}

/** For each part and period, what its miss is multiplied by, so that the loss is a plain sum of squares. */
export function rootWeights(parts: LossPart[], { discount }: OptimiseStep, horizon: Span): number[][] {
  if (discount <= 0 || discount > 1) {
    throw new Refusal(`The discount is ${discount}. It must be above 0 and at most 1.`, { field: 'discount' });
  }
  return parts.map(({ periods, weight }) => periods.map((t) => Math.sqrt(weight * discount ** (t - horizon.start))));
}
