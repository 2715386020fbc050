import { z } from 'zod';
import { Refusal, unlessRefused } from '../common/refusal';
import type { Frame } from '../data/frame';
import type { Timeline } from '../data/period';

const measures = ['level', 'growth', 'qoq_ar', 'yoy_ar', 'gdppct'] as const;

type Measure = (typeof measures)[number];

/** Whose figures a datatype shows: the scenario's, those it is compared with, or how the two differ. */
export type Side = 'scenario' | 'against' | 'difference';

const prefixed = <Prefix extends string>(prefix: Prefix) => measures.map((measure) => `${prefix}${measure}` as const);

export const datatypeSchema = z.enum([
  ...measures,
  ...prefixed('base'),
  ...prefixed('dif'),
  'difpctlevel',
  'pct',
  'dif',
  'difpct',
  'basepct',
]);

export type Datatype = z.infer<typeof datatypeSchema>;

/** `pct` is another name for `growth`, and `dif` alone for `diflevel`. */
function partsOf(datatype: Datatype): { side: Side; measure: Measure } {
  const side = datatype.startsWith('dif') ? 'difference' : datatype.startsWith('base') ? 'against' : 'scenario';
  const measure = measures.find((one) => datatype.endsWith(one)) ?? (datatype === 'dif' ? 'level' : 'growth');
  return { side, measure };
}

export const sideOf = (datatype: Datatype): Side => partsOf(datatype).side;

/** `growth` for `pct`, and so on. */
export function usualNameOf(datatype: Datatype): Datatype {
  const { side, measure } = partsOf(datatype);
  if (side === 'difference') return differenceOf(datatype).difference;
  return side === 'against' ? `base${measure}` : measure;
}

/** The datatype's measure on its own, and the difference that goes with it. */
export function differenceOf(datatype: Datatype): { plain: Datatype; difference: Datatype } {
  const { measure } = partsOf(datatype);
  return { plain: measure, difference: datatype === 'difpctlevel' ? datatype : `dif${measure}` };
}

const measureWords: Record<Measure, string> = {
  level: 'Level',
  growth: 'Growth, %',
  qoq_ar: 'Annualised growth, %',
  yoy_ar: 'Year-on-year growth, %',
  gdppct: '% of GDP',
};

/** "% from baseline", "Growth, %". */
export function datatypeInWords(datatype: Datatype, against = 'baseline'): string {
  const { side, measure } = partsOf(datatype);
  if (datatype === 'difpctlevel') return `% from ${against}`;
  if (side === 'scenario') return measureWords[measure];
  if (side === 'against') return `${measureWords[measure]} in ${against}`;
  if (measure === 'level') return `Difference from ${against}`;
  return `${measureWords[measure].replace(/, %$/, '')}, points from ${against}`;
}

/** The datatype, and what the figures were multiplied by. */
export const readingInWords = ({ datatype, multiply = 1 }: Reading, against: string): string =>
  datatypeInWords(datatype, against) + (multiply === 1 ? '' : ` (× ${multiply})`);

export const isShareOfGdp = (datatype: Datatype): boolean => partsOf(datatype).measure === 'gdppct';

/** The unit that a datatype gives to any variable. A level keeps the variable's own. */
export function unitOf(datatype: Datatype): string | undefined {
  const { side, measure } = partsOf(datatype);
  if (datatype === 'difpctlevel') return '%';
  if (measure === 'level') return undefined;
  return side === 'difference' ? 'points' : '%';
}

/** A variable's values over `timeline`, which need not be the frame's. What the frame lacks is missing. */
export function valuesOn(timeline: Timeline, frame: Frame, name: string): Float64Array {
  const values = frame.columns.get(name);
  if (frame.timeline.frequency !== timeline.frequency) {
    throw new Refusal(`The ${frame.timeline.frequency} figures cannot be compared with ${timeline.frequency} ones.`);
  }
  const shift = timeline.first - frame.timeline.first;
  if (values && shift === 0 && values.length === timeline.length) return values;
  return Float64Array.from({ length: timeline.length }, (_, t) => values?.[t + shift] ?? NaN);
}

export const growthOf = (x: Float64Array, lag = 1, power = 1): Float64Array =>
  x.map((value, t) => (t < lag ? NaN : 100 * ((value / x[t - lag]) ** power - 1)));

export interface Reading {
  datatype: Datatype;
  multiply?: number;
  /** What a share of GDP is a share of. */
  denominator?: string;
}

/** The variable that `name` is divided by, if the reading is a share. */
export function denominatorOf(name: string, reading: Reading, frame: Frame): string | undefined {
  if (!isShareOfGdp(reading.datatype)) return undefined;
  const gdp = reading.denominator?.trim().toUpperCase() || `${name.slice(0, 3)}NYGDPMKTP${name.slice(-2)}`;
  if (frame.columns.has(gdp)) return gdp;
  throw new Refusal(
    `${name} cannot be shown as a share of GDP, since there is no variable ${gdp}. Choose the denominator.`,
    { variable: name, field: 'denominator' },
  );
}

/** Those of the variables that have a GDP to be a share of, where one is needed. If none has, reading them says so. */
export function readable(names: string[], reading: Reading, frame: Frame): string[] {
  if (!isShareOfGdp(reading.datatype)) return names;
  const shares = names.filter((name) => unlessRefused(() => denominatorOf(name, reading, frame)));
  return shares.length > 0 ? shares : names;
}

/** A variable in a datatype, over the whole timeline, so that lags reach back before any window. */
export function readSeries(
  name: string,
  reading: Reading,
  scenario: Frame,
  against: Frame,
  timeline: Timeline = scenario.timeline,
): Float64Array {
  const { side, measure } = partsOf(reading.datatype);
  const multiply = reading.multiply ?? 1;

  function measured(frame: Frame): Float64Array {
    const x = valuesOn(timeline, frame, name);
    const denominator = denominatorOf(name, reading, frame);
    if (denominator) return valuesOn(timeline, frame, denominator).map((gdp, t) => (100 * x[t]) / gdp);
    if (measure === 'level') return x;
    return growthOf(x, measure === 'yoy_ar' ? 4 : 1, measure === 'qoq_ar' ? 4 : 1);
  }

  if (side !== 'difference') return measured(side === 'against' ? against : scenario).map((x) => multiply * x);
  const base = measured(against);
  const relative = reading.datatype === 'difpctlevel';
  return measured(scenario).map((x, t) => multiply * (relative ? 100 * (x / base[t] - 1) : x - base[t]));
}
