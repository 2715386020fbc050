import { counted } from '../../common/words';
import type { Cell, Figure, TableBlock, TableColumn, TableRow } from '../../blocks/blocks';
import { decimalsToShow, formatNumber, formatShare } from '../../blocks/format';
import { plainTerm } from '../formula/term-names';
import { effectsInWords } from '../present/settings';
import type { DynamicPanelJob } from './job';
import type { Parameter } from './parameters';
import type { DynamicPanelResult } from './result';

const mostDrawsListed = 10_000;
const section = 'Coefficients';

/** A row's figures get the decimals that show two digits of its interval's width, and at least three. */
function rowOf(label: string, [low, high]: [number, number], figures: (Figure | undefined)[]): TableRow {
  const width = high - low;
  const decimals = width >= 100 ? 1 : Math.min(10, Math.max(3, decimalsToShow(2, width || 1)));
  return { cells: [label, ...figures.map((value): Cell => (value === undefined ? '' : { value, decimals }))] };
}

const grouped = (group: string, labels: string[]): TableColumn[] => labels.map((label) => ({ label, group }));

export function summaryTable(all: Parameter[], { fixedEffects, model }: DynamicPanelResult, level: number): TableBlock {
  const { rho, sigma2, coefficients } = fixedEffects;
  const plain = [rho, { estimate: sigma2, stdError: undefined }, ...Object.values(coefficients)];
  return {
    type: 'table',
    id: 'coefficients',
    section,
    title: 'Coefficients',
    subtitle: `${plainTerm(model.response)}, with its own lag and ${effectsInWords[model.timeIndicators ? 'twoways' : 'individual']}`,
    foot: 'Plain fixed effects is least squares with unit effects on the same waves. With few waves it understates ρ.',
    columns: [
      { label: 'Term' },
      ...grouped('Posterior', ['Median', 'Mean', 'Std. dev.']),
      ...grouped(`${formatShare(level)} interval`, ['From', 'To']),
      ...grouped('Plain fixed effects', ['Estimate', 'Std. error']),
    ],
    rows: all.map(({ name, label, summary: { estimate, mean, stdError, interval } }, place) => ({
      key: name,
      ...rowOf(label, interval, [estimate, mean, stdError, ...interval, plain[place].estimate, plain[place].stdError]),
    })),
  };
}

export function longRunTable(terms: Parameter[], result: DynamicPanelResult, level: number): TableBlock {
  return {
    type: 'table',
    id: 'long-run-table',
    section,
    title: 'Long-run effects',
    subtitle: `On ${plainTerm(result.model.response)}, once it has settled: β/(1 − ρ)`,
    columns: [
      { label: 'Term' },
      { label: 'Median' },
      ...grouped(`${formatShare(level)} interval`, ['From', 'To']),
      { label: 'Plain fixed effects' },
    ],
    rows: terms.map(({ name, label }) => {
      const { estimate, interval } = result.longRun[name];
      return { key: name, ...rowOf(label, interval, [estimate, ...interval, result.fixedEffects.longRun[name]]) };
    }),
  };
}

/** A quantile that has its mirror image beside it is one end of an interval, and is headed so. */
function quantileColumn(probability: number, all: readonly number[]): TableColumn {
  if (probability === 0.5) return { label: 'Median' };
  if (!all.some((other) => Math.abs(other + probability - 1) < 1e-12)) return { label: formatShare(probability) };
  const group = probability < 0.5 ? 'Lower end of interval' : 'Upper end of interval';
  return { label: formatShare(Math.abs(1 - 2 * probability)), group };
}

export function quantileTable(all: Parameter[], { longRun }: DynamicPanelResult, job: DynamicPanelJob): TableBlock {
  const probabilities = [...new Set(job.probabilities)].sort((a, b) => a - b);
  const row = (label: string, { quantiles, interval }: Pick<Parameter['summary'], 'quantiles' | 'interval'>) =>
    rowOf(
      label,
      interval,
      probabilities.map((probability) => quantiles[probability]),
    );
  const inLongRun = all.filter(({ slope }) => slope).map(({ name, label }) => row(label, longRun[name]));
  return {
    type: 'table',
    id: 'quantiles',
    section,
    title: 'Quantiles',
    columns: [{ label: 'Term' }, ...probabilities.map((probability) => quantileColumn(probability, probabilities))],
    rows: [
      ...all.map(({ label, summary }) => row(label, summary)),
      ...(inLongRun.length > 0 ? [{ cells: ['In the long run'], style: 'caption' as const }, ...inLongRun] : []),
    ],
  };
}

export function statisticsTable(result: DynamicPanelResult, { rhoDensityAt = [] }: DynamicPanelJob): TableBlock {
  const row = (label: string, value: Figure, decimals: number): TableRow => ({ cells: [label, { value, decimals }] });
  return {
    type: 'table',
    id: 'statistics',
    section: 'Fit',
    title: 'Statistics of the fit',
    foot: 'The log-likelihood is at the posterior medians, in the convention of OrthoPanels. It is no basis for a likelihood-ratio test, and cannot be compared with another method’s.',
    columns: [{ label: 'Statistic' }, { label: 'Value' }],
    rows: [
      row('Degrees of freedom', result.dfWithin, 0),
      row('Degrees of freedom, not counting the unit effects', result.dfResidual, 0),
      row('Log-likelihood, with the unit effects integrated out', result.logLikelihood, 2),
      ...(result.dic === undefined ? [] : [row('Deviance information criterion (lower is better)', result.dic, 2)]),
      ...rhoDensityAt.map((rho, i) => row(`Log density at ρ = ${rho}, unscaled`, result.rhoLogDensity?.[i] ?? null, 3)),
    ],
  };
}

export function drawsTable(all: Parameter[], count: number, seed: number): TableBlock {
  const listed = Math.min(count, mostDrawsListed);
  return {
    type: 'table',
    id: 'draws',
    section: 'Draws',
    title: 'Draws from the posterior',
    subtitle: `${listed < count ? `The first ${formatNumber(listed)} of ` : ''}${counted(count, 'independent draw')}, with seed ${seed}`,
    columns: [{ label: 'Draw' }, ...all.map(({ label }) => ({ label }))],
    rows: Array.from({ length: listed }, (_, i) => ({
      cells: [String(i + 1), ...all.map(({ draws }) => draws?.[i] ?? null)],
    })),
  };
}
