import { capitalised } from '../../common/words';
import { isHeadline } from '../labels';
import { clauseOf, effectOf, finding, isMoved, rangeOf, sizeOf, type Effect } from './effects';
import { nameOf, nounOf, periodIn, shownIn, type Subject } from './subject';

/** The one figure that says most of an effect: where it ends, unless its peak matters more. */
function chiefOf({ kind, last, peak, endAt, peakAt }: Effect): { value: number; when: string } {
  const isPast = kind === 'fading' || (kind === 'turning' && Math.abs(peak) > Math.abs(last));
  return isPast ? { value: peak, when: peakAt } : { value: last, when: endAt };
}

function ofOnePolicy(subject: Subject, names: string[], end: number): string {
  const { say } = subject.words;
  const [scenario] = shownIn(subject.comparison);
  const effects = names.map((name) => effectOf(subject, name, scenario, end));
  const [a, b] = effects.map(chiefOf);
  const first = clauseOf(subject, names[0], effects[0], a.value);
  const second =
    a.value * b.value > 0
      ? say('{0} by {1}', nounOf(subject, names[1]), sizeOf(subject, b.value, effects[1]))
      : clauseOf(subject, names[1], effects[1], b.value);
  const who = nameOf(subject, scenario);
  return capitalised(
    a.when === effects[0].endAt && b.when === a.when
      ? say('By {0}, {1} {2} and {3}', a.when, who, first, second)
      : say('{0} {1} in {2}, and {3} in {4}', who, first, a.when, second, b.when),
  );
}

/** The option that does best by a variable, if the figures tell one apart. An aim is wanted the way that it moves most. */
function bestBy(subject: Subject, name: string, end: number) {
  const { comparison, words } = subject;
  const effects = shownIn(comparison).map((scenario) => effectOf(subject, name, scenario, end));
  const [largest] = effects.toSorted((a, b) => Math.abs(b.last) - Math.abs(a.last));
  const is = (...all: ('realGdp' | 'debt' | 'unemployment')[]) =>
    all.some((which) => isHeadline(comparison.document, name, which));
  const wanted = is('realGdp') ? 1 : is('debt', 'unemployment') ? -1 : Math.sign(largest.last);
  const [best, next] = effects.toSorted((a, b) => wanted * (b.last - a.last));
  const size = sizeOf(subject, best.last, best);
  if (Math.abs(best.last) < best.floor || (size === sizeOf(subject, next.last, next) && best.last * next.last > 0))
    return [];
  const template =
    best.last > 0
      ? wanted > 0
        ? 'raises {0} most ({1})'
        : 'raises {0} least ({1})'
      : wanted < 0
        ? 'lowers {0} most ({1})'
        : 'lowers {0} least ({1})';
  return { ...best, who: nameOf(subject, best.scenario), clause: words.say(template, nounOf(subject, name), size) };
}

/** The two effects that matter most: of the first of `names`, then of GDP and of debt, and else of the others in turn. */
export function headline(subject: Subject, names: string[], end: number): string {
  const { comparison, words } = subject;
  const usual = (['realGdp', 'debt', 'budget'] as const).flatMap((which) =>
    names.filter((name) => isHeadline(comparison.document, name, which)).slice(0, 1),
  );
  const all = [...new Set([names[0], ...usual, ...names])].filter((name) => isMoved(subject, name, end));
  // A later title says the same of that variable alone.
  if (all.length < 2) return words.say('{0}: {1}', words.say('In brief'), finding(subject, all[0] ?? names[0], end));
  const pair = all.slice(0, 2);
  if (shownIn(comparison).length === 1) return ofOnePolicy(subject, pair, end);
  const [a, b] = pair.flatMap((name) => bestBy(subject, name, end));
  if (!b) {
    const ranges = pair.flatMap((name) => [nounOf(subject, name), ...rangeOf(subject, name, end)]);
    return words.say(
      'By {0}, the options change {1} by {2} to {3}, and {4} by {5} to {6}',
      periodIn(subject, end),
      ...ranges,
    );
  }
  return capitalised(
    a.scenario === b.scenario
      ? words.say('By {0}, {1} {2} and {3}', a.endAt, a.who, a.clause, b.clause)
      : words.say('By {0}, {1} {2}, and {3} {4}', a.endAt, a.who, a.clause, b.who, b.clause),
  );
}
