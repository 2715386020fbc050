import { counted } from '../../common/words';
import type { Block, Cell, FiguresBlock, TableBlock } from '../../blocks/blocks';
import { decimalsToShow, formatShare } from '../../blocks/format';
import type { Briefing } from '../estimator';
import { summaryOf, type EquationSummary } from '../present/summary';
import type { Dimensions } from './criteria';
import { criteriaTable, screeChart } from './scree';
import { plainTerm } from '../formula/term-names';
import { coefficientTable } from '../present/coefficients';
import { pInWords } from '../present/diagnostics';
import { panelFitBlocks } from '../present/panel-fit';
import { effectsInWords } from '../present/settings';
import { loadingBlocks, structureCharts } from './charts';
import type { FactorModelJob } from './job';
import type { FactorModelResult, SpecificationTest } from './result';

/** What each of the two models adds to the views that they share. */
export interface Particulars {
  /** Under the coefficients. */
  errors: string;
  /** The choice of the model's own criterion, where it was made. */
  chosen: Dimensions;
  /** What the factors were taken from. */
  source: string;
  statistics: [label: string, value: Cell][];
}

const section = 'Coefficients';

function keyFigures(result: FactorModelResult, job: FactorModelJob, { chosen }: Particulars): FiguresBlock {
  const how = job.factors === undefined ? `chosen by ${Object.keys(chosen)[0]}` : 'as set';
  const size = `${counted(result.units, 'unit')}, ${counted(result.periods, 'period')}`;
  return {
    type: 'figures',
    id: 'key-figures',
    section,
    figures: [
      { label: 'Factors', value: result.dimension, decimals: 0, note: how },
      { label: 'R²', value: result.rSquared, decimals: 3, note: 'of the whole fit' },
      { label: 'Residual std. error', value: Math.sqrt(result.sigma2) },
      { label: 'Observations', value: result.observations, decimals: 0, note: size },
    ],
  };
}

function testsTable(tests: NonNullable<FactorModelResult['tests']>, significance: number): TableBlock {
  function row(name: string, test: SpecificationTest | undefined, [rejected, upheld]: [string, string]) {
    if (!test) return [];
    const { statistic, pValue, criticalValue } = test;
    const finding =
      pValue === null ? 'No answer' : `${pValue < significance ? rejected : upheld} (${pInWords(pValue)})`;
    return [{ cells: [finding, name, statistic, criticalValue] }];
  }
  return {
    type: 'table',
    id: 'tests',
    section,
    title: 'Specification tests',
    foot:
      tests.factors && 'The test for factors finds some even in pure noise. The criteria ED and ER are a better guide.',
    columns: [
      { label: 'Finding' },
      { label: 'Test' },
      { label: 'Statistic', decimals: 2 },
      { label: `Critical value at ${formatShare(significance)}`, decimals: 2 },
    ],
    rows: [
      ...row('Kneip, Sickles and Song', tests.factors, ['Signs of factors', 'No sign of factors']),
      ...row('Hausman', tests.hausman, ['Fixed effects are not enough', 'Fixed effects may be enough']),
    ],
  };
}

function statisticsTable(result: FactorModelResult, { statistics }: Particulars): TableBlock {
  const quantiles = ['Smallest', 'Lower quartile', 'Median', 'Upper quartile', 'Largest'];
  const figures: Particulars['statistics'] = [
    ['Error variance (σ²)', result.sigma2],
    ['Degrees of freedom', { value: result.dfResidual, decimals: 0 }],
    ...statistics,
  ];
  return {
    type: 'table',
    id: 'statistics',
    section,
    title: 'Statistics of the fit',
    columns: [{ label: 'Statistic' }, { label: 'Value' }],
    rows: [
      ...figures.map(([label, value]) => ({ cells: [label, typeof value === 'number' ? exactly(value) : value] })),
      { cells: ['Residuals'], style: 'caption' },
      ...quantiles.map((label, i) => ({ cells: [label, exactly(result.residualQuantiles[i], result.sigma2 ** 0.5)] })),
    ],
  };
}

/** With three digits of a figure of the given size. */
function exactly(value: number, size = value): Cell {
  return { value, decimals: Math.min(12, Math.max(0, decimalsToShow(3, Math.abs(size) || 1))) };
}

export function presentFactorModel(result: FactorModelResult, job: FactorModelJob, particulars: Particulars): Block[] {
  const dimensions = { ...result.dimensions, ...particulars.chosen };
  return [
    keyFigures(result, job, particulars),
    coefficientTable('coefficients', result.coefficients, {
      section,
      statistic: 'z',
      subtitle: `${plainTerm(result.response)}, with ${result.dimension > 0 ? counted(result.dimension, 'factor') : 'no factors'} and ${effectsInWords[job.effects]}`,
      foot: `${particulars.errors}.`,
    }),
    ...(result.tests ? [testsTable(result.tests, job.testSignificance)] : []),
    statisticsTable(result, particulars),
    screeChart(result.shares, dimensions, result.dimension, particulars.source),
    ...(Object.keys(dimensions).length > 0 ? [criteriaTable(dimensions)] : []),
    ...structureCharts(result, job.display.units),
    ...loadingBlocks(result, job.display.units),
    ...panelFitBlocks(result, plainTerm(result.response), job.display.units),
  ];
}

export function factorSummary(
  result: FactorModelResult,
  about: Pick<EquationSummary, 'method' | 'effects' | 'errors'>,
): EquationSummary[] {
  const { response: outcome, dimension: factors, sigma2 } = result;
  return [summaryOf({ ...result, ...about, outcome, factors, sigma: Math.sqrt(sigma2) })];
}

export const factorBriefing: Briefing = [
  ['In brief', 'key-figures', 'coefficients'],
  ['The common factors', 'scree', 'criteria', 'factors'],
  ['How far to trust it', 'warnings', 'tests'],
];
