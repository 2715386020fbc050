import { distanceFromFirst, periodAt } from '../data/period';
import type { ComparedScenario, Comparison } from './comparison';
import { stagesOf } from './solve-scenario';
import { everyDate, frameAsOf } from './stages';

/** More lines than these cannot be told apart. */
const mostDates = 5;

/** A dashed line for what people expected before each piece of news. */
function withEarlierViews(scenario: ComparedScenario): ComparedScenario[] {
  const { name, setup, frame, colour } = scenario;
  const earlier = stagesOf(setup, scenario).slice(0, -1);
  const shown = earlier.filter((_, i) => i % Math.ceil(earlier.length / mostDates) === 0);
  const views = shown.map(({ date, frame: expected }, i) => ({
    ...scenario,
    name: `${name}, as expected in ${periodAt(frame.timeline, date)}`,
    frame: expected,
    colour: (typeof colour === 'number' ? colour : 0) + 1 + i,
    dashed: true,
  }));
  return [{ ...scenario, colour: colour ?? 0 }, ...views];
}

/** The comparison as it stood after a period's news, which is what people then expected. */
export function asExpected(comparison: Comparison, asOf: string | undefined): Comparison {
  if (asOf === undefined) return comparison;
  if (asOf === everyDate) return { ...comparison, scenarios: comparison.scenarios.flatMap(withEarlierViews) };
  function then(scenario: ComparedScenario, period: string): ComparedScenario {
    const t = distanceFromFirst(scenario.frame.timeline, period);
    const stages = stagesOf(scenario.setup, scenario);
    if (t >= stages[stages.length - 1].date) return scenario;
    const name = `${scenario.name}, as expected in ${period}`;
    return { ...scenario, name, frame: frameAsOf(stages, t), dated: undefined, key: `${scenario.key} ${period}` };
  }
  const scenarios = comparison.scenarios.map((one) => ({ ...then(one, asOf), base: one.base && then(one.base, asOf) }));
  return { ...comparison, against: then(comparison.against, asOf), scenarios };
}
