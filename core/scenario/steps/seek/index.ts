import { counted, listInWords } from '../../../common/words';
import { indexOfPeriod } from '../../../data/period';
import { datatypes } from '../../datatypes';
import { indexesIn, rangeInWords } from '../../periods';
import { defineStep, numberInWords, type Wording } from '../kind';
import { applySeek, goalsOf } from './apply';
import {
  endOf,
  isDistance,
  isRamp,
  periodsIn,
  persists,
  rampOver,
  seekSchema,
  targetsOf,
  weightsOf,
  withEnd,
  type Path,
  type SeekStep,
} from './targets';

function targetInWords({ datatype }: SeekStep, value: number): string {
  if (datatype === 'growth') return `growth of ${numberInWords(value)}%`;
  if (datatype === datatypes.percentOfGdp) return `${numberInWords(value)}% of GDP`;
  if (!isDistance({ datatype })) return numberInWords(value);
  return `${Math.abs(value)}${datatype === datatypes.percentDifference ? '%' : ''} ${value < 0 ? 'below' : 'above'} its path`;
}

const isFlat = (path: Path): boolean => path.every(([, value]) => value === endOf(path));

function inWords(step: SeekStep, wording: Wording): string {
  const [{ delay }, persist] = [step, persists(step)];
  const targets = targetsOf(step).map(([name, path]) => {
    const [periods, values, end] = [periodsIn(path), path.map(([, value]) => value), endOf(path)];
    const reached = targetInWords(step, end);
    if (!isDistance(step) && step.datatype !== 'level' && isFlat(path))
      return `${wording.named([name])}: ${reached} in ${rangeInWords(periods)}`;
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
  return `${targets.join('; ')}, by moving ${step.instruments === 'auto' ? 'the add factors as little as possible' : listInWords(instruments)}${wording.inFull ? timing : ''}`;
}

const isBlank = (step: SeekStep): boolean => '' in step.seek || weightsOf(step).some((weights) => !weights[0]?.[0]);

/** The one target, unless it is a level: a slider moves the end of its path. */
const soleTarget = (step: SeekStep) =>
  step.datatype !== 'level' && targetsOf(step).length === 1 && !isBlank(step) ? targetsOf(step)[0] : undefined;

const withEnds = (step: SeekStep, end: (old: number) => number): SeekStep => ({
  ...step,
  seek: Object.fromEntries(
    targetsOf(step).map(([name, path]) => [
      name,
      Object.fromEntries(
        !isDistance(step) && isFlat(path)
          ? path.map(([period, value]) => [period, end(value)])
          : withEnd(path, end(endOf(path))),
      ),
    ]),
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
    datatype: datatypes.percentDifference,
    persist: false,
  }),
  isBlank,
  inWords,
  aims: (step) => targetsOf(step).map(([name]) => name),
  values(step, _, describe) {
    const [target, percent] = [soleTarget(step), step.datatype === datatypes.percentDifference];
    if (!target) return [];
    const unit = isDistance(step)
      ? `${percent ? '% ' : ''}from its path`
      : step.datatype === 'growth'
        ? 'growth in %'
        : '% of GDP';
    const label = `Target for ${describe(target[0])}, ${unit}`;
    return [{ label, value: endOf(target[1]), operator: percent ? '%' : '+' }];
  },
  withValue: (step, value) => soleTarget(step) && withEnds(step, () => value),
  scaled: (step, factor) => (isDistance(step) ? withEnds(step, (end) => end * factor) : undefined),
  onlyIn(step, t, { document: { data } }) {
    const targets = targetsOf(step).flatMap(([name, path]) => {
      const now = path.filter(([period]) => indexOfPeriod(data.timeline, period) === t);
      return now.length > 0 ? [[name, Object.fromEntries(now)] as const] : [];
    });
    return targets.length > 0 ? { ...step, seek: Object.fromEntries(targets) } : undefined;
  },
  changes(step, setup) {
    const goals = goalsOf(setup, step, setup.document.data);
    if (goals.length === 0) return [];
    const moved = [...new Set(goals.map(({ moving }) => moving.start))].sort((a, b) => a - b);
    const periods = persists(step) ? indexesIn({ start: moved[0], end: setup.window.end }) : moved;
    const how = step.instruments === 'auto' ? 'shifted' : 'found';
    return goals[0].instruments.flatMap(({ weights }) => weights.map(({ name }) => ({ name, periods, how })));
  },
  needsSolution: true,
  apply: applySeek,
});
