import { periodAt } from '../../data/period';
import { labellerOf } from '../../model/facts/facts';
import { datatypes } from '../../scenario/datatypes';
import { termOfKey } from '../../scenario/questions/why/result';
import { nounOf, periodIn, timelineOf, type Ask, type Subject } from './subject';

/** The term of a variable's equation that accounts for most of the effect in that period. */
export async function cause(subject: Subject, name: string, end: number, ask: Ask): Promise<string> {
  const { say, translate } = subject.words;
  const period = periodAt(timelineOf(subject), end);
  const { why } = (
    await ask({ why: { type: 'why', variable: name, end: period, chart: { measure: datatypes.effect } } })
  ).answers;
  const shares = new Map<string, number>();
  for (const [term, series] of Object.entries(why?.level ?? {})) {
    const of = termOfKey(term).name;
    // Its own past only carries earlier causes forward.
    if (of !== name) shares.set(of, (shares.get(of) ?? 0) + (series[period] ?? 0));
  }
  const [largest] = [...shares].sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]));
  if (!largest?.[1]) return say('Causes');
  const label = say('“{0}”', translate(labellerOf(subject.comparison.document)(largest[0])));
  return say(
    largest[1] < 0 ? 'In {0}, {1} does most to lower {2}' : 'In {0}, {1} does most to raise {2}',
    periodIn(subject, end),
    label,
    nounOf(subject, name),
  );
}
