import { plainTerm } from '../formula/term-names';
import type { EstimateSummary } from './coefficients';

export interface EquationSummary extends EstimateSummary {
  /** The retained indicators in words, by term. */
  breaks: Map<string, string>;
  /** Other terms in words, where their names are not the user's own. */
  labels?: Map<string, string>;
  /** Of a search for breaks: the outcome for a reader, and the step that lowers it most. */
  subject?: string;
  largestFall?: { unit?: string; period?: string; percent: number };
}

interface Equation extends Pick<EstimateSummary, 'outcome' | 'coefficients' | 'method' | 'effects' | 'errors'> {
  observations: number;
  sigma: number;
  rSquared?: number;
  units?: number;
  factors?: number;
  breaks?: Map<string, string>;
}

export function summaryOf({
  outcome,
  coefficients,
  method,
  effects,
  errors,
  breaks = new Map(),
  ...fit
}: Equation): EquationSummary {
  const statistics = Object.entries({
    Observations: fit.observations,
    Units: fit.units,
    Breaks: breaks.size || undefined,
    Factors: fit.factors,
    'Residual std. error': fit.sigma,
    'R²': fit.rSquared,
  }).map(([label, value = '']) => ({ label, value }));
  return { outcome, coefficients, method, effects, errors, statistics, breaks };
}

/** Names the terms of these equations in plain words. A lag of the outcome has one name, so that it has one row. */
export function termsInWords(equations: readonly EquationSummary[]): (term: string) => string {
  const known = new Map(equations.flatMap(({ breaks, labels = [] }) => [...breaks, ...labels]));
  return (term) => known.get(term) ?? plainTerm(term).replace(/^ar(\d+)$/, 'Outcome, lag $1');
}
