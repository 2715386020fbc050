import { z } from 'zod';
import { Refusal } from '../common/refusal';
import type { Frame } from '../data/frame';
import type { Timeline } from '../data/period';

const measures = ['level', 'growth', 'qoq_ar', 'yoy_ar', 'gdppct'] as const;

type Measure = (typeof measures)[number];

/** Whose figures a datatype shows: the scenario's, those it is compared with, or how the two differ. */
export type Side = 'scenario' | 'against' | 'difference';

const prefixed = <Prefix extends string>(prefix: Prefix) => measures.map((measure) => `${prefix}${measure}` as const);

const otherNames = { pct: 'growth', dif: 'diflevel', difpct: 'difgrowth', basepct: 'basegrowth' } as const;

export const datatypeSchema = z.enum([
  ...measures,
  ...prefixed('base'),
  ...prefixed('dif'),
  'difpctlevel',
  ...(Object.keys(otherNames) as (keyof typeof otherNames)[]),
]);

export type Datatype = z.infer<typeof datatypeSchema>;

function partsOf(datatype: Datatype): { side: Side; measure: Measure } {
  if (datatype === 'difpctlevel') return { side: 'difference', measure: 'level' };
  const name: string = datatype in otherNames ? otherNames[datatype as keyof typeof otherNames] : datatype;
  const side = name.startsWith('dif') ? 'difference' : name.startsWith('base') ? 'against' : 'scenario';
  return { side, measure: name.replace(/^(dif|base)/, '') as Measure };
}

export const sideOf = (datatype: Datatype): Side => partsOf(datatype).side;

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
  if (partsOf(reading.datatype).measure !== 'gdppct') return undefined;
  const gdp = reading.denominator?.trim().toUpperCase() || `${name.slice(0, 3)}NYGDPMKTP${name.slice(-2)}`;
  if (frame.columns.has(gdp)) return gdp;
  throw new Refusal(
    `${name} cannot be shown as a share of GDP, since there is no variable ${gdp}. Choose the denominator.`,
    { variable: name, field: 'denominator' },
  );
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
