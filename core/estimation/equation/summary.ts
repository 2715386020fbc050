import { errorsInWords } from '../present/settings';
import { summaryOf, type EquationSummary } from '../present/summary';
import type { EquationJob } from './job';
import type { EquationResult } from './result';

/** A coefficient goes by what it multiplies, so that two equations share a row for a term and not for a name. */
export function equationSummary(
  result: EquationResult,
  { covariance }: Pick<EquationJob, 'covariance'>,
): EquationSummary {
  const terms = new Map(Object.entries(result.terms));
  const counts = Map.groupBy(terms.values(), String);
  const coefficients = Object.entries(result.coefficients).map(([name, coefficient]) => {
    const term = terms.get(name);
    return [term !== undefined && counts.get(term)?.length === 1 ? term : name, coefficient];
  });
  return summaryOf({ ...result, errors: errorsInWords[covariance], coefficients: Object.fromEntries(coefficients) });
}
