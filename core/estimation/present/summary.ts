import type { Outcome } from '../../job/kind';
import type { Coefficient, Coefficients } from '../../job/results';
import type { DynamicPanelResult } from '../dynamic-panel/result';
import { plainTerm } from '../formula/term-names';
import { breakInWords, termOf, type BreakRecord } from '../search/records';
import { termInWords } from '../system/present/module';
import { estimatedModules, type SystemResult } from '../system/result';
import type { EstimateSummary } from './coefficients';

export interface EquationSummary extends EstimateSummary {
  /** The retained indicators in words, by term. */
  breaks: Map<string, string>;
  /** Other terms in words, where their names are not the user's own. */
  labels?: Map<string, string>;
}

/** The fields that the kinds' results have in common, where they have them. */
interface CommonFields extends Partial<Outcome> {
  outcome?: string;
  response?: string;
  coefficients?: Coefficients;
  retained?: BreakRecord[];
  observations?: number;
  units?: number | string[];
  dimension?: number;
  sigma?: number;
  sigma2?: number;
  rSquared?: number;
}

function summaryOf(result: CommonFields): EquationSummary {
  const { coefficients = {}, retained, units, sigma2 } = result;
  const statistics = Object.entries({
    Observations: result.observations,
    Units: Array.isArray(units) ? units.length : units,
    Breaks: retained?.length || undefined,
    Factors: result.dimension,
    'Residual std. error': result.sigma ?? (sigma2 && Math.sqrt(sigma2)),
    'R²': result.rSquared,
  }).map(([label, value = '']) => ({ label, value }));
  const breaks = new Map(retained?.map((record) => [termOf(record), breakInWords(record)]));
  return { outcome: result.outcome ?? result.response ?? '', coefficients, statistics, breaks };
}

/** ρ goes by the name that the other kinds give to the first lag, so that the two share a row. */
function dynamicSummary({
  rho,
  sigma2,
  coefficients,
  model,
  units,
  observations,
}: DynamicPanelResult): EquationSummary {
  const ar1: Coefficient = { estimate: rho.estimate, stdError: rho.stdError, statistic: null, pValue: null };
  const outcome = model.response;
  return summaryOf({ outcome, units, observations, sigma2: sigma2.estimate, coefficients: { ar1, ...coefficients } });
}

function systemSummaries(result: SystemResult): EquationSummary[] {
  return estimatedModules(result).map(([outcome, module]) => {
    const { coefficients, observations, sigma, rSquared, terms } = module;
    const inWords = (wanted: typeof terms) => new Map(wanted.map((term) => [term.name, termInWords(term, module)]));
    const summary = summaryOf({ outcome, coefficients, observations, sigma, rSquared });
    return {
      ...summary,
      breaks: inWords(terms.filter(({ role }) => role === 'indicator')),
      labels: inWords(terms.filter(({ role }) => role !== 'ar')),
    };
  });
}

/** One for each estimated equation: several for a system, none for a count of factors. */
export function summariesOf(result: SystemResult | DynamicPanelResult | CommonFields): EquationSummary[] {
  if ('modules' in result) return systemSummaries(result);
  if ('rho' in result) return [dynamicSummary(result)];
  return result.coefficients ? [summaryOf(result)] : [];
}

/** Names the terms of these equations in plain words. A lag of the outcome has one name, so that it has one row. */
export function termsInWords(equations: readonly EquationSummary[]): (term: string) => string {
  const known = new Map(equations.flatMap(({ breaks, labels = [] }) => [...breaks, ...labels]));
  return (term) => known.get(term) ?? plainTerm(term).replace(/^ar(\d+)$/, 'Outcome, lag $1');
}
