import type { JobResult } from '../../job/kind';
import type { Coefficients } from '../../job/results';
import { plainTerm, withinLog } from '../formula/term-names';
import type { Diagnostics } from '../regression/diagnostics';

/** In the order in which a panel's families are searched. A single series has impulses, steps, trends and the user's. */
export const breakTypes = [
  'impulse',
  'commonStep',
  'commonImpulse',
  'step',
  'commonSlope',
  'slope',
  'trend',
  'user',
] as const;

export type BreakType = (typeof breakTypes)[number];

/** A retained indicator. It has only the fields that apply to it. */
export interface BreakRecord {
  type: BreakType;
  unit?: string;
  period?: string;
  variable?: string;
}

/** What the results of `selection` and `panel-breaks` share. */
export interface SearchResult extends JobResult {
  /** The left side. */
  outcome: string;
  logged: boolean;
  /** What the data say of the outcome, where that is one column or its logarithm. */
  described?: { description?: string; unit?: string };
  observations: number;
  periods: string[];
  retained: BreakRecord[];
  coefficients: Coefficients;
  sigma: number;
  logLikelihood: number;
  rSquared: number;
  diagnostics: Diagnostics;
}

/** Its name among the coefficients, such as `slope:Aria:2010:x1`. Names are never parsed back. */
export const termOf = ({ type, unit, period, variable }: BreakRecord): string =>
  [type, unit, period, variable].filter((part) => part !== undefined).join(':');

export const isSlope = ({ type }: BreakRecord): boolean => type === 'slope' || type === 'commonSlope';

/** What sort of break it is, without its place and date. */
export function sortInWords({ type, variable = '' }: BreakRecord): string {
  const sorts: Record<BreakType, string> = {
    impulse: 'Outlier',
    commonStep: 'Common step',
    commonImpulse: 'Common outlier',
    step: 'Step',
    commonSlope: `Common change in the effect of ${plainTerm(variable)}`,
    slope: `Change in the effect of ${plainTerm(variable)}`,
    trend: 'Change of trend',
    user: `Indicator ${variable}`,
  };
  return sorts[type];
}

/** As `sortInWords`, where there is little room. */
export function sortInBrief(record: BreakRecord): string {
  if (!isSlope(record)) return sortInWords(record);
  return `${record.type === 'commonSlope' ? 'Common effect' : 'Effect'} of ${plainTerm(record.variable ?? '')}`;
}

/** A step that starts with a change of slope makes up for the regressor's level, so alone its size means nothing. */
export function goesWithSlope({ type, unit, period }: BreakRecord, all: readonly BreakRecord[]): boolean {
  const isStep = type === 'step' || type === 'commonStep';
  return isStep && all.some((other) => isSlope(other) && other.unit === unit && other.period === period);
}

/** "Step in Sweden from 2001". */
export function breakInWords(record: BreakRecord): string {
  const { type, unit, period } = record;
  const where = unit === undefined ? '' : ` in ${unit}`;
  const when =
    period === undefined ? '' : ` ${type === 'impulse' || type === 'commonImpulse' ? 'in' : 'from'} ${period}`;
  return sortInWords(record) + where + when;
}

export const breaksInWords = (records: readonly BreakRecord[]): Map<string, string> =>
  new Map(records.map((record) => [termOf(record), breakInWords(record)]));

/** A search makes the errors of what it kept look smaller than they are, so a table names it. */
export const methodInWords = ({ saturation, reduction }: { saturation?: unknown; reduction?: unknown }): string =>
  reduction ? 'Least squares after selection' : saturation ? 'Least squares with breaks' : 'Least squares';

/** What the breaks are in, for a reader. Their sizes are in per cent of it, so its logarithm is left unsaid. */
export const subjectOf = ({ outcome, logged, described }: SearchResult): string =>
  described?.description ?? plainTerm((logged && withinLog(outcome)) || outcome);

/** The step that lowers the outcome most, where sizes are per cent and no change of slope offsets them. */
export function largestFallOf({ retained, coefficients, logged }: SearchResult) {
  if (!logged || retained.some(isSlope)) return undefined;
  const falls = retained
    .filter(({ type }) => type === 'step')
    .map((record) => ({ ...record, percent: -100 * Math.expm1(coefficients[termOf(record)].estimate) }));
  return falls.sort((a, b) => b.percent - a.percent).find(({ percent }) => percent > 0);
}
