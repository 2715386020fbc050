import { Refusal } from '../../common/refusal';
import { indexOfPeriod, periodAt } from '../../data/period';
import { factsOf } from '../../model/facts/facts';
import { baseOf, leadOf, type Comparison, type NamedFrame } from '../../scenario/comparison';
import { datatypes, type Datatype } from '../../scenario/datatypes';
import { indicatorOf, seriesOf } from '../../scenario/indicator';
import type { Answers, WrittenRequest } from '../../scenario/questions/questions';
import type { Translator } from '../translator';

/** What a report's words are made from. */
export interface Subject<One extends NamedFrame = NamedFrame> {
  comparison: Comparison<One>;
  words: Translator;
  /** The last period that the report looks at. */
  horizon?: string;
  naturalEffects?: boolean;
}

export type Ask = (requests: Record<string, WrittenRequest>) => Promise<{ answers: Partial<Answers> }>;

export const shownIn = <One extends NamedFrame>({ scenarios, against }: Comparison<One>): One[] =>
  scenarios.length > 0 ? scenarios : [against];

export const timelineOf = ({ comparison }: Subject) => leadOf(comparison).frame.timeline;

export function indexIn(subject: Subject, period = 'horizon'): number {
  const { start, end } = subject.comparison.window;
  const named = period === 'horizon' ? (subject.horizon ?? 'last') : period;
  return named === 'first' ? start : named === 'last' ? end : indexOfPeriod(timelineOf(subject), named);
}

export const periodIn = (subject: Subject, t: number): string => subject.words.period(periodAt(timelineOf(subject), t));

/** A variable's figures in one scenario, against what that was built on. */
export function pathOf(subject: Subject, name: string, scenario: NamedFrame, datatype: Datatype = datatypes.effect) {
  const { comparison } = subject;
  if (!leadOf(comparison).frame.columns.has(name))
    throw new Refusal(`The model has no variable ${name}.`, { variable: name });
  const indicator = indicatorOf(name, { datatype }, comparison);
  return {
    ...indicator,
    values: seriesOf(indicator, scenario.frame, baseOf(scenario, comparison).frame, timelineOf(subject)),
  };
}

/** The variables that sentences know by name, if their labels say the same. Each is written as the object of a verb. */
const nouns = [
  ['realGdp', /gdp|gross domestic/i, 'real GDP'],
  ['prices', /consum|cpi/i, 'consumer prices'],
  ['prices', /deflator/i, 'the price level'],
  ['unemployment', /./, 'the unemployment rate'],
  ['budget', /^(?!.*deficit)/i, 'the budget balance'],
  ['debt', /./, 'public debt'],
  ['currentAccount', /^(?!.*deficit)/i, 'the current account balance'],
] as const;

export function nounOf({ comparison, words }: Subject, name: string): string {
  const facts = factsOf(comparison.document);
  const { label, kind } = facts.variable(name);
  const known = nouns.find(
    ([which, said]) => facts.headline(which) === name && said.test(label) && (which !== 'prices' || kind === 'price'),
  );
  return known ? words.say(known[2]) : words.say('“{0}”', words.translate(label));
}

/** In quotation marks any name can be the subject of a sentence. One with an article needs none. */
export function nameOf({ words }: Subject, { name }: NamedFrame): string {
  return words.isEnglish && /^(an?|the) \w\w/i.test(name) ? name : words.say('“{0}”', words.written(name));
}
