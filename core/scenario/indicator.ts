import { Refusal, unlessRefused } from '../common/refusal';
import { listInWords } from '../common/words';
import { valuesOn, type Frame } from '../data/frame';
import type { Timeline } from '../data/period';
import { describerOf } from '../model/descriptions';
import { selectVariables } from '../model/select';
import { leadOf, type Comparison, type NamedFrame } from './comparison';
import { partsOf, unitOf, type Measure, type Side, type Transform } from './datatypes';
import { headlinePattern } from './headline';

/** One variable in one measure, as plain data that can cross threads. */
export interface Indicator {
  name: string;
  side: Side;
  transform: Transform;
  relative: boolean;
  multiply: number;
  /** The variable that it is divided by, if it is a share. */
  gdp?: string;
  unit?: string;
}

export function indicatorOf(name: string, measure: Measure, comparison: Comparison<NamedFrame>): Indicator {
  const { datatype, multiply = 1, denominator } = measure;
  const indicator = { name, ...partsOf(datatype), multiply, unit: unitOf(datatype) };
  if (indicator.transform !== 'gdppct') return indicator;
  const gdp = denominator?.trim().toUpperCase() || `${name.slice(0, 3)}NYGDPMKTP${name.slice(-2)}`;
  if (leadOf(comparison).frame.columns.has(gdp)) return { ...indicator, gdp };
  throw new Refusal(
    `${name} cannot be shown as a share of GDP, since there is no variable ${gdp}. Choose the denominator.`,
    { variable: name, field: 'denominator' },
  );
}

/** An empty pattern stands for the model's headline variables. */
export const variablesOf = (pattern: string, comparison: Comparison<NamedFrame>): string[] =>
  selectVariables(
    comparison.document,
    pattern.trim() || headlinePattern(comparison.document),
    leadOf(comparison).frame,
  );

/** Those of a pattern's variables that can be measured so, and a sentence on any others. If none can, that is refused. */
export function indicatorsOf(
  asked: Measure & { variables: string },
  comparison: Comparison<NamedFrame>,
): { indicators: Indicator[]; note?: string } {
  const names = variablesOf(asked.variables, comparison);
  const found = names.map((name) => unlessRefused(() => indicatorOf(name, asked, comparison)));
  const indicators = found.some(Boolean)
    ? found.flatMap((one) => one ?? [])
    : [indicatorOf(names[0], asked, comparison)];
  const others = listInWords(names.filter((_, i) => !found[i]).map(describerOf(comparison.document)), 3);
  return { indicators, note: others && `Left out, for want of a GDP in the same units: ${others}.` };
}

export const growthOf = (x: Float64Array, lag = 1, power = 1): Float64Array =>
  x.map((value, t) => (t < lag ? NaN : 100 * ((value / x[t - lag]) ** power - 1)));

/** An indicator over the whole timeline, so that lags reach back before any window. */
export function seriesOf(
  { name, side, transform, relative, multiply, gdp }: Indicator,
  scenario: Frame,
  against: Frame,
  timeline: Timeline = scenario.timeline,
): Float64Array {
  function measured(frame: Frame): Float64Array {
    const x = valuesOn(timeline, frame, name);
    if (gdp) return valuesOn(timeline, frame, gdp).map((whole, t) => (100 * x[t]) / whole);
    return transform === 'level' ? x : growthOf(x, transform === 'yoy_ar' ? 4 : 1, transform === 'qoq_ar' ? 4 : 1);
  }

  if (side !== 'difference') return measured(side === 'against' ? against : scenario).map((x) => multiply * x);
  const base = measured(against);
  return measured(scenario).map((x, t) => multiply * (relative ? 100 * (x / base[t] - 1) : x - base[t]));
}
