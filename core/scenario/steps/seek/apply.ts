import { Refusal } from '../../../common/refusal';
import { counted } from '../../../common/words';
import type { Frame } from '../../../data/frame';
import { indexOfPeriod, periodAt } from '../../../data/period';
import { labelledName } from '../../../model/facts/facts';
import { datatypes } from '../../datatypes';
import { modelOf, variableNamed, type Setup } from '../../setup';
import { groupsOf, type Goal, type Strain } from '../goals/goal';
import { GoalSolver } from '../goals/goal-solver';
import { holdsOf } from '../goals/holds';
import { instrumentsOf } from '../goals/instruments';
import { targetMeasure } from '../goals/target-measure';
import { easedTarget, tellMoves, usualShare } from '../goals/unusual';
import type { StepRun } from '../kind';
import type { Remedy } from '../remedy';
import { isDistance, persists, targetsOf, type SeekStep } from './targets';

/** Each target's value in each period. A distance is from `frame`. */
export function goalsOf(setup: Setup, step: SeekStep, frame: Frame): Goal[] {
  const { window, document } = setup;
  const { timeline } = frame;
  const model = modelOf(setup);
  const instruments = instrumentsOf(setup, step, persists(step));
  const targets = targetsOf(step);
  if (step.instruments !== 'auto' && targets.length > instruments.length) {
    throw new Refusal(
      `There ${targets.length === 1 ? 'is' : 'are'} ${counted(targets.length, 'target')} and ` +
        `${counted(instruments.length, 'instrument')}. Give at least as many instruments as targets.`,
    );
  }
  return targets.flatMap(([written, path]) => {
    const name = variableNamed(setup, written);
    const called = labelledName(document, name);
    if (!model.equations.has(name)) {
      const fault = model.slots.has(name) ? 'is exogenous, so an update can set it' : 'is not a variable of the model';
      throw new Refusal(`The target ${called} ${fault}.`, { variable: name });
    }
    const measure = targetMeasure(name, step.datatype, frame, step.denominator);
    return path.map(([period, value]) => {
      const t = indexOfPeriod(timeline, period);
      const culprit = { variable: name, period };
      if (t < window.start || t > window.end) {
        const range = `${periodAt(timeline, window.start)} to ${periodAt(timeline, window.end)}`;
        throw new Refusal(`The target for ${called} in ${period} is outside the solved periods, ${range}.`, culprit);
      }
      if (t < step.delay)
        throw new Refusal(
          `With a delay of ${step.delay}, the instruments for ${period} would lie before the data.`,
          culprit,
        );
      const now = frame.columns.get(name)?.[t] ?? NaN;
      const target =
        step.datatype === datatypes.percentDifference
          ? now * (1 + value / 100)
          : isDistance(step)
            ? now + value
            : value;
      const moving = { start: t - step.delay, end: t - step.delay };
      return { measure, period: periodAt(timeline, t), span: { start: t, end: t }, moving, target, instruments };
    });
  });
}

function checkSamePeriods(setup: Setup, goals: Goal[]): void {
  for (const group of groupsOf(goals, false)) {
    const lacking = goals.find(({ measure }) => group.every((goal) => goal.measure !== measure))?.measure.name;
    const [{ period }] = group;
    if (lacking)
      throw new Refusal(
        `The target ${labelledName(setup.document, lacking)} has no value for ${period}. Give all targets the same periods.`,
        { variable: lacking, period },
      );
  }
}

/** Against unusual moves: to ask for less, or to share the goal among all add factors. A distance keeps its shape. */
function remediesFor({ written, setup }: StepRun<SeekStep>, strains: Map<Goal, Strain>): Remedy[] {
  const share = usualShare(Math.max(...Array.from(strains.values(), ({ sigmas }) => sigmas)));
  const strainOf = (name: string, period: string): Strain | undefined =>
    [...strains].find(([goal]) => goal.measure.name === variableNamed(setup, name) && goal.period === period)?.[1];
  function eased(name: string, period: string, value: number): number {
    if (isDistance(written)) return Number((share * value).toPrecision(5));
    const strain = strainOf(name, period.toUpperCase());
    return strain ? easedTarget(value, strain) : value;
  }
  const targets = targetsOf(written).map(([name, path]) => [
    name,
    Object.fromEntries(path.map(([period, value]) => [period, eased(name, period, value)])),
  ]);
  const toAll = { label: 'Let all add factors move', change: { instruments: 'auto', persist: false } };
  return [
    { label: 'Reduce the goal to a usual size', change: { seek: Object.fromEntries(targets) } },
    ...(written.instruments === 'auto' ? [] : [toAll]),
  ];
}

/** Adds to the instruments what makes the solution hit the targets. `frame` must be a solution. */
export function applySeek(frame: Frame, step: SeekStep, run: StepRun<SeekStep>): Frame {
  const { setup, progress, scenario, parent } = run;
  const goals = goalsOf(setup, step, frame);
  if (goals.length === 0) return frame;
  const holds = holdsOf(setup, run.observed);
  const clash = goals.find(({ span, moving }) =>
    holds.met.some((met) => met.span.start >= moving.start && met.span.start <= span.end),
  );
  if (clash) {
    throw new Refusal(
      `No goal can be sought in ${clash.period}, where the outturn of an identity is being met. Choose a later period.`,
      { variable: clash.measure.name, period: clash.period },
    );
  }
  const isListed = step.instruments !== 'auto' && step.instruments.length === targetsOf(step).length;
  const square = isListed && !Object.values(step.sigma ?? {}).includes(0);
  if (square) checkSamePeriods(setup, goals);

  function sought(together: boolean): GoalSolver {
    const tolerance = square ? Math.min(step.tolerance / (step.datatype === 'growth' ? 1e4 : 100), 1e-10) : undefined;
    const solver = new GoalSolver(setup, frame, holds, {
      from: goals.reduce((first, { moving }) => Math.min(first, moving.start), Infinity),
      tolerance,
      scenario,
      parent,
      progress,
    });
    solver.reach(goals, { ...step, square }, together);
    return solver;
  }
  const inTurn = sought(false);
  // An instrument that acts at once as well as after the delay undoes earlier targets, so all are sought together.
  const solver = step.delay === 0 || inTurn.hits(goals, step.tolerance) ? inTurn : sought(true);
  tellMoves(solver.moves.sought, run, () => remediesFor(run, solver.strains));
  return solver.asItStands();
}
