import type { DynamicPanelJob } from './job';
import { marginalsOf, type Marginal, type Marginals } from './marginals';
import { parameterLabels } from './parameter-labels';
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
  const others = all.toSpliced(1, 1);
  const largest = Math.max(...others.map(({ summary }) => Math.abs(summary.estimate)));
  return all[1].summary.estimate > 5 * largest ? others : all;
}

export function parametersOf(result: DynamicPanelResult, { display }: DynamicPanelJob): Parameters {
  const { givenRho, draws, indicatorPeriods } = result;
  const marginals = marginalsOf(result.rhoPosterior, givenRho.df, givenRho.squares);
  const chosenLabels = new Map(display.labels?.map(({ parameter, label }) => [parameter, label]));

  const posteriors = [
    { summary: result.rho, marginal: marginals.rho, draws: draws?.rho },
    { summary: result.sigma2, marginal: marginals.sigma2, draws: draws?.sigma2 },
    ...Object.entries(result.coefficients).map(([term, summary]) => ({
      summary,
      marginal: marginals.slope(givenRho.slopes[term]),
      draws: draws?.coefficients[term],
      slope: givenRho.slopes[term],
    })),
  ];
  const all = parameterLabels(Object.keys(result.coefficients), indicatorPeriods).map(
    ({ name, label }, place): Parameter => ({ name, label: chosenLabels.get(name) || label, ...posteriors[place] }),
  );

  const picked = all.filter(({ name }) => display.parameters?.includes(name));
  if (picked.length > 0) return { all, picked, featured: picked, marginals };
  const featured = all.filter(({ name }) => !Object.hasOwn(indicatorPeriods, name)).slice(0, mostFeatured);
  return { all, picked: withoutDwarfing(all), featured, marginals };
}
