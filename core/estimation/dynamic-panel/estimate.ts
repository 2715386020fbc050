import { stage, type Progress } from '../../common/progress';
import { Refusal } from '../../common/refusal';
import { counted } from '../../common/words';
import type { Table } from '../../data/table';
import { sum } from '../../numeric/summary';
import { figure } from '../../blocks/blocks';
import { crossProductsOf } from './cross-products';
import { drawFrom } from './draws';
import { devianceCriterion, fitAt, fixedEffectsOf, logLikelihoodAt } from './fit';
import { identifiedFactor } from './identification';
import type { DynamicPanelJob } from './job';
import { marginalsOf, type Marginal, type Marginals } from './marginals';
import { posteriorOf } from './posterior';
import type { DynamicPanelResult, RhoPosterior, Spread, Summary } from './result';
import { labelsOf, sampleOf } from './sample';

function spreadOf({ quantile }: Marginal, { probabilities, level }: DynamicPanelJob): Spread {
  return {
    estimate: quantile(0.5),
    quantiles: Object.fromEntries(probabilities.map((probability) => [probability, quantile(probability)])),
    interval: [quantile((1 - level) / 2), quantile((1 + level) / 2)],
  };
}

function summaryOf(marginal: Marginals['rho'], job: DynamicPanelJob): Summary {
  const { estimate, ...spread } = spreadOf(marginal, job);
  return { estimate, mean: figure(marginal.mean), stdError: figure(marginal.deviation), ...spread };
}

function edgeWarnings({ probability }: RhoPosterior): string[] {
  const ends = [
    { edge: '−0.995', outermost: probability.slice(0, 5) },
    { edge: '0.995', outermost: probability.slice(-5) },
  ];
  return ends.flatMap(({ edge, outermost }) => {
    const share = sum(outermost);
    if (share <= 0.05) return [];
    return `${Math.round(100 * share)}% of the probability of ρ lies at the edge of its grid, ${edge}. The series is close to a unit root, and the long-run effects depend on where the grid ends.`;
  });
}

export function estimateDynamicPanel(job: DynamicPanelJob, data: Table, progress: Progress): DynamicPanelResult {
  const sample = sampleOf(job, data);
  const { spells, terms, observations, index } = sample;
  const df = observations - spells.length - terms.length;
  // The last degree of freedom goes to ρ, and would leave a perfect fit.
  if (df < 2) {
    throw new Refusal(
      `There are no degrees of freedom left, so any model gives a perfect fit: ${counted(observations, 'modelled wave')} are too few for ${counted(spells.length, 'unit effect')}, ${counted(terms.length, 'term')} and ρ. Use more data or fewer terms.`,
      { field: 'formula' },
    );
  }

  const factor = identifiedFactor(crossProductsOf(sample, stage(progress, 0, 0.4)), sample);
  const posterior = posteriorOf(factor, spells, df);
  const marginals = marginalsOf(posterior.rho, df, posterior.squares);
  const rho = summaryOf(marginals.rho, job);
  const sigma2 = summaryOf(marginals.sigma2, job);
  const slopes = posterior.slopes.map((slope) => summaryOf(marginals.slope(slope), job));
  const medians = [...slopes, rho].map(({ estimate }) => estimate);
  const { fitted, residuals, squares } = fitAt(sample, medians, stage(progress, 0.4, 0.8));

  const byTerm = <T>(values: T[]) => Object.fromEntries(terms.map((term, k) => [term, values[k]]));
  const [{ firstPeriod, waves }] = spells;
  const balanced = spells.every((spell) => spell.firstPeriod === firstPeriod && spell.waves === waves);
  return {
    design: balanced ? 'balanced' : 'unbalanced',
    units: spells.length,
    observations,
    rho,
    sigma2,
    outcome: sample.design.response.name,
    sigma: Math.sqrt(sigma2.estimate),
    coefficients: byTerm(slopes.map((slope) => ({ ...slope, statistic: null, pValue: null }))),
    longRun: byTerm(posterior.slopes.map((slope) => spreadOf(marginals.effect(slope), job))),
    fixedEffects: fixedEffectsOf(posterior, terms),
    logLikelihood: logLikelihoodAt(posterior, observations, { rho: rho.estimate, sigma2: sigma2.estimate, squares }),
    dfResidual: observations - terms.length - 1,
    dfWithin: df - 1,
    ...(job.dic && { dic: figure(devianceCriterion(posterior, marginals, observations)) }),
    ...(job.rhoDensityAt && { rhoLogDensity: job.rhoDensityAt.map((at) => figure(posterior.logDensity(at))) }),
    model: {
      formula: job.formula,
      response: sample.design.response.name,
      index: sample.columns,
      timeIndicators: job.timeIndicators,
    },
    indicatorPeriods: Object.fromEntries(sample.indicators.map(({ name, period }) => [name, index.periods[period]])),
    givenRho: { df, squares: posterior.squares, slopes: byTerm(posterior.slopes) },
    rhoPosterior: posterior.rho,
    labels: labelsOf(sample),
    fitted,
    residuals,
    ...(job.keepDraws && { draws: drawFrom(posterior, terms, job, stage(progress, 0.8, 1)) }),
    warnings: [...sample.warnings, ...edgeWarnings(posterior.rho)],
  };
}
