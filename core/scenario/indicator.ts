import { Refusal, unlessRefused } from '../common/refusal';
import { listInWords } from '../common/words';
import { valuesOn, type Frame } from '../data/frame';
import { periodsPerYear, type Timeline } from '../data/period';
import { withoutPerCent } from '../data/units';
import { isAmount, isStock } from '../data/variable-kinds';
import { factsOf, labellerOf } from '../model/facts/facts';
import { unfinancedDebt } from '../model/facts/unfinanced-debt';
import { worldBankGdp } from '../model/facts/world-bank';
import { pinnedGroup, selectVariables } from '../model/select';
import { leadOf, nameInSentence, type ComparedFrames as Frames } from './compared-frames';
import {
  annualised,
  datatypes,
  isEffect,
  isNatural,
  isShareOfGdp,
  measureInWords,
  onSide,
  partsOf,
  sideOf,
  unitOf,
  yearOnYear,
} from './datatypes';
import type { Datatype, Measure, Side } from './datatypes';
import { headlinePattern } from './headline';

/** How an indicator's figures are read. */
export interface Units {
  /** What the variable is called where its unit is said beside it. */
  label: string;
  /** As it follows a figure: "%", "points of GDP", "million rupees". */
  unit?: string;
  /** As it stands beside the variable's name, among variables in other measures: "% growth". */
  brief?: string;
  /** As it stands alone: "Points of GDP from baseline". */
  words: string;
}

/** One variable in one measure, as plain data that can cross threads. */
export interface Measured {
  name: string;
  /** The plain datatype that it comes to. */
  datatype: Datatype;
  side: Side;
  /** Whether a difference is in per cent. */
  relative: boolean;
  multiply: number;
  /** A difference below this share of the figure is the solver's noise, and shows as 0. */
  noise?: number;
  /** Growth is over `lag` periods, compounded `power` times. */
  growth?: { lag: number; power: number };
  /** A share is of this variable's sum over so many periods, times `weight`. */
  gdp?: { name: string; periods: number; weight: number };
}

/** The same with its words. Those take a study of the model, which figures alone go without. */
export interface Indicator extends Measured, Units {}

export const [yearlyGrowth, growthOnYear] = ['% growth', '% on a year before'];

/** The plain datatype that an effect or an outlook stands for. */
function naturalDatatype(name: string, { datatype, denominator }: Measure, comparison: Frames): Datatype {
  const { kind, of, guessed } = factsOf(comparison.document).variable(name);
  const side = sideOf(datatype);
  // A guess goes by the data, in which a new tax or a forecast that turns negative does not show.
  const { window, against } = comparison;
  const base = valuesOn(leadOf(comparison).frame.timeline, against.frame, name).subarray(window.start, window.end + 1);
  const isPositive = base.every((value) => value > 0);
  if (datatype === datatypes.percentEffect && isPositive && (kind === 'debt' || kind === 'other'))
    return datatypes.percentDifference;
  if (['rate', 'fraction', 'other'].includes(kind)) return onSide(datatypes.level, side);
  if (kind === 'balance' || kind === 'debt' || (guessed && base.some((value) => value <= 0)))
    return onSide(isAmount(kind) && (denominator || of) ? datatypes.share : datatypes.level, side);
  return isEffect(datatype) ? datatypes.percentDifference : onSide(yearOnYear, side);
}

function gdpOf(name: string, { datatype, denominator }: Measure, comparison: Frames): Measured['gdp'] {
  const facts = factsOf(comparison.document);
  const { kind, of, label } = facts.variable(name);
  const { columns, timeline } = leadOf(comparison).frame;
  const isPlain = partsOf(datatype).transform === datatypes.percentOfGdp;
  const gdp = denominator?.trim().toUpperCase() || (isPlain ? worldBankGdp(name) : of);
  const culprit = { variable: name, field: 'denominator' };
  if (!isPlain && !isAmount(kind) && kind !== 'other')
    throw new Refusal(`${label} is a ${kind === 'price' ? 'price' : 'rate'}, so it has no share of GDP.`, culprit);
  if (!gdp || !columns.has(gdp)) {
    const reason = gdp ? `there is no variable ${gdp}` : 'no GDP in its units is known';
    throw new Refusal(`${name} cannot be shown as a share of GDP, since ${reason}. Choose the denominator.`, culprit);
  }
  const periods = !isPlain && isStock(kind) ? periodsPerYear[timeline.frequency] : 1;
  return { name: gdp, periods, weight: periods > 1 && facts.annualRates() ? 1 / periods : 1 };
}

