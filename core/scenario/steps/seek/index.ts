import { counted, listInWords } from '../../../common/words';
import { rangeInWords } from '../../periods';
import { defineStep, numberInWords, type Wording } from '../kind';
import { applySeek } from './apply';
import { goalsOf, instrumentsOf } from './goals';
import {
  endOf,
  isRamp,
  periodsIn,
  rampOver,
  seekSchema,
  targetsOf,
  weightsOf,
  withEnd,
  type SeekStep,
} from './targets';

function inWords(step: SeekStep, wording: Wording): string {
  const { datatype, delay, persist } = step;
  const targets = targetsOf(step).map(([name, path]) => {
    const [periods, values, end] = [periodsIn(path), path.map(([, value]) => value), endOf(path)];
    const reached =
      datatype === 'level'
        ? numberInWords(end)
        : `${Math.abs(end)}${datatype === 'difpctlevel' ? '%' : ''} ${end < 0 ? 'below' : 'above'} its path`;
    const course = isRamp(path)
      ? `, in a straight line from ${periods[0]}`
      : ` (${wording.values(values)} in ${rangeInWords(periods)})`;
    const when = path.length > 0 ? ` by ${periods.at(-1)}` : '';
    return `${wording.named([name])}: ${reached}${when}${wording.inFull && path.length > 1 ? course : ''}`;
  });
  const instruments = weightsOf(step).map((weights) => {
    const shares = weights.map(([, weight]) => numberInWords(weight));
    const isUneven = wording.inFull && new Set(shares).size > 1;
    return wording.named(weights.map(([name]) => name)) + (isUneven ? ` in the proportions ${shares.join(' : ')}` : '');
  });
  const timing =
    (delay > 0 ? `, ${counted(delay, 'period')} earlier` : '') + (persist ? '' : ', in those periods only');
  return `${targets.join('; ')}, by moving ${listInWords(instruments)}${wording.inFull ? timing : ''}`;
}

const isBlank = (step: SeekStep): boolean => '' in step.seek || weightsOf(step).some((weights) => !weights[0]?.[0]);

/** The one target, if it is a distance from the solution: only then does a slider make sense. */
const soleDistance = (step: SeekStep) =>
  step.datatype !== 'level' && targetsOf(step).length === 1 && !isBlank(step) ? targetsOf(step)[0] : undefined;

const withEnds = (step: SeekStep, end: (old: number) => number): SeekStep => ({
  ...step,
  seek: Object.fromEntries(
    targetsOf(step).map(([name, path]) => [name, Object.fromEntries(withEnd(path, end(endOf(path))))]),
  ),
});

export const seek = defineStep({
  key: 'seek',
  schema: seekSchema,
  label: 'Seek a goal',
  hint: 'Find the path of an instrument that reaches a target',
  blank: (solved) => ({
    seek: { '': Object.fromEntries(rampOver(solved, 0)) },
    instruments: [{}],
    datatype: 'difpctlevel',
  }),
  isBlank,
  inWords,
  values(step, _, describe) {
    const [target, percent] = [soleDistance(step), step.datatype === 'difpctlevel'];
    if (!target) return [];
    const label = `Target for ${describe(target[0])}, ${percent ? '% ' : ''}from its path`;
    return [{ label, value: endOf(target[1]), operator: percent ? '%' : '+' }];
  },
  withValue: (step, value) => soleDistance(step) && withEnds(step, () => value),
  scaled: (step, factor) => soleDistance(step) && withEnds(step, (end) => end * factor),
  changes(step, setup) {
    const periods = goalsOf(setup, step).map(([goal]) => goal.place - step.delay);
    return instrumentsOf(setup, step).flatMap((group) => group.map(({ name }) => ({ name, periods, how: 'found' })));
  },
  needsSolution: true,
  apply: applySeek,
});
