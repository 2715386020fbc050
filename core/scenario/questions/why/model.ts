import { Refusal } from '../../../common/refusal';
import { listInWords } from '../../../common/words';
import { valuesOn } from '../../../data/frame';
import { periodAt } from '../../../data/period';
import type { RunContext } from '../../../job/kind';
import { seriesResult } from '../../../job/results';
import { predecessors } from '../../../model/graph';
import { selectVariables } from '../../../model/select';
import { causesBetween, firstAffected, firstChange } from '../../changes';
import type { ComparedScenario } from '../../comparison';
import { growthOf } from '../../indicator';
import { modelOf, type Solution } from '../../setup';
import { stagesOf } from '../../solve-scenario';
import { putBackTask, type Experiment } from './put-back';
import type { AttributionMethod } from './request';
import type { Attribution } from './result';
import { holds, mostShapleyCauses, shapleyShares } from './shapley';

interface ModelQuestion {
  names: string[];
  scenario: ComparedScenario;
  against: Solution;
  indexes: number[];
  /** Patterns by name. What they leave out forms the cause OTHER. */
  groups?: Record<string, string>;
  method?: AttributionMethod;
}

interface Cause {
  name: string;
  /** Those of its changed exogenous variables that lead to the variables asked for. */
  members: string[];
}

/** The figures that all the experiments together may return. */
const mostFigures = 5e7;

export function causesOf({ names, scenario, against, groups }: ModelQuestion): Cause[] {
  const { setup } = scenario;
  const model = modelOf(setup);
  // News that was called off leaves no trace in the last frame, but it is a cause.
  let causes = new Map(
    stagesOf(setup, scenario).flatMap(({ frame }) => [...causesBetween(model, frame, against.frame)]),
  );
  if (groups) {
    const singles = [...causes];
    const grouped = Object.entries(groups).map(([group, pattern]) => {
      const matched = new Set(selectVariables(setup.document, pattern, scenario.frame));
      const taken = singles.filter(([cause, members]) => [cause, ...members].some((name) => matched.has(name)));
      return [group, taken.flatMap(([, members]) => members)] as [string, string[]];
    });
    const placed = new Set(grouped.flatMap(([, members]) => members));
    const others = singles.flatMap(([, members]) => members).filter((name) => !placed.has(name));
    causes = new Map(grouped);
    if (others.length > 0) causes.set('OTHER', [...(causes.get('OTHER') ?? []), ...others]);
  }
  const reaching = new Set([...names, ...predecessors(model, names)]);
  return [...causes].map(([name, members]) => ({ name, members: members.filter((member) => reaching.has(member)) }));
}

/** Splits the difference between two solutions among the assumptions that differ, by solving with them put back. */
export async function attributeToAssumptions(
  question: ModelQuestion,
  context: RunContext,
): Promise<Record<string, Attribution>> {
  const { names, scenario, against, indexes } = question;
  const { window, options, document } = scenario.setup;
  const { timeline } = scenario.frame;
  const model = modelOf(scenario.setup);
  const causes = causesOf(question);
  const players = causes.filter((cause) => cause.members.length > 0);
  const isShapley = question.method === 'shapley';
  const wanted = { start: Math.max(0, Math.min(...indexes) - 1), end: Math.max(...indexes) };
  const length = wanted.end - wanted.start + 1;
  if (isShapley && (players.length > mostShapleyCauses || 2 ** players.length * names.length * length > mostFigures)) {
    throw new Refusal(
      `Shapley shares of ${players.length} causes take ${2 ** players.length} solves. Put the causes into ` +
        `${players.length > mostShapleyCauses ? `${mostShapleyCauses} groups or fewer` : 'groups, ask for fewer variables'}, or take them one at a time.`,
      { field: 'groups' },
    );
  }

  function experiment(back: Cause[]): Experiment {
    const putBack = back.flatMap((cause) => cause.members);
    const changed = firstChange(scenario.frame, against.frame, putBack);
    return {
      label: `Scenario "${scenario.name}" with ${
        listInWords(
          back.map((cause) => cause.name),
          5,
        ) || 'nothing'
      } put back`,
      putBack,
      from: scenario.solved ? firstAffected(model, window, changed) : window.start,
    };
  }
  const experiments = isShapley
    ? Array.from({ length: 2 ** players.length }, (_, kept) => experiment(players.filter((_, i) => !holds(kept, i))))
    : players.map((player) => experiment([player]));
  const moved = players.flatMap(({ members }) => members);
  const before = stagesOf(scenario.setup, against).map(({ date, frame }) => ({
    date,
    frame: { timeline, columns: new Map(moved.map((name) => [name, valuesOn(timeline, frame, name)])) },
  }));
  const stages = stagesOf(scenario.setup, scenario);
  const shared = { equations: document.equations, scenario: stages, before, window, options, names, wanted };
  const solutions = await context.spread(putBackTask, shared, experiments);

  const periods = indexes.map((t) => periodAt(timeline, t));
  const inWanted = indexes.map((t) => t - wanted.start);

  function attributionOf(name: string, v: number): Attribution {
    const [y, yBefore] = [scenario, against].map(({ frame }) =>
      valuesOn(timeline, frame, name).subarray(wanted.start, wanted.end + 1),
    );
    function sharesOf(measure: (series: Float64Array) => Float64Array): ArrayLike<number>[] {
      const [whole, worth] = [measure(y), solutions.map((solution) => measure(solution[v]))];
      return inWanted.map((t) =>
        isShapley
          ? shapleyShares(
              players.length,
              worth.map((w) => w[t]),
            )
          : worth.map((w) => whole[t] - w[t]),
      );
    }
    const byCause = (shares: ArrayLike<number>[]) =>
      Object.fromEntries(
        causes.map((cause) => [
          cause.name,
          seriesResult(
            periods,
            shares.map((all) => all[players.indexOf(cause)] ?? 0),
          ),
        ]),
      );
    const series = (value: (t: number, i: number) => number) => seriesResult(periods, inWanted.map(value));

    const level = sharesOf((values) => values);
    const [growth, growthBefore] = [growthOf(y), growthOf(yBefore)];
    return {
      difference: series((t) => y[t] - yBefore[t]),
      residual: series((t, i) => Array.from(level[i]).reduce((left, share) => left - share, y[t] - yBefore[t])),
      level: byCause(level),
      growth: byCause(sharesOf((values) => growthOf(values))),
      before: series((t) => yBefore[t]),
      growthDifference: series((t) => growth[t] - growthBefore[t]),
    };
  }
  return Object.fromEntries(names.map((name, v) => [name, attributionOf(name, v)]));
}
