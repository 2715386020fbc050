import { Refusal, unlessRefused } from '../../../common/refusal';
import { counted, listInWords } from '../../../common/words';
import { valuesOn, type Frame } from '../../../data/frame';
import { labelledName } from '../../../model/facts/facts';
import { boundedLeastSquares } from '../../../numeric/bounded-least-squares';
import { addScaled, dot } from '../../../numeric/matrix';
import type { StepRun } from '../kind';
import { withAmounts, type Unknown } from './instruments';
import type { LossPart } from './loss';
import { multipliers, sizeOf } from './multipliers';
import type { OptimiseStep } from './schema';

export interface Problem {
  /** The solution at amounts of zero. */
  start: Frame;
  unknowns: Unknown[];
  /** The targets, and then the instruments' changes. */
  parts: LossPart[];
  targetCount: number;
  rootWeights: number[][];
}

interface Point {
  amounts: number[];
  frame: Frame;
  errors: Float64Array;
  loss: number;
}

/** Relative to the loss: what the solver's rounding can add, and the least fall that is worth a complaint. */
const [noise, worthwhile] = [1e-10, 1e-6];

export const weighted = ({ rootWeights }: Problem, byPart: number[][]): number[][] =>
  byPart.map((values, p) => values.map((value, i) => value * rootWeights[p][i]));

function amountBounds({ start, unknowns }: Problem): [lower: number, upper: number][] {
  return unknowns.map(({ instrument: { moved, min, max }, t }) => {
    const level = valuesOn(start.timeline, start, moved[0].name)[t];
    const [a, b] = [min, max].map((bound) => (bound - level) / moved[0].weight);
    return a < b ? [a, b] : [b, a];
  });
}

function checkInstrumentsMatter({ unknowns, targetCount }: Problem, slopes: number[][][], run: StepRun): void {
  const matter = unknowns.filter((_, j) => slopes[j].slice(0, targetCount).flat().some(Boolean));
  const idle = unknowns.find(({ instrument }) => !matter.some((other) => other.instrument === instrument));
  if (!idle) return;
  const [{ name }] = idle.instrument.moved;
  throw new Refusal(
    `The instrument ${labelledName(run.setup.document, name)} moves no target. Choose another, or other periods.`,
    { variable: name },
  );
}

/** Gauss-Newton within the bounds, with step halving. The minimum is local. */
export function minimiseLoss(problem: Problem, step: OptimiseStep, run: StepRun): Frame {
  const { start, unknowns, parts } = problem;
  const bounds = amountBounds(problem);
  const flat = (byPart: number[][]) => Float64Array.from(weighted(problem, byPart).flat());

  function pointAt(amounts: number[], from?: Point): Point {
    const added = amounts.map((amount, j) => amount - (from?.amounts[j] ?? 0));
    const frame = run.solve(withAmounts(from?.frame ?? start, unknowns, added));
    const errors = flat(parts.map(({ misses }) => misses(frame)));
    return { amounts, frame, errors, loss: dot(errors, errors) };
  }

  function halvedUntilLower(from: Point, direction: number[]): Point | undefined {
    for (let length = 1; length > 1e-6; length /= 2) {
      const amounts = from.amounts.map((amount, j) => amount + length * direction[j]);
      const next = unlessRefused(() => pointAt(amounts, from));
      if (next && next.loss <= from.loss * (1 + noise)) return next;
    }
    return undefined;
  }

  const failure = (fault: string): Refusal => {
    const names = [...new Set(unknowns.map(({ instrument }) => instrument.moved[0].name))];
    const instruments = listInWords(names.map((name) => labelledName(run.setup.document, name)));
    return new Refusal(
      `The search for the best path of ${instruments} did not converge: ${fault}. ` +
        'Give its changes some weight, narrow its limits, or end its span earlier.',
      { variable: names[0] },
    );
  };

  let now = pointAt(bounds.map(([lower, upper]) => Math.min(Math.max(0, lower), upper)));
  for (let iteration = 0; ; iteration++) {
    run.progress(iteration / (iteration + 4), 'Looking for the best policy');
    const { amounts, frame, errors, loss } = now;
    const slopes = multipliers(frame, unknowns, parts, run);
    if (iteration === 0) checkInstrumentsMatter(problem, slopes, run);
    const columns = slopes.map(flat);
    const direction = boundedLeastSquares(columns, errors, {
      lower: bounds.map(([lower], j) => Math.min(0, lower - amounts[j])),
      upper: bounds.map(([, upper], j) => Math.max(0, upper - amounts[j])),
    });
    if (direction.every((move, j) => Math.abs(move) <= step.tolerance * sizeOf(unknowns[j], frame))) return frame;
    if (iteration === step.maxIterations) throw failure(`${counted(iteration, 'iteration')} were not enough`);

    const expected = errors.slice();
    direction.forEach((move, j) => addScaled(expected, move, columns[j]));
    const promisesLittle = loss - dot(expected, expected) < worthwhile * loss;
    const next = halvedUntilLower(now, direction);
    if (promisesLittle && (!next || next.loss >= loss)) return frame;
    if (!next) throw failure('no step lowers the loss');
    now = next;
  }
}
