import { ignoreProgress, type Progress } from '../../../common/progress';
import { Refusal } from '../../../common/refusal';
import { valuesOn, type Frame } from '../../../data/frame';
import { periodAt } from '../../../data/period';
import { termKey } from '../../../expression/print';
import { seriesResult } from '../../../job/results';
import { equationOf, type Model } from '../../../model/model';
import { equationFunction } from '../../../model/residuals';
import { differs } from '../../changes';
import { growthOf } from '../../indicator';
import type { AttributionMethod } from './request';
import type { EquationAttribution } from './result';
import { holds, mostShapleyTerms, shapleyShares } from './shapley';

interface EquationQuestion {
  variable: string;
  scenario: Frame;
  /** Left out, the scenario is compared with itself one period earlier. */
  against?: Frame;
  indexes: number[];
  method?: AttributionMethod;
}

/** A variable's values now, and in what it is compared with. */
function bothSeries({ scenario, against }: EquationQuestion, name: string): [Float64Array, Float64Array] {
  const now = valuesOn(scenario.timeline, scenario, name);
  return [now, against ? valuesOn(scenario.timeline, against, name) : now.map((_, t) => now[t - 1] ?? NaN)];
}

/** The indexes in the equation's terms of those that differ in a period asked for, or in the one before it. */
export function changedTerms(model: Model, question: EquationQuestion): number[] {
  return equationOf(model, question.variable).terms.flatMap(({ name, offset }, i) => {
    const [now, before] = bothSeries(question, name);
    const changed = (t: number): boolean => differs(now[t + offset] ?? NaN, before[t + offset] ?? NaN);
    return question.indexes.some((t) => changed(t) || changed(t - 1)) ? [i] : [];
  });
}

/** Splits the change of a variable among the terms on the right side of its equation. */
export function attributeToTerms(
  model: Model,
  question: EquationQuestion,
  progress: Progress = ignoreProgress,
): EquationAttribution {
  const { variable, scenario, indexes } = question;
  const { terms, at } = equationFunction(model, variable);
  const inputs = terms.map(({ name }) => bothSeries(question, name));
  const [y, yBefore] = bothSeries(question, variable);
  const players = changedTerms(model, question);
  const isShapley = question.method === 'shapley';
  if (isShapley && players.length > mostShapleyTerms) {
    throw new Refusal(
      `${players.length} terms of the equation of ${variable} differ, and Shapley shares can be found for ` +
        `${mostShapleyTerms} at most. Take the terms one at a time.`,
      { variable, field: 'method' },
    );
  }

  /** How far the right side moves in each experiment: a set of terms kept, or one term put back. */
  function movesAt(t: number): Float64Array {
    const [now, before] = [0, 1].map((side) =>
      Float64Array.from(terms, ({ offset }, i) => inputs[i][side][t + offset] ?? NaN),
    );
    const whole = at(now);
    const values = now.slice();
    return new Float64Array(isShapley ? 2 ** players.length : players.length).map((_, experiment) => {
      let changed = false;
      players.forEach((term, i) => {
        values[term] = (isShapley ? !holds(experiment, i) : experiment === i) ? before[term] : now[term];
        changed ||= differs(values[term], now[term]);
      });
      return changed ? at(values) - whole : 0;
    });
  }

  const shares = (moves: Float64Array) =>
    isShapley ? shapleyShares(players.length, moves) : moves.map((move) => 0 - move);
  const growth = growthOf(y);
  let last: { index: number; moves: Float64Array } | undefined;
  const found = indexes.map((t, done) => {
    progress(done / indexes.length);
    const earlier = last?.index === t - 1 ? last.moves : movesAt(t - 1);
    const moves = movesAt(t);
    last = { index: t, moves };
    const growthMoves = moves.map((move, i) => 100 * ((y[t] + move) / (y[t - 1] + earlier[i]) - 1) - growth[t]);
    return { level: shares(moves), growth: shares(growthMoves), difference: y[t] - yBefore[t] };
  });

  const periods = indexes.map((t) => periodAt(scenario.timeline, t));
  type Found = (typeof found)[number];
  const series = (value: (one: Found, t: number) => number) =>
    seriesResult(
      periods,
      found.map((one, i) => value(one, indexes[i])),
    );
  const byTerm = (value: (one: Found, player: number) => number) =>
    Object.fromEntries(terms.map((term, i) => [termKey(term), series((one) => value(one, players.indexOf(i)))]));
  const growthBefore = growthOf(yBefore);
  return {
    difference: series((one) => one.difference),
    residual: series((one) => one.level.reduce((left, share) => left - share, one.difference)),
    level: byTerm((one, player) => one.level[player] ?? 0),
    percent: byTerm((one, player) => (100 * (one.level[player] ?? 0)) / one.difference),
    growth: byTerm((one, player) => one.growth[player] ?? 0),
    before: series((_, t) => yBefore[t]),
    growthDifference: series((_, t) => growth[t] - growthBefore[t]),
  };
}