export function measuredOf(name: string, measure: Measure, comparison: Frames): Measured {
  const natural = isNatural(measure.datatype);
  const datatype = natural ? naturalDatatype(name, measure, comparison) : measure.datatype;
  const { side, transform, relative } = partsOf(datatype);
  const { multiply = 1 } = measure;
  const plain = { name, datatype, side, relative, multiply, ...(isEffect(measure.datatype) && { noise: 1e-8 }) };
  if (isShareOfGdp(datatype)) return { ...plain, gdp: gdpOf(name, { ...measure, datatype }, comparison) };
  if (relative) return plain;
  if (transform === 'level') {
    const isFraction = natural && factsOf(comparison.document).variable(name).kind === 'fraction';
    return isFraction ? { ...plain, multiply: 100 * multiply } : plain;
  }
  const { frequency, step = 1 } = leadOf(comparison).frame.timeline;
  const perYear = periodsPerYear[frequency];
  // Data for every fifth year give the average of the years between.
  const power = (transform === annualised ? perYear : 1) / (natural ? step : 1);
  return { ...plain, growth: { lag: transform === yearOnYear ? perYear : 1, power } };
}

function withUnits(measured: Measured, { multiply = 1, ...measure }: Measure, comparison: Frames): Indicator {
  const { name, datatype, side, relative, growth, gdp } = measured;
  const natural = isNatural(measure.datatype);
  const against = nameInSentence(comparison.against.name);
  const unit = unitOf(datatype);
  const { kind, unit: own, label } = factsOf(comparison.document).variable(name);
  const plain = { ...measured, label, unit, brief: unit, words: measureInWords({ datatype, multiply }, against) };
  if (gdp || relative || (growth && !natural)) return plain;
  if (growth) {
    const isAnnual = leadOf(comparison).frame.timeline.frequency === 'annual';
    const brief = side === 'difference' ? 'points of growth' : isAnnual ? yearlyGrowth : growthOnYear;
    const words = isAnnual
      ? measureInWords({ datatype: onSide(datatypes.growth, side), multiply }, against)
      : plain.words;
    return { ...plain, brief, words };
  }

  const isRate = kind === 'rate' || (natural && kind === 'fraction');
  const ofGdp = own === '% of GDP' ? ' of GDP' : '';
  const said = isRate ? (side === 'difference' ? 'points' : '%') + ofGdp : kind === 'fraction' ? undefined : own;
  const shown = multiply === 1 ? said : undefined;
  const isSaidTwice = natural && isRate && shown && /of GDP\)?$/.test(label) === !!ofGdp;
  return { ...plain, label: isSaidTwice ? withoutPerCent(label) : label, unit: shown, brief: shown };
}

export const indicatorOf = (name: string, measure: Measure, comparison: Frames): Indicator =>
  withUnits(measuredOf(name, measure, comparison), measure, comparison);

export const variablesOf = (pattern: string, comparison: Frames): string[] =>
  selectVariables(
    comparison.document,
    pattern.trim() || headlinePattern(comparison.document),
    leadOf(comparison).frame,
  );

