import { unlessRefused } from '../../common/refusal';
import { fisherTail } from '../../numeric/distributions';
import { leastSquares, waldStatistic } from '../regression/least-squares';
import type { TermColumn } from './sample';
import { saturated, type Selected } from './select';
import { intercept, type VariableTerm } from './terms';

export interface FTest {
  statistic: number;
  df1: number;
  df2: number;
  pValue: number;
}

export interface ExogeneityTests {
  /** As OSEM computes it. */
  superExogeneity: FTest | null;
  /** The usual F test of the same indicators in the final model. */
  invariance: FTest | null;
}

type Regressor = TermColumn & { term: VariableTerm };

const marginalBlockSize = 30;

const fTest = (statistic: number, df1: number, df2: number): FTest => ({
  statistic,
  df1,
  df2,
  pValue: fisherTail(statistic, df1, df2),
});

const distinct = (columns: readonly TermColumn[]): TermColumn[] => [
  ...new Map(columns.map((column) => [column.name, column])).values(),
];

/** For each base, a level or a difference of one variable, its terms. A level's group takes in the differences too. */
function groupsOf(regressors: readonly Regressor[]): Regressor[][] {
  const bases = new Map(regressors.map(({ term }) => [`${term.differenced} ${term.variable}`, term]));
  return Array.from(bases.values(), (base) =>
    regressors.filter(({ term }) => term.variable === base.variable && (term.differenced || !base.differenced)),
  );
}

/** The right side of a saturated model of the group's most recent term on the rest. */
function marginalModel(model: Selected, group: readonly Regressor[], significance: number): TermColumn[] {
  const explained = group.reduce((best, next) => (next.term.lag < best.term.lag ? next : best));
  const ones = { name: intercept.name, term: intercept, values: new Float64Array(model.y.length).fill(1) };
  const sample = { ...model, y: explained.values, columns: [ones, ...group.filter((one) => one !== explained)] };
  return unlessRefused(() => saturated(sample, ['impulse', 'step'], significance, marginalBlockSize).columns) ?? [];
}

/** OSEM divides the Wald statistic by 2, and takes the count of other columns for the second degrees of freedom. */
function osemTest(y: Float64Array, columns: readonly TermColumn[], indicators: readonly TermColumn[]): FTest | null {
  const fit = leastSquares(y, columns);
  if (fit.dropped.length > 0) return null;
  const names = indicators.map(({ name }) => name);
  return fTest(waldStatistic(fit, names) / 2, names.length, columns.length - names.length);
}

function invarianceTest({ y, columns, fit }: Selected, indicators: readonly TermColumn[]): FTest | null {
  const larger = leastSquares(y, distinct([...columns, ...indicators]));
  const gain = larger.columns.length - columns.length;
  if (gain === 0) return null;
  const statistic = (fit.rss - larger.rss) / gain / (larger.rss / larger.degreesOfFreedom);
  return fTest(statistic, gain, larger.degreesOfFreedom);
}

/** Do the breaks in the regressors' own behaviour also shift the equation? After Hendry and Santos (2010). */
export function exogeneityTests(model: Selected, significance: number): ExogeneityTests {
  const regressors = model.columns.filter((column): column is Regressor => column.term.role === 'variable');
  const marginal = distinct(groupsOf(regressors).flatMap((group) => marginalModel(model, group, significance)));
  const indicators = marginal.filter(({ term }) => term.role === 'indicator');
  if (indicators.length === 0) return { superExogeneity: null, invariance: null };
  const unlagged = regressors.filter(({ term }) => term.lag === 0);
  return {
    superExogeneity: unlessRefused(() => osemTest(model.y, distinct([...unlagged, ...marginal]), indicators)) ?? null,
    invariance: unlessRefused(() => invarianceTest(model, indicators)) ?? null,
  };
}
