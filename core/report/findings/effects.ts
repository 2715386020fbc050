import { capitalised } from '../../common/words';
import type { NamedFrame } from '../../scenario/comparison';
import { datatypes } from '../../scenario/datatypes';
import { amountInWords, differenceInWords } from '../figure-words';
import { material, shapeOf } from './shape';
import { nameOf, nounOf, pathOf, periodIn, shownIn, type Subject } from './subject';

/** One scenario's effect on one variable, up to the period `end`. */
export function effectOf(subject: Subject, name: string, scenario: NamedFrame, end: number) {
  const start = Math.min(subject.comparison.window.start, end);
  const { values, unit, relative } = pathOf(subject, name, scenario);
  // An amount in its own units counts beside its level.
  const level = Math.abs(pathOf(subject, name, scenario, datatypes.level).values[end]) || 1;
  const floor = relative || unit?.startsWith('points') ? material : (material * level) / 100;
  const { kind, peak } = shapeOf([...values.subarray(start, end + 1)], floor);
  return {
    kind,
    unit,
    floor,
    scenario,
    last: values[end],
    peak: values[start + peak],
    peakIndex: start + Math.max(0, peak),
    peakAt: periodIn(subject, start + Math.max(0, peak)),
    endAt: periodIn(subject, end),
  };
}

export const isMoved = (subject: Subject, name: string, end: number): boolean =>
  shownIn(subject.comparison).some(
    (scenario) => !['none', 'slight'].includes(effectOf(subject, name, scenario, end).kind),
  );

export type Effect = ReturnType<typeof effectOf>;

export const sizeOf = ({ words }: Subject, value: number, { unit }: Effect): string =>
  amountInWords(Math.abs(value), unit, words);

/** "lowers public debt by 1.5 points of GDP". */
export const clauseOf = (subject: Subject, name: string, effect: Effect, value: number): string =>
  subject.words.say(
    value < 0 ? 'lowers {0} by {1}' : 'raises {0} by {1}',
    nounOf(subject, name),
    sizeOf(subject, value, effect),
  );

/** A title that is true of the whole path. */
function titleOf(subject: Subject, name: string, effect: Effect): string {
  const { say } = subject.words;
  const { kind, last, peak, peakAt, endAt } = effect;
  const [who, noun] = [capitalised(nameOf(subject, effect.scenario)), nounOf(subject, name)];
  if (kind === 'none' || kind === 'slight')
    return say(
      kind === 'none' ? '{0} does not change {1} up to {2}' : '{0} hardly changes {1} up to {2}',
      who,
      noun,
      endAt,
    );
  if (kind === 'lasting') return say('{0} {1} by {2}', who, clauseOf(subject, name, effect, last), endAt);
  const first = clauseOf(subject, name, effect, peak);
  if (kind === 'fading') return say('{0} {1} in {2}, but the effect fades by {3}', who, first, peakAt, endAt);
  const template =
    kind === 'peaked'
      ? '{0} {1} in {2}, and by {3} in {4}'
      : last < 0
        ? '{0} {1} in {2}, but lowers it by {3} in {4}'
        : '{0} {1} in {2}, but raises it by {3} in {4}';
  return say(
    /^(consumer prices|carbon emissions)$/.test(noun) ? template.replace(' it ', ' them ') : template,
    who,
    first,
    peakAt,
    sizeOf(subject, last, effect),
    endAt,
  );
}

/** The lowest and the highest of the options' effects in the period `end`, with their signs. */
export function rangeOf(subject: Subject, name: string, end: number): string[] {
  const effects = shownIn(subject.comparison).map((scenario) => effectOf(subject, name, scenario, end));
  return [Math.min, Math.max].map((pick) =>
    amountInWords(pick(...effects.map(({ last }) => last)), effects[0].unit, subject.words, { signed: true }),
  );
}

/** Of one scenario its effect, and of several the one that moves the variable most. */
export function finding(subject: Subject, name: string, end: number): string {
  const effects = shownIn(subject.comparison).map((scenario) => effectOf(subject, name, scenario, end));
  if (effects.length === 1) return titleOf(subject, name, effects[0]);
  const { say } = subject.words;
  const [noun, { endAt, floor }] = [nounOf(subject, name), effects[0]];
  if (effects.every(({ kind }) => kind === 'none' || kind === 'slight'))
    return say('No option changes {0} much up to {1}', noun, endAt);
  const isLasting = effects.some(({ last, kind }) => Math.abs(last) >= floor && kind !== 'fading');
  const valueOf = (effect: Effect): number => (isLasting ? effect.last : effect.peak);
  const [most, next] = effects.toSorted((a, b) => Math.abs(valueOf(b)) - Math.abs(valueOf(a)));
  const [value, when] = [valueOf(most), isLasting ? endAt : most.peakAt];
  const size = sizeOf(subject, value, most);
  // "Most" would claim a difference that the figures do not show.
  const isTied = size === sizeOf(subject, valueOf(next), next) && value * valueOf(next) > 0;
  if (isTied && isLasting && effects.some(({ last }) => last * value < 0 && Math.abs(last) >= floor))
    return say('The options change {0} by between {1} and {2} in {3}', noun, ...rangeOf(subject, name, end), endAt);
  if (isTied && effects.every((one) => valueOf(one) * value > 0 || Math.abs(valueOf(one)) < floor))
    return say(
      value < 0 ? 'The options lower {0} by up to {1} in {2}' : 'The options raise {0} by up to {1} in {2}',
      noun,
      size,
      when,
    );
  return say(
    value < 0 ? '{0} lowers {1} most, by {2} in {3}' : '{0} raises {1} most, by {2} in {3}',
    capitalised(nameOf(subject, most.scenario)),
    noun,
    size,
    when,
  );
}

/** "0.7% higher in 2026, and 0.4% higher in 2030". */
export function story(subject: Subject, name: string, end: number): string {
  const { words } = subject;
  const { kind, last, peak, peakAt, endAt, unit } = effectOf(subject, name, shownIn(subject.comparison)[0], end);
  const [then, atEnd] = [peak, last].map((value) => differenceInWords(value, unit, words));
  if (kind === 'none' || kind === 'slight') return words.say(kind === 'none' ? 'unchanged' : 'hardly changed');
  if (kind === 'lasting') return words.say('{0} in {1}', atEnd, endAt);
  if (kind === 'fading') return words.say('{0} in {1}, with little left by {2}', then, peakAt, endAt);
  return words.say(
    kind === 'peaked' ? '{0} in {1}, and {2} in {3}' : '{0} in {1}, but {2} in {3}',
    then,
    peakAt,
    atEnd,
    endAt,
  );
}
