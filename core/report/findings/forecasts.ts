import { unlessRefused } from '../../common/refusal';
import { capitalised } from '../../common/words';
import { periodAt, periodsPerYear } from '../../data/period';
import { factsOf } from '../../model/facts/facts';
import { actualsEndFinder } from '../../scenario/actuals';
import { leadOf, type ComparedScenario } from '../../scenario/comparison';
import { datatypes } from '../../scenario/datatypes';
import { columnsOf } from '../../scenario/questions/columns';
import { amountInWords, differenceInWords } from '../figure-words';
import { termFor } from '../labels';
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

/** A variable's outlook from its first forecast on or so many years before, in years, with the words for it as the subject of a sentence. */
function outlookOf(subject: Forecast, name: string, until: number, yearsBefore = 0) {
  const { comparison, words } = subject;
  const [{ frame }, timeline] = [leadOf(comparison), timelineOf(subject)];
  const indicator = pathOf(subject, name, leadOf(comparison), datatypes.outlook);
  const first = Math.min(until, firstForecast(subject, name)) - yearsBefore * periodsPerYear[timeline.frequency];
  const [start, end] = [Math.max(0, first), until].map((t) => periodAt(timeline, t));
  const hasYears =
    timeline.frequency !== 'annual' &&
    unlessRefused(() => columnsOf({ start, end, aggregate: 'kind' }, comparison).labels.length);
  const span = { start, end, aggregate: hasYears ? ('kind' as const) : undefined };
  const columns = columnsOf(span, comparison);
  const figures = columns.figures(indicator, datatypes.outlook, frame, frame);

  const known = termFor(comparison.document, name)?.noun;
  const isDeficit = known === 'the budget balance' && figures.every((value) => value < 0);
  const rate = known === 'real GDP' ? 'real GDP growth' : known === 'consumer prices' ? 'inflation' : undefined;
  const label = words.translate(factsOf(comparison.document).variable(name).label);
  const growth = rate ? words.say(rate) : words.say('the growth of “{0}”', label);
  const noun = indicator.growth ? growth : isDeficit ? words.say('the budget deficit') : nounOf(subject, name);
  const values = figures.map((value) => (isDeficit ? -value : value));
  return {
    span,
    noun,
    values,
    sign: isDeficit ? -1 : 1,
    unit: indicator.unit,
    /** The figure and the period at each place. */
    at: (...places: number[]): string[] =>
      places.flatMap((t) => [
        Number.isFinite(values[t]) ? amountInWords(values[t], indicator.unit, words) : words.say('not available'),
        words.period(columns.labels[t]),
      ]),
  };
}

const sentence = ({ words }: Forecast, template: string, noun: string, ...values: string[]): string =>
  capitalised(words.say(template, words.asSubject(noun), ...values));

/** "Real GDP growth is forecast at 1.2% in 2026 and 1.5% in 2027". */
export function forecast(subject: Forecast, name: string, until: number): string {
  const { noun, values, at } = outlookOf(subject, name, until);
  return values.length > 1
    ? sentence(subject, '{0} is forecast at {1} in {2} and {3} in {4}', noun, ...at(0, 1))
    : sentence(subject, '{0} is forecast at {1} in {2}', noun, ...at(0));
}

/** "Inflation falls from 5.1% in 2026 to 3.0% in 2030". */
export function outlook(subject: Forecast, name: string, until: number): string {
  // A rise that follows a far greater fall is not the story, so it starts with the last year that is known.
  const fromKnown = outlookOf(subject, name, until, 1);
  const { noun, values, at } = Number.isFinite(fromKnown.values[0]) ? fromKnown : outlookOf(subject, name, until);
  const end = values.length - 1;
  if (end === 0) return forecast(subject, name, until);
  const [low, high] = [Math.min(values[0], values[end]), Math.max(values[0], values[end])];
  const beyond = values.map((value) => Math.max(low - value, value - high));
  const turn = beyond.indexOf(Math.max(...beyond));
  const isAlike = (a: number, b: number): boolean => at(a)[0] === at(b)[0];
  // A path that leaves the range of its ends does not just rise or fall.
  if (beyond[turn] > Math.max((high - low) / 8, 5 * material) && !isAlike(turn, 0) && !isAlike(turn, end)) {
    const template =
      values[turn] > high
        ? '{0} rises to {1} in {2}, and then falls to {3} by {4}'
        : '{0} falls to {1} in {2}, and then rises to {3} by {4}';
    return sentence(subject, template, noun, ...at(turn, end));
  }
  if (isAlike(0, end)) return sentence(subject, '{0} is {1} in both {2} and {3}', noun, ...at(0), at(end)[1]);
  const template =
    values[end] < values[0] ? '{0} falls from {1} in {2} to {3} in {4}' : '{0} rises from {1} in {2} to {3} in {4}';
  return sentence(subject, template, noun, ...at(0, end));
}

const reasons = {
  model: 'changes to the model',
  outturns: 'new outturns',
  assumptions: 'new assumptions',
  judgement: 'judgement',
};

/** The largest revision up to `end`, and the part of it that is largest. */
export async function revised(subject: Forecast, name: string, end: number, ask: Ask): Promise<string> {
  const { words, comparison } = subject;
  const { noun, unit, span, sign } = outlookOf(subject, name, end);
  const found = (await ask({ revision: { type: 'revision', variables: name, ...span } })).answers.revision?.[name];
  const [period, change] = Object.entries(found?.difference ?? {}).reduce(
    (most, one) => (Math.abs(one[1] ?? 0) > Math.abs(most[1] ?? 0) ? one : most),
    ['', 0],
  );
  const earlier = nameOf(subject, comparison.against);
  if (!found || !change || (unit?.startsWith('%') && Math.abs(change) < material))
    return sentence(subject, '{0} is much as forecast in {1}', noun, earlier);
  const parts = Object.keys(reasons) as (keyof typeof reasons)[];
  const [largest] = parts.toSorted((a, b) => ((found[b][period] ?? 0) - (found[a][period] ?? 0)) * change);
  const size = differenceInWords(sign * change, unit?.replace(/^%/, 'points'), words);
  const template = '{0} in {1} is {2} than forecast in {3}, above all because of {4}';
  return sentence(subject, template, noun, words.period(period), size, earlier, words.say(reasons[largest]));
}
