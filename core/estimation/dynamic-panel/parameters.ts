import { plainTerm } from '../formula/term-names';
import { ownLabels, type DynamicPanelJob } from './job';
import { marginalsOf, type Marginal, type Marginals } from './marginals';
import type { DynamicPanelResult, SlopeGivenRho, Summary } from './result';

/** ρ, σ² or a term, with all that a view needs of it. */
export interface Parameter {
  /** `rho`, `sigma2` or the term. */
  name: string;
  label: string;
  summary: Summary;
  marginal: Marginal;
  draws?: number[];
  slope?: SlopeGivenRho;
}

export interface Parameters {
  all: Parameter[];
  /** For the caterpillars. */
  picked: Parameter[];
  /** For the charts with a panel each, which leave out the time indicators unless they are picked. */
  featured: Parameter[];
  marginals: Marginals;
}

const mostFeatured = 24;

/** σ² is in the outcome's squared units, and can be so large that it would press every effect into one dot. */
function withoutDwarfing(all: Parameter[]): Parameter[] {
  const others = all.filter(({ name }) => name !== 'sigma2');
  const largest = Math.max(...others.map(({ summary }) => Math.abs(summary.estimate)));
  return all.some(({ summary }) => summary.estimate > 5 * largest) ? others : all;
}

export function parametersOf(result: DynamicPanelResult, { plots }: DynamicPanelJob): Parameters {
  const { givenRho, draws } = result;
  const marginals = marginalsOf(result.rhoPosterior, givenRho.df, givenRho.squares);
  const periodOf = new Map(Object.entries(result.indicatorPeriods));
  const chosenLabels = new Map(plots.labels?.map(({ parameter, label }) => [parameter, label]));

  const all: Parameter[] = [
    { name: 'rho', label: ownLabels.rho, summary: result.rho, marginal: marginals.rho, draws: draws?.rho },
    {
      name: 'sigma2',
      label: ownLabels.sigma2,
      summary: result.sigma2,
      marginal: marginals.sigma2,
      draws: draws?.sigma2,
    },
    ...Object.entries(result.coefficients).map(([name, summary]) => ({
      name,
      label: periodOf.has(name) ? `Period ${periodOf.get(name)}` : plainTerm(name),
      summary,
      marginal: marginals.slope(givenRho.slopes[name]),
      draws: draws?.coefficients[name],
      slope: givenRho.slopes[name],
    })),
  ].map((parameter) => ({ ...parameter, label: chosenLabels.get(parameter.name) || parameter.label }));

  const picked = all.filter(({ name }) => plots.parameters?.includes(name));
  if (picked.length > 0) return { all, picked, featured: picked, marginals };
  const featured = all.filter(({ name }) => !periodOf.has(name)).slice(0, mostFeatured);
  return { all, picked: withoutDwarfing(all), featured, marginals };
}
