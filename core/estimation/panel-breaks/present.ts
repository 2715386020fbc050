import { mean } from '../../numeric/summary';
import { plainText, type Block, type TableBlock } from '../../blocks/blocks';
import { formatNumber } from '../../blocks/format';
import { hasPeriodEffects } from '../formula/effect-names';
import { plainTerm } from '../formula/term-names';
import { coefficientTable } from '../present/coefficients';
import { diagnosticsTable, residualTests } from '../present/diagnostics';
import { actualFrom, searchFigures } from '../present/fit';
import { effectsTables, figuresAt } from '../present/panel-fit';
import { effectsInWords, errorsInWords } from '../present/settings';
import { summaryOf, type EquationSummary } from '../present/summary';
import { breakList } from '../search/break-list';
import { termLabels } from '../search/present-breaks';
import { breaksInWords, largestFallOf, methodInWords, subjectOf } from '../search/records';
import { chartScope } from './chart-scope';
import { effectCharts } from './effect-charts';
import type { Clustering, PanelBreaksJob } from './job';
import { candidateCount, type PanelBreaksResult } from './result';
import { counterfactualCharts, overviewCharts, residualCharts } from './unit-charts';

const clustersInWords: Record<Clustering, string> = {
  none: 'White',
  unit: 'Clustered by unit',
  time: 'Clustered by period',
  twoways: 'Clustered by unit and period',
};

function robustInWords({ hac, cluster, type }: NonNullable<PanelBreaksJob['robust']>): string {
  return (hac ? 'Newey-West' : clustersInWords[cluster]) + (type === 'HC0' ? '' : ` (${type})`);
}

/** The errors that the user asked for last. */
export function panelErrors({ robust, cluster }: PanelBreaksJob): string {
  if (!robust && cluster === 'none') return errorsInWords.ordinary;
  return `Standard errors: ${robust ? robustInWords(robust) : clustersInWords[cluster]}`;
}

const methodOf = ({ indicators }: PanelBreaksJob): string =>
  methodInWords({ saturation: Object.keys(indicators).length > 0 });

export function panelBreaksSummary(result: PanelBreaksResult, job: PanelBreaksJob): EquationSummary[] {
  const { robust, coefficients, units, retained } = result;
  const about = { method: methodOf(job), effects: job.effects, errors: panelErrors(job), units: units.length };
  const summary = summaryOf({
    ...result,
    ...about,
    coefficients: robust ?? coefficients,
    breaks: breaksInWords(retained),
  });
  return [
    { ...summary, subject: subjectOf(result), largestFall: job.ar.length === 0 ? largestFallOf(result) : undefined },
  ];
}

function coefficientBlocks(result: PanelBreaksResult, job: PanelBreaksJob): Block[] {
  const section = 'Coefficients';
  const { robust } = job;
  const table = coefficientTable('coefficients', result.coefficients, {
    section,
    subtitle: `${result.outcome}, ${result.units.length} units, with ${effectsInWords[job.effects]}`,
    foot: `${methodOf(job)}. ${robust ? 'The stars are based on the robust errors, on the right' : panelErrors(job)}.`,
    labelOf: termLabels(result.outcome, result.retained, job.ar),
    robust: robust && result.robust && { label: robustInWords(robust), coefficients: result.robust },
  });
  if (job.cluster !== 'none') {
    const group = `${clustersInWords[job.cluster]}, as searched`;
    table.columns = table.columns.map((column, i) => (i >= 2 && i < 5 ? { ...column, group } : column));
  }

  return [{ ...searchFigures('fit-figures', result), section }, table, ...effectsTables(result, result, section)];
}

function withinTable({ within, outcome, units, fitted, periods }: PanelBreaksResult, lags: number[]): TableBlock[] {
  if (!within) return [];
  const labelOf = termLabels(outcome, [], lags);
  const columns = Object.entries(within);
  const rows = units.flatMap((unit) =>
    periods
      .filter((period) => Object.hasOwn(fitted[unit], period))
      .map((period) => ({ cells: [unit, period, ...columns.map(([, panel]) => panel[unit][period])] })),
  );
  return [
    {
      type: 'table',
      id: 'within',
      section: 'Within',
      title: 'The data with the fixed effects taken out',
      columns: ['Unit', 'Period', ...columns.map(([name]) => labelOf(name))].map((label) => ({ label })),
      rows,
    },
  ];
}

/** One residual variance serves all units, so in levels a large unit's noise passes for breaks. */
function scaleCaution({ logged, units, fitted, residuals, retained }: PanelBreaksResult): Block[] {
  if (logged || retained.length === 0) return [];
  const sizes = units.map((unit) => {
    const periods = Object.keys(fitted[unit]);
    const actual = actualFrom(figuresAt(fitted[unit], periods), figuresAt(residuals[unit], periods)).map(Number);
    return actual.every((value) => value > 0) ? mean(actual) : NaN;
  });
  const ratio = sizes.reduce((a, b) => Math.max(a, b)) / sizes.reduce((a, b) => Math.min(a, b));
  if (!(ratio > 20)) return [];
  const doubt = `The largest unit is ${formatNumber(ratio, { decimals: 0 })} times the smallest, so the large ones decide what is found. Try the log of the outcome.`;
  return [plainText('scale-caution', [doubt], { section: 'Breaks', tone: 'warning' })];
}

export function presentPanelBreaks(estimated: PanelBreaksResult, job: PanelBreaksJob): Block[] {
  const result = { ...estimated, outcome: plainTerm(estimated.outcome) };
  const scope = chartScope(result, job);
  const hasSteps = result.retained.some(({ type }) => type === 'step');
  const breaks = breakList(result, {
    section: 'Breaks',
    notes: job.notes,
    candidates: candidateCount(result.candidates),
    significance: job.saturation.significance,
    units: result.units,
    relative: hasPeriodEffects(job.effects),
    hasLags: job.ar.length > 0,
    level: hasSteps ? job.uncertainty?.level : undefined,
  });

  const counterfactuals: Block[] = counterfactualCharts(scope, 'Counterfactuals');
  if (job.counterfactual && counterfactuals.length === 0) {
    const reason = hasSteps
      ? 'Every step is hidden by the pattern, or starts with a change in an effect and means nothing alone.'
      : "A counterfactual leaves out one unit's step, and none was found.";
    counterfactuals.push(
      plainText('counterfactual', [reason], { section: 'Counterfactuals', title: 'No counterfactuals' }),
    );
  }
  return [
    ...scaleCaution(result),
    ...breaks,
    ...overviewCharts(scope, 'Breaks'),
    ...effectCharts(scope, 'Effects'),
    ...counterfactuals,
    ...coefficientBlocks(result, job),
    diagnosticsTable('diagnostics', residualTests(result.diagnostics), {
      section: 'Diagnostics',
      foot: "The tests take the residuals as one series, in the order of the data's rows.",
    }),
    ...residualCharts(scope, 'Diagnostics'),
    ...withinTable(result, job.ar),
  ];
}
