import { unlessRefused } from '../../../common/refusal';
import { valuesOn, type Frame } from '../../../data/frame';
import { Simulator } from '../../../model/solve/simulator';
import { modelOf } from '../../setup';
import type { StepRun } from '../kind';
import { withAmounts, type Unknown } from './instruments';
import type { LossPart } from './loss';

const levelOf = ({ instrument, t }: Unknown, frame: Frame): number =>
  valuesOn(frame.timeline, frame, instrument.moved[0].name)[t];

/** The amount that moves an instrument by its own size, or by 1 where that is less. */
export const sizeOf = (unknown: Unknown, frame: Frame): number =>
  Math.max(1, Math.abs(levelOf(unknown, frame))) / Math.abs(unknown.instrument.moved[0].weight);

/**
 * For each unknown, the slope of every miss: one substitution on the factors of the solution. Where the model has no
 * linear form there, as at a root of zero, it is a central difference of two solves.
 */
export function multipliers(solution: Frame, unknowns: Unknown[], parts: LossPart[], run: StepRun): number[][][] {
  const { window, options } = run.setup;
  const { timeline } = solution;
  const reads = [...new Set(parts.flatMap((part) => part.reads))];
  const simulator = new Simulator(modelOf(run.setup), solution, window, options, { parent: run.parent });
  try {
    const linear = unlessRefused(() => simulator.linearise());
    return unknowns.map((unknown) => {
      const deviation = linear?.respond(unknown.additions);
      const h = 1e-5 * sizeOf(unknown, solution);
      const [up, down] = [h, -h].map((amount): Frame => {
        const moved = withAmounts(solution, [unknown], [amount]);
        if (!deviation) return run.solve(moved);
        const along = (name: string) => valuesOn(timeline, moved, name).map((x, t) => x + amount * deviation(name, t));
        return { timeline, columns: new Map(reads.map((name) => [name, along(name)])) };
      });
      return parts.map(({ misses }) => {
        const below = misses(down);
        return misses(up).map((miss, i) => (miss - below[i]) / (2 * h));
      });
    });
  } finally {
    simulator.release();
  }
}
