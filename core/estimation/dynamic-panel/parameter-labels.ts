import { plainTerm } from '../formula/term-names';

/** ρ, σ² and the terms, in that order, each by its name in a job and in words. */
export function parameterLabels(
  terms: readonly string[],
  indicatorPeriods: Record<string, string> = {},
): { name: string; label: string }[] {
  const periodOf = new Map(Object.entries(indicatorPeriods));
  return [
    { name: 'rho', label: 'Persistence (ρ)' },
    { name: 'sigma2', label: 'Error variance (σ²)' },
    ...terms.map((name) => ({ name, label: periodOf.has(name) ? `Period ${periodOf.get(name)}` : plainTerm(name) })),
  ];
}