/** Where a measure that the user chose is easily misread for some of its variables, a sentence that says so. */
export function doubtAbout(
  indicators: Measured[],
  { datatype }: Measure,
  { document, against }: Frames,
): string | undefined {
  const facts = factsOf(document);
  function about(
    isDoubtful: (kind: ReturnType<typeof facts.variable>['kind']) => boolean,
    sentence: (names: string) => string,
  ) {
    const doubtful = indicators.map(({ name }) => facts.variable(name)).filter(({ kind }) => isDoubtful(kind));
    return doubtful.length > 0
      ? sentence(
          listInWords(
            doubtful.map(({ label }) => `“${label}”`),
            3,
          ),
        )
      : undefined;
  }
  if (datatype === datatypes.percentDifference) {
    const isPoints = (kind: string): boolean => ['rate', 'fraction', 'balance'].includes(kind);
    return about(isPoints, (names) => `For ${names}, these figures are per cent of the level, and not points.`);
  }
  if (partsOf(datatype).transform !== datatypes.percentOfGdp || against.frame.timeline.frequency === 'annual')
    return undefined;
  const sentence = (names: string) =>
    `${names}: a stock is set against less than a year’s GDP. The measure "share" takes a year’s.`;
  return facts.annualRates() ? undefined : about(isStock, sentence);
}

/** The debt among these variables, if its effect leaves out the deficit's, and the sentence that says so. */
export function debtWithoutDeficit(names: string[], datatype: Datatype, { document }: Frames) {
  const isAsked = isEffect(datatype) && names.includes(factsOf(document).headline('debt') ?? '');
  const name = isAsked ? unfinancedDebt(document) : undefined;
  const note = 'This model does not add deficits to debt, so it gives no true effect on debt.';
  return name ? { name, note } : undefined;
}

/** Those of a pattern's variables that can be measured so, and a sentence on any others. If none can, that is refused. */
export function eachMeasured(
  asked: Measure & { variables: string },
  comparison: Frames,
): { measured: Measured[]; note?: string } {
  const matched = variablesOf(asked.variables, comparison);
  const debt = debtWithoutDeficit(matched, asked.datatype, comparison);
  const isLeftOut = (name: string) =>
    name === debt?.name && asked.variables === `#${pinnedGroup}` && matched.length > 1;
  const names = matched.filter((name) => !isLeftOut(name));
  const found = names.map((name) => unlessRefused(() => measuredOf(name, asked, comparison)));
  const measured = found.some(Boolean) ? found.flatMap((one) => one ?? []) : [measuredOf(names[0], asked, comparison)];
  const others = listInWords(names.filter((_, i) => !found[i]).map(labellerOf(comparison.document)), 3);
  const notes = [
    others && `Left out, as prices, rates or amounts without a GDP in their units: ${others}.`,
    debt?.note,
  ];
  return { measured, note: notes.filter(Boolean).join(' ') || undefined };
}

export function indicatorsOf(
  asked: Measure & { variables: string },
  comparison: Frames,
): { indicators: Indicator[]; note?: string } {
  const { measured, note } = eachMeasured(asked, comparison);
  return { indicators: measured.map((one) => withUnits(one, asked, comparison)), note };
}

export const growthOf = (x: Float64Array, lag = 1, power = 1): Float64Array =>
  x.map((value, t) => (t < lag ? NaN : 100 * ((value / x[t - lag]) ** power - 1)));

/** What a share is divided by in each period. */
export function gdpSeries({ name, periods, weight }: NonNullable<Measured['gdp']>, frame: Frame, timeline: Timeline) {
  const gdp = valuesOn(timeline, frame, name);
  return gdp.map((_, t) =>
    t + 1 < periods ? NaN : weight * gdp.subarray(t + 1 - periods, t + 1).reduce((a, b) => a + b),
  );
}

/** An indicator over the whole timeline, so that lags reach back before any window. */
export function seriesOf(
  { name, side, relative, multiply, noise = 0, growth, gdp }: Measured,
  scenario: Frame,
  against: Frame,
  timeline: Timeline = scenario.timeline,
): Float64Array {
  function measured(frame: Frame): Float64Array {
    const x = valuesOn(timeline, frame, name);
    if (gdp) return gdpSeries(gdp, frame, timeline).map((whole, t) => (100 * x[t]) / whole);
    return growth ? growthOf(x, growth.lag, growth.power) : x;
  }

  if (side !== 'difference') return measured(side === 'against' ? against : scenario).map((x) => multiply * x);
  const base = measured(against);
  return measured(scenario).map((x, t) =>
    Math.abs(x - base[t]) < noise * Math.abs(x) ? 0 : multiply * (relative ? 100 * (x / base[t] - 1) : x - base[t]),
  );
}
