import type { Figure, FiguresBlock, Series, SeriesPanel } from '../../blocks/blocks';
import { maximisedLogLikelihood } from '../regression/least-squares';

// How every kind of estimate shows its fit.

export const fitTitle = 'Actual and fitted';

/** Of the sum of the breaks' terms over time. */
export const breakSumTitle = 'What the breaks add up to';

export const actualAndFitted = (actual: Figure[], fitted: Figure[]): Series[] => [
  { label: 'Actual', values: actual, colour: 'ink' },
  { label: 'Fitted', values: fitted, colour: 0 },
];

/** The outcome, which a result holds only as these two parts. */
export const actualFrom = (fitted: Figure[], residuals: Figure[]): Figure[] =>
  fitted.map((value, t) => (value === null ? null : value + (residuals[t] ?? 0)));

export function standardisedResiduals(x: string[], residuals: Figure[], sigma: number): SeriesPanel {
  const values = residuals.map((residual) => residual && residual / sigma);
  return {
    form: 'series',
    unit: 'Residual standard errors',
    x,
    series: [{ label: 'Residual', values, mark: 'bar', colour: 0 }],
    zeroLine: true,
    levels: [{ y: -2 }, { y: 2 }],
  };
}

type FitStatistics = Record<'observations' | 'sigma' | 'rSquared' | 'logLikelihood', number>;

export function fitFigures(id: string, fit: FitStatistics): FiguresBlock {
  const figures = [
    { label: 'Observations', value: fit.observations, decimals: 0 },
    { label: 'Residual std. error', value: fit.sigma },
    { label: 'R²', value: fit.rSquared, decimals: 3 },
    { label: 'Log-likelihood', value: fit.logLikelihood, decimals: 2 },
  ];
  return { type: 'figures', id, figures };
}

/** A search's log-likelihood is gets', at s² = RSS/df. The usual one, at RSS/n, comes first. */
export function searchFigures(id: string, fit: FitStatistics): FiguresBlock {
  const { observations: n, sigma, logLikelihood } = fit;
  const df = Math.round(-2 * logLikelihood - n * Math.log(2 * Math.PI * sigma ** 2));
  const block = fitFigures(id, { ...fit, logLikelihood: maximisedLogLikelihood(df * sigma ** 2, n) });
  const note = 'at the residual std. error, as in gets';
  return {
    ...block,
    figures: [...block.figures, { label: 'Log-likelihood in searches', value: logLikelihood, decimals: 2, note }],
  };
}
