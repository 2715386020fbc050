import { Refusal } from '../../common/refusal';
import { indexOfPeriod, periodAt } from '../../data/period';
import { factsOf } from '../../model/facts/facts';
import { baseOf, leadOf, type Comparison, type NamedFrame } from '../../scenario/comparison';
import { datatypes, type Datatype } from '../../scenario/datatypes';
import { indicatorOf, seriesOf } from '../../scenario/indicator';
import type { Answers, WrittenRequest } from '../../scenario/questions/questions';
import { termFor } from '../labels';
import type { Translator } from '../translator';

/** What a report's words are made from. */
export interface Subject<One extends NamedFrame = NamedFrame> {
  comparison: Comparison<One>;
  words: Translator;
  /** The last period that the report looks at. */
  horizon?: string;
  naturalEffects?: boolean;
  /** What each scenario was built on, by their names. */
  parents?: Map<string, string | undefined>;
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

/** A variable as the object of a verb. One that sentences do not know by name stands in quotation marks. */
export function nounOf({ comparison: { document }, words }: Subject, name: string): string {
  const noun = termFor(document, name)?.noun;
  return noun ? words.say(noun) : words.say('“{0}”', words.translate(factsOf(document).variable(name).label));
}

/** In quotation marks any name can be the subject of a sentence. One with an article needs none. */
export function nameOf({ words }: Subject, { name }: NamedFrame): string {
  return words.isEnglish && /^(an?|the) \w\w/i.test(name) ? name : words.say('“{0}”', words.written(name));
}
