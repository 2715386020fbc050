import { unlessRefused } from '../../common/refusal';
import { capitalised } from '../../common/words';
import { periodAt } from '../../data/period';
import { factsOf } from '../../model/facts/facts';
import { actualsEndFinder } from '../../scenario/actuals';
import { leadOf, type ComparedScenario } from '../../scenario/comparison';
import { datatypes } from '../../scenario/datatypes';
import { columnsOf } from '../../scenario/questions/columns';
import { amountInWords, differenceInWords } from '../figure-words';
import { material } from './shape';
import { nameOf, nounOf, pathOf, timelineOf, type Ask, type Subject } from './subject';

type Forecast = Subject<ComparedScenario>;

/** The first period of the variable that is forecast and not known. */
export function firstForecast({ comparison }: Forecast, name: string): number {
  const { setup, observed } = leadOf(comparison);
  return Math.min(
    comparison.window.end,
    Math.max(comparison.window.start, actualsEndFinder(setup, observed)(name) + 1),
  );
}

function outlookOf(subject: Forecast, name: string) {
  const { comparison, words } = subject;
  const indicator = pathOf(subject, name, leadOf(comparison), datatypes.outlook);
  const { unit, growth } = indicator;
  const facts = factsOf(comparison.document);
  const rate = facts.headline('realGdp') === name ? 'GDP growth' : facts.headline('prices') === name && 'Inflation';
  const label = words.translate(facts.variable(name).label);
  return {
    indicator,
    unit,
    label: growth ? (rate ? words.say(rate) : words.say('{0}, growth', label)) : label,
  };
}

/** "Inflation: 5.1% in 2026, falling to 3.0% by 2030". A forecast of quarters or months is told in years. */
export function outlook(subject: Forecast, name: string, until: number): string {
  const { comparison, words } = subject;
  const { say } = words;
  const { label, unit, indicator } = outlookOf(subject, name);
  const [{ frame }, timeline] = [leadOf(comparison), timelineOf(subject)];
  const [start, last] = [Math.min(until, firstForecast(subject, name)), until].map((t) => periodAt(timeline, t));
  const inYears =
    timeline.frequency === 'annual'
      ? undefined
      : unlessRefused(() => columnsOf({ start, end: last, aggregate: 'kind' }, comparison));
  const columns = inYears?.labels.length ? inYears : columnsOf({ start, end: last }, comparison);
  const values = [...columns.figures(indicator, datatypes.outlook, frame, frame)];
  const at = (t: number): string =>
    Number.isFinite(values[t]) ? amountInWords(values[t], unit, words) : say('not available');
  const [first, end] = [0, values.length - 1];
  const [from, to] = [first, end].map((t) => words.period(columns.labels[t]));
  const [low, high] = [Math.min(values[first], values[end]), Math.max(values[first], values[end])];
  const beyond = values.map((value) => Math.max(low - value, value - high));
  const turn = beyond.indexOf(Math.max(...beyond));
  if (first === end) return say('{0}: {1}', label, say('{0} in {1}', at(end), to));
  // A path that leaves the range of its ends does not just rise or fall.
  if (Math.max(...beyond) > Math.max((high - low) / 2, 6 * material) && at(turn) !== at(first) && at(turn) !== at(end))
    return say(
      '{0}: {1} in {2}, {3} in {4} and {5} in {6}',
      label,
      at(first),
      from,
      at(turn),
      words.period(columns.labels[turn]),
      at(end),
      to,
    );
  if (at(first) === at(end)) return say('{0}: {1} in both {2} and {3}', label, at(end), from, to);
  return say(
    values[end] < values[first] ? '{0}: {1} in {2}, falling to {3} by {4}' : '{0}: {1} in {2}, rising to {3} by {4}',
    label,
    at(first),
    from,
    at(end),
    to,
  );
}

const reasons = {
  model: 'changes to the model',
  outturns: 'new data',
  assumptions: 'new assumptions',
  judgement: 'judgement',
};

/** The largest revision up to `end`, and the part of it that is largest. */
export async function revised(subject: Forecast, name: string, end: number, ask: Ask): Promise<string> {
  const { words, comparison } = subject;
  const { label, unit } = outlookOf(subject, name);
  const timeline = timelineOf(subject);
  const [start, last] = [Math.min(end, firstForecast(subject, name)), end].map((t) => periodAt(timeline, t));
  const found = (await ask({ revision: { type: 'revision', variables: name, start, end: last } })).answers.revision?.[
    name
  ];
  const [period, change] = Object.entries(found?.difference ?? {}).reduce(
    (most, one) => (Math.abs(one[1] ?? 0) > Math.abs(most[1] ?? 0) ? one : most),
    ['', 0],
  );
  const earlier = nameOf(subject, comparison.against);
  if (!found || !change || (unit?.startsWith('%') && Math.abs(change) < material))
    return words.say('The forecast for {0} has hardly changed since {1}', nounOf(subject, name), earlier);
  const parts = Object.keys(reasons) as (keyof typeof reasons)[];
  const [largest] = parts.toSorted((a, b) => ((found[b][period] ?? 0) - (found[a][period] ?? 0)) * change);
  const size = differenceInWords(change, unit?.replace(/^%/, 'points'), words);
  return capitalised(
    words.say(
      '{0} in {1}: {2} than in {3}, above all because of {4}',
      label,
      words.period(period),
      size,
      earlier,
      words.say(reasons[largest]),
    ),
  );
}
