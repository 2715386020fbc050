import { LuDecomposition, Matrix } from 'ml-matrix';
import type { Progress } from '../../common/progress';
import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import type { Frame } from '../../data/frame';
import { periodAt } from '../../data/period';
import { Simulator } from '../../model/solve/simulator';
import { modelOf, type Setting } from '../setting';
import { goalsOf, instrumentsOf, type Goal } from './goals';
import type { SeekStep } from './schema';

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

/** Newton's method with step halving. It leaves the model at the amounts that it found. */
function newton(misses: Misses, count: number, step: SeekStep): { fault: string; misses?: number[] } | undefined {
  let amounts = new Array<number>(count).fill(0);
  let now = misses(amounts);
  for (let iteration = 0; now && largest(now) > step.tolerance; iteration++) {
    const from: number[] = now;
    if (iteration === step.maxIterations) return { fault: `${iteration} iterations were not enough`, misses: from };
    const columns = amounts.map((_, j) => slopes(misses, amounts, from, j, step.impulse || 0.01));
    const jacobian = new LuDecomposition(new Matrix(columns).transpose());
    if (jacobian.isSingular()) {
      const fault =
        count > 1 ? 'the instruments do not move the targets independently' : 'the instrument does not move it then';
      return { fault: `${fault}. Choose another instrument, or give it a delay`, misses: from };
    }
    const direction = jacobian.solve(Matrix.columnVector(from)).to1DArray();

    now = undefined;
    for (let length = 1; !now && length > 1e-9; length /= 2) {
      const tried = amounts.map((amount, j) => amount - length * direction[j]);
      const next = misses(tried);
      if (next && Math.hypot(...next) < Math.hypot(...from)) [amounts, now] = [tried, next];
    }
    if (!now)
      return { fault: 'no value of the instrument comes nearer. Try a target closer to the path', misses: from };
  }
  return now ? undefined : { fault: 'the model cannot be solved with the amounts that the earlier periods need' };
}

/** Adds to the instruments what makes the solution hit the targets. `frame` must be a solution. */
export function applySeek(setting: Setting, frame: Frame, step: SeekStep, progress: Progress): Frame {
  const { window, options } = setting;
  const { timeline } = frame;
  const model = modelOf(setting);
  const instruments = instrumentsOf(setting, step);
  const periods = goalsOf(setting, step);
  const tolerance = Math.max(1e-13, Math.min(options.tolerance, step.tolerance / 100, 1e-10));
  const maxIterations = Math.max(options.maxIterations, 1000);
  const simulator = new Simulator(model, frame, window, { ...options, tolerance, maxIterations });

  function levelOf({ name, place, value }: Goal): number {
    const solved = frame.columns.get(name)?.[place] ?? NaN;
    return { level: value, diflevel: solved + value, difpctlevel: solved * (1 + value / 100) }[step.datatype];
  }

  // With leads, a later amount moves earlier periods too, so all periods are sought at once.
  const foreseen = model.maxLead > 0;
  let solvedUntil = window.start - 1;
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
      const moved = listInWords([...before.keys()], 4);
      throw new Refusal(`Seeking the target of ${name} in ${period} with ${moved} did not converge: ${failed.fault}.`, {
        variable: name,
        period,
      });
    }
    solvedUntil = to;
  });
  return simulator.toFrame();
}
