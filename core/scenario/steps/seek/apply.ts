import { LuDecomposition, Matrix } from 'ml-matrix';
import { Refusal } from '../../../common/refusal';
import { listInWords } from '../../../common/words';
import type { Frame } from '../../../data/frame';
import { periodAt } from '../../../data/period';
import { describedName } from '../../../model/descriptions';
import { Simulator } from '../../../model/solve/simulator';
import { modelOf } from '../../setup';
import type { StepRun } from '../kind';
import { goalsOf, instrumentsOf, type Goal } from './goals';
import type { SeekStep } from './targets';

/** Each goal's miss, relative to its size, once these amounts are added. It is undefined where the solve fails. */
type Misses = (amounts: number[]) => number[] | undefined;

const largest = (values: number[]): number => Math.max(...values.map(Math.abs));

/** How the misses answer to one amount. The impulse grows until the answer stands clear of the solver's noise. */
function slopes(misses: Misses, amounts: number[], now: number[], which: number, impulse: number): number[] {
  let found = now.map(() => 0);
  for (let [h, tries] = [impulse, 0]; tries < 8; tries++) {
    const moved = misses(amounts.with(which, amounts[which] + h))?.map((miss, i) => miss - now[i]);
    if (!moved) {
      h /= -30;
      continue;
    }
    found = moved.map((change) => change / h);
    const answer = largest(moved);
    if (answer >= 1e-7 && answer <= 1e-2) break;
    h *= Math.min(1e-5 / answer, 1e3);
  }
  return found;
}

interface Trial {
  amounts: number[];
  misses: number[];
}

/** The Newton step, halved until it comes nearer. */
function stepNearer(misses: Misses, from: Trial, direction: number[]): Trial | undefined {
  for (let length = 1; length > 1e-9; length /= 2) {
    const amounts = from.amounts.map((amount, j) => amount - length * direction[j]);
    const found = misses(amounts);
    if (found && Math.hypot(...found) < Math.hypot(...from.misses)) return { amounts, misses: found };
  }
  return undefined;
}

/** On a flat stretch, as at a floor or below a threshold, a slope says nothing. Ever longer strides get off it. */
function strideNearer(misses: Misses, { amounts: [amount], misses: [miss] }: Trial): Trial | undefined {
  for (const sign of [1, -1]) {
    for (let stride = 0.01 * sign; Math.abs(stride) < 1e12; stride *= 1.5) {
      const found = misses([amount + stride]);
      if (!found) break;
      if (found[0] / miss < 0.999) return { amounts: [amount + stride], misses: found };
    }
  }
  return undefined;
}

/** Newton's method with step halving. It leaves the model at the amounts that it found. */
function newton(misses: Misses, count: number, step: SeekStep): { fault: string; misses?: number[] } | undefined {
  const none = new Array<number>(count).fill(0);
  const first = misses(none);
  if (!first) return { fault: 'the model cannot be solved with the amounts that the earlier periods need' };
  let now: Trial = { amounts: none, misses: first };
  for (let iteration = 0; largest(now.misses) > step.tolerance; iteration++) {
    const { amounts, misses: from }: Trial = now;
    if (iteration === step.maxIterations) return { fault: `${iteration} iterations were not enough`, misses: from };
    const columns = amounts.map((_, j) => slopes(misses, amounts, from, j, step.impulse || 0.01));
    const jacobian = new LuDecomposition(new Matrix(columns).transpose());
    const direction = jacobian.isSingular() ? undefined : jacobian.solve(Matrix.columnVector(from)).to1DArray();
    const next: Trial | undefined =
      (direction && stepNearer(misses, now, direction)) ?? (count === 1 ? strideNearer(misses, now) : undefined);
    if (next) now = next;
    else if (direction) {
      return { fault: 'no value of the instrument comes nearer. Try a target closer to the path', misses: from };
    } else {
      const fault =
        count > 1 ? 'the instruments do not move the targets independently' : 'the instrument does not move it then';
      return { fault: `${fault}. Choose another instrument, or give it a delay`, misses: from };
    }
  }
  return undefined;
}

/** Adds to the instruments what makes the solution hit the targets. `frame` must be a solution. */
export function applySeek(frame: Frame, step: SeekStep, { setup, progress }: StepRun): Frame {
  const { window, options } = setup;
  const { timeline } = frame;
  const model = modelOf(setup);
  const instruments = instrumentsOf(setup, step);
  const periods = goalsOf(setup, step);
  const tolerance = Math.max(1e-13, Math.min(options.tolerance, step.tolerance / 100, 1e-10));
  const maxIterations = Math.max(options.maxIterations, 1000);
  const simulator = new Simulator(model, frame, window, { ...options, tolerance, maxIterations });

  function levelOf({ name, place, value }: Goal): number {
    const solved = frame.columns.get(name)?.[place] ?? NaN;
    return { level: value, diflevel: solved + value, difpctlevel: solved * (1 + value / 100) }[step.datatype];
  }

  // With leads, a later amount moves earlier periods too, so all periods are sought at once.
  const foreseen = model.maxLead > 0;
  // Until the first amount is added, all of the frame is a solution.
  let solvedUntil = window.end;
  (foreseen && periods.length > 0 ? [periods.flat()] : periods).forEach((goals, done) => {
    const levels = goals.map(levelOf);
    const [first, last] = [goals[0].place, goals[goals.length - 1].place];
    const from = foreseen ? window.start : Math.max(window.start, Math.min(first - step.delay, solvedUntil + 1));
    const to = foreseen ? window.end : last;
    const before = new Map(instruments.flat().map(({ name }) => [name, simulator.series(name).slice()]));
    const guesses = model.endogenous.map((name) => simulator.series(name).slice());

    const misses: Misses = (amounts) => {
      progress(done / periods.length, `Seeking the goal of ${periodAt(timeline, first)}`);
      for (const [name, values] of before) simulator.setSeries(name, values);
      amounts.forEach((amount, j) => {
        const place = goals[j].place - step.delay;
        for (const { name, weight } of instruments[j % instruments.length]) {
          const end = step.persist ? timeline.length - 1 : place;
          for (let t = place; t <= end; t++) simulator.set(name, t, simulator.get(name, t) + weight * amount);
        }
      });
      try {
        simulator.solve(from, to);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        model.endogenous.forEach((name, i) => simulator.setSeries(name, guesses[i]));
        return undefined;
      }
      return goals.map(
        ({ name, place }, i) => (simulator.get(name, place) - levels[i]) / Math.max(1, Math.abs(levels[i])),
      );
    };

    const failed = newton(misses, goals.length, step);
    if (failed) {
      const sizes = failed.misses?.map(Math.abs) ?? [0];
      const { name, place } = goals[sizes.indexOf(Math.max(...sizes))];
      const period = periodAt(timeline, place);
      const [target, ...tried] = [name, ...before.keys()].map((one) => describedName(setup.document, one));
      const moved = listInWords(tried, 4);
      throw new Refusal(
        `Seeking the target of ${target} in ${period} with ${moved} did not converge: ${failed.fault}.`,
        {
          variable: name,
          period,
        },
      );
    }
    solvedUntil = to;
  });
  return simulator.toFrame();
}
