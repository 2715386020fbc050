import { periodAt } from '../../data/period';
import { labellerOf } from '../../model/facts/facts';
import { datatypes, onSide } from '../../scenario/datatypes';
import { termOfKey } from '../../scenario/questions/why/result';
import { termFor } from '../labels';
import { effectOf } from './effects';
import { nounOf, pathOf, periodIn, shownIn, timelineOf, type Ask, type Subject } from './subject';

/** The term of a variable's equation that does most to bring the effect about: at its end, or at its peak if it fades. */
export async function cause(subject: Subject, name: string, until: number, ask: Ask): Promise<string> {
  const { say, translate } = subject.words;
  const effect = effectOf(subject, name, shownIn(subject.comparison)[0], until);
  const [end, total] = effect.kind === 'fading' ? [effect.peakIndex, effect.peak] : [until, effect.last];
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
  const [largest] = [...shares].sort((a, b) => (b[1] - a[1]) * Math.sign(total));
  if (!largest?.[1]) return say('Causes');
  const [{ comparison, words }, [which]] = [subject, largest];
  const own = translate(labellerOf(comparison.document)(which));
  const isPlain = words.isEnglish && termFor(comparison.document, which) && !/[A-Z]{2}/.test(own);
  const named = isPlain ? own.toLowerCase() : say('“{0}”', own);
  // That imports raise GDP would puzzle a reader who is not told that they fall.
  const change = pathOf(subject, which, shownIn(comparison)[0], onSide(datatypes.level, 'difference')).values[end];
  const label = change ? say(change < 0 ? 'the fall in {0}' : 'the rise in {0}', named) : named;
  return say(
    largest[1] < 0 ? 'In {0}, {1} does most to lower {2}' : 'In {0}, {1} does most to raise {2}',
    periodIn(subject, end),
    label,
    nounOf(subject, name),
  );
}
