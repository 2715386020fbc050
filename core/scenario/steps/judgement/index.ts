import { z } from 'zod';
import { formatNumber } from '../../../blocks/format';
import { Refusal } from '../../../common/refusal';
import { listInWords } from '../../../common/words';
import type { Frame } from '../../../data/frame';
import { labelledName } from '../../../model/facts/facts';
import { actualsEndFinder } from '../../actuals';
import { indexesIn } from '../../periods';
import { modelOf, variableNamed, type Setup } from '../../setup';
import { measured, spanOfPeriod, type Goal, type Strain } from '../goals/goal';
import { GoalSolver } from '../goals/goal-solver';
import { holdsOf } from '../goals/holds';
import { easedTarget, tellMoves, unusualMove } from '../goals/unusual';
import { defineStep, stepObject, type StepRun } from '../kind';
import { accepting, type Remedy } from '../remedy';
import { figureInWords, judgementSchema, type Judgement } from './entry';
import { instrumentFinder } from './instruments';

const schema = stepObject({ judgement: z.array(judgementSchema) });

export type JudgementStep = z.output<typeof schema>;

const search = { tolerance: 1e-8, maxIterations: 60 };

/** Those that are switched on, each with the periods that are left to move once its outturns are in. */
function judgedIn(step: JudgementStep, setup: Setup, observed?: StepRun['observed']) {
  const actualsEnd = actualsEndFinder(setup, observed);
  return step.judgement
    .filter(({ off }) => !off)
    .map((entry) => {
      const name = variableNamed(setup, entry.variable);
      const culprit = { variable: name, period: entry.period };
      const lacking = [name, entry.measure.gdp?.name].find((one) => one && !modelOf(setup).slots.has(one));
      if (lacking) throw new Refusal(`${lacking} is not a variable of the model.`, culprit);
      const span = spanOfPeriod(setup.document.data.timeline, entry.period);
      if (span.end > setup.window.end)
        throw new Refusal(`The judgement for ${entry.period} is after the solved periods.`, culprit);
      const moving = { start: Math.max(span.start, actualsEnd(name) + 1), end: span.end };
      return { entry, measure: { ...entry.measure, name }, period: entry.period, target: entry.value, span, moving };
    });
}

/** An assumption whose growth was changed grows as before from its new level. */
function keepLaterGrowth(solver: GoalSolver, goals: Goal[], setup: Setup, before: Map<string, Float64Array>): void {
  for (const { measure, span } of goals) {
    const old = before.get(measure.name);
    if (!old || modelOf(setup).equations.has(measure.name)) continue;
    const now = solver.simulator.series(measure.name);
    const ratio = measure.lag && old[span.end] ? now[span.end] / old[span.end] : 1;
    const path = now.map((value, t) => (t > span.end ? value * ratio : value));
    solver.simulator.setSeries(measure.name, path);
    before.set(measure.name, path);
  }
}

/** Against unusual moves: to judge less, or to share the judgement among all add factors. */
function remediesFor(step: JudgementStep, strains: Map<Judgement, Strain | undefined>): Remedy[] {
  const eased = step.judgement.map((entry) => {
    const strain = strains.get(entry);
    return strain
      ? { ...entry, value: easedTarget(entry.value, { ...strain, sigmas: Math.max(strain.sigmas, strain.together) }) }
      : entry;
  });
  const isStrained = (i: number): boolean => eased[i].value !== step.judgement[i].value;
  const changed = eased.filter((_, i) => isStrained(i));
  const shared = step.judgement.map((entry, i) => (isStrained(i) ? { ...entry, instruments: undefined } : entry));
  const label = changed.length === 1 ? `Reduce it to ${figureInWords(changed[0])}` : 'Reduce them to a usual size';
  return [
    ...(changed.length > 0 ? [{ label, change: { judgement: eased } }] : []),
    ...(changed.some(({ instruments }) => instruments?.length)
      ? [{ label: 'Let all add factors move', change: { judgement: shared } }]
      : []),
  ];
}

