import { valuesOn, type Frame } from '../../../data/frame';
import { periodAt } from '../../../data/period';
import { sum } from '../../../numeric/summary';
import { datatypes } from '../../datatypes';
import { indicatorOf } from '../../indicator';
import { indexesIn } from '../../periods';
import type { Plan } from '../../plan';
import type { StepRun } from '../kind';
import { horizonOf, instrumentsOf, unknownsOf, withInstrumentsFixed } from './instruments';
import { changePart, rootWeights, targetPart } from './loss';
import type { OptimiseStep } from './schema';
import { minimiseLoss, weighted, type Problem } from './search';

/** Moves the instruments to the path with the least loss. `solution` must be one. */
export function planBestPolicy(solution: Frame, step: OptimiseStep, run: StepRun): { frame: Frame; plan: Plan } {
  const { timeline } = solution;
  const horizon = horizonOf(step, run.setup);
  const instruments = instrumentsOf(step, run.setup);
  const start = withInstrumentsFixed(solution, instruments);
  const targets = step.optimise.map((target) => targetPart(target, horizon, start, run));
  const parts = [...targets, ...instruments.map((instrument) => changePart(instrument, start))];
  const problem: Problem = {
    start,
    unknowns: unknownsOf(instruments, step.persist, start),
    parts,
    targetCount: targets.length,
    rootWeights: rootWeights(parts, step, horizon),
  };
  const frame = minimiseLoss(problem, step, run);

  const [before, after] = [start, frame].map((one) => parts.map(({ misses }) => misses(one)));
  const [lossBefore, loss] = [before, after].map((misses) =>
    weighted(problem, misses).map((errors) => sum(errors.map((error) => error ** 2))),
  );
  function typicalMiss(misses: number[], periods: number[]): number {
    const discounts = periods.map((t) => step.discount ** (t - periods[0]));
    return Math.sqrt(sum(misses.map((miss, i) => discounts[i] * miss ** 2)) / sum(discounts));
  }
  const named = (periods: number[]): string[] => periods.map((t) => periodAt(timeline, t));
  const { document, window } = run.setup;
  const alone = { document, window, against: { name: '', frame }, scenarios: [] };
  const plan: Plan = {
    targets: targets.map(({ variable, indicator, periods, wanted, weight }, p) => ({
      variable,
      measure: indicator.datatype === datatypes.level ? (indicator.unit ?? '') : indicator.words,
      weight,
      periods: named(periods),
      wanted,
      miss: typicalMiss(after[p], periods),
      missBefore: typicalMiss(before[p], periods),
      before: before[p].map((miss, i) => miss + wanted[i]),
      planned: after[p].map((miss, i) => miss + wanted[i]),
      lossBefore: lossBefore[p],
      loss: loss[p],
    })),
    instruments: instruments.map(({ moved: [{ name }], span, min, max, changeWeight }, i) => {
      const periods = indexesIn(span);
      const [was, planned] = [start, frame].map((one) => periods.map((t) => valuesOn(timeline, one, name)[t]));
      const at = (bound: number): string[] =>
        named(
          periods.filter((_, k) => Math.abs(planned[k] - bound) <= step.tolerance * Math.max(1, Math.abs(planned[k]))),
        );
      return {
        variable: name,
        unit: indicatorOf(name, { datatype: datatypes.level }, alone).unit,
        weight: changeWeight,
        periods: named(periods),
        before: was,
        planned,
        lossBefore: lossBefore[targets.length + i],
        loss: loss[targets.length + i],
        min: Number.isFinite(min) ? min : undefined,
        max: Number.isFinite(max) ? max : undefined,
        atMin: at(min),
        atMax: at(max),
      };
    }),
  };
  return { frame, plan };
}