/** All the judgements hold together, period by period, by the least change. */
function applyJudgement(frame: Frame, step: JudgementStep, run: StepRun): Frame {
  const { setup, observed, scenario, parent, progress } = run;
  const instrumentsFor = instrumentFinder(setup, frame);
  const goals = judgedIn(step, setup, observed)
    .filter(({ moving }) => moving.start <= moving.end)
    .map((goal) => {
      const isAssumption = !modelOf(setup).equations.has(goal.measure.name);
      const instruments = instrumentsFor(isAssumption ? [goal.measure.name] : goal.entry.instruments);
      return { ...goal, isAssumption, instruments };
    });
  if (goals.length === 0) return frame;
  const holds = holdsOf(setup, observed);
  const from = Math.min(...goals.map(({ moving }) => moving.start));
  const solver = new GoalSolver(setup, frame, holds, { from, scenario, parent, progress });
  // Where a period has outturns of identities too, they are kept to in the same search.
  const isShared = ({ span }: Goal): boolean =>
    goals.some(({ moving }) => span.start >= moving.start && span.start <= moving.end);
  const met = holds.met.filter((goal) => isShared(goal) && solver.hits([goal], 1e-7));
  const before = new Map(goals.map(({ measure }) => [measure.name, solver.simulator.series(measure.name)]));
  solver.reach([...met, ...goals], search, false, (group) => keepLaterGrowth(solver, group, setup, before));
  const strains = goals.map((goal) => [goal.entry, goal.isAssumption ? undefined : solver.strains.get(goal)] as const);
  const remedies = () => remediesFor(step, new Map(strains));
  tellMoves(solver.moves.sought, run, remedies);
  // Shared among many add factors, a wild figure needs no wild move of any one.
  const wild = strains.flatMap(([{ period }, { sigmas = 0, together = 0 } = {}]) =>
    together > unusualMove && sigmas <= unusualMove
      ? `${period} (${formatNumber(together, { decimals: 1 })} times)`
      : [],
  );
  if (wild.length > 0)
    run.warn(
      `No single move is unusual, but together they are more than ${unusualMove} times the model’s usual miss in ${listInWords([...new Set(wild)], 4)}.`,
      [...remedies(), accepting('Accept the moves')],
    );
  return solver.asItStands();
}

export const judgement = defineStep({
  key: 'judgement',
  schema,
  label: 'Judgement',
  hint: 'Figures that you set, which the solution must match',
  isBlank: (step) => step.judgement.length === 0,
  inWords(step, { named, inFull, reader }) {
    const one = (entry: Judgement): string =>
      `${named([entry.variable])}: ${figureInWords(entry)} in ${entry.period}` +
      (inFull && entry.instruments?.length ? `, by moving ${named(entry.instruments)}` : '') +
      ((inFull || reader) && entry.note ? ` (${reader ? entry.note.replace(/\.$/, '') : entry.note})` : '');
    return (
      step.judgement
        .filter(({ off }) => !off)
        .map(one)
        .join('; ') || 'All judgement is switched off'
    );
  },
  changes: (step, setup) =>
    judgedIn(step, setup).map(({ measure, span }) => ({ name: measure.name, periods: indexesIn(span), how: 'set' })),
  needsSolution: true,
  apply: applyJudgement,
  review({ solved }, step, { setup, observed, warn }) {
    for (const { entry, measure, span, moving, target } of judgedIn(step, setup, observed)) {
      const now = measured(measure, span, (name, t) => solved.columns.get(name)?.[t] ?? NaN);
      if (Math.abs(now - target) <= 1e-5 * Math.max(1, Math.abs(target))) continue;
      const why = moving.start > moving.end ? 'its outturn is in' : 'a later step has moved it';
      warn(
        `${labelledName(setup.document, measure.name)} is ${formatNumber(now)} in ${entry.period}, and not ${target} as judged: ${why}.`,
        [
          {
            label: 'Take the judgement back',
            change: { judgement: step.judgement.filter((other) => other !== entry) },
          },
          accepting('Keep it for the record'),
        ],
      );
    }
  },
});
