import type { SeriesResult } from '../../job/results';
import type { Block, ChartBlock, Figure, SeriesPanel, TableBlock } from '../../report/blocks';
import { plainTerm } from '../formula/term-names';
import { coefficientTable } from '../present/coefficients';
import { diagnosticsTable, residualTests } from '../present/diagnostics';
import { covarianceInWords } from '../present/settings';
import { breakList } from '../search/break-list';
import { breakMarkers, fitFigures, termLabels } from '../search/present-breaks';
import type { SelectionJob } from './job';
import type { SelectionResult } from './result';

const criterionNames = { sc: 'Schwarz', aic: 'Akaike', hq: 'Hannan-Quinn', aicc: 'Corrected Akaike' };

function charts(
  result: SelectionResult,
  { saturation, notes }: SelectionJob,
): Record<'fit' | 'residuals' | 'path', ChartBlock[]> {
  const { periods, outcome, indicatorPath: path } = result;
  const fitSection = saturation ? 'Breaks' : 'Coefficients';
  const subtitle = `${outcome}, ${result.sample.start} to ${result.sample.end}`;
  const along = (series: SeriesResult): Figure[] => periods.map((period) => series[period]);
  const chart = (id: string, section: string, title: string, panel: Omit<SeriesPanel, 'form' | 'x'>): ChartBlock[] => [
    { type: 'chart', id, section, title, subtitle, panels: [{ form: 'series', x: periods, ...panel }] },
  ];
  const fitted = along(result.fitted);
  const residuals = along(result.residuals).map((residual) => residual ?? 0);
  return {
    fit: chart('fit', fitSection, 'Actual and fitted', {
      series: [
        { label: 'Actual', values: fitted.map((value, t) => (value ?? 0) + residuals[t]), colour: 'ink' },
        { label: 'Fitted', values: fitted, colour: 0 },
      ],
      markers: breakMarkers(result.retained, notes),
    }),
    residuals: chart('residuals', 'Diagnostics', 'Standardised residuals', {
      unit: 'Standard errors',
      series: [{ label: 'Residual', values: residuals.map((e) => (e ? e / result.sigma : 0)), mark: 'bar', colour: 0 }],
      zeroLine: true,
      levels: [{ y: -2 }, { y: 2 }],
    }),
    path: path
      ? chart('indicator-path', fitSection, 'What the breaks add up to', {
          series: [{ label: 'Sum of the breaks', values: along(path.value), colour: 1 }],
          bands: [{ label: '95% band', lower: along(path.lower), upper: along(path.upper), colour: 1 }],
          zeroLine: true,
        })
      : [],
  };
}

function reductionBlocks(result: SelectionResult, job: SelectionJob): Block[] {
  const { general, terminals, paths } = result;
  if (!general || !job.reduction) return [];
  const section = 'Reduction';
  const labelOf = termLabels(result);
  const start = [
    coefficientTable('general', general.coefficients, { section, title: 'The general model', labelOf }),
    diagnosticsTable('general-diagnostics', residualTests(general.diagnostics), {
      section,
      title: 'Diagnostics of the general model',
    }),
  ];
  if (!terminals || !paths) return start;

  const best = terminals.reduce((a, b) => (b.criterion < a.criterion ? b : a));
  const terminalTable: TableBlock = {
    type: 'table',
    id: 'terminals',
    section,
    title: 'Terminal models',
    foot: 'The terminal with the lowest criterion is chosen.',
    columns: [{ label: 'Model' }, { label: criterionNames[job.reduction.criterion], decimals: 4 }, { label: 'Terms' }],
    rows: terminals.map((terminal, i) => ({
      cells: [
        terminal === best ? { value: `${i + 1}, chosen`, tone: 'good' } : String(i + 1),
        terminal.criterion,
        terminal.terms.map(labelOf).join('; ') || 'None',
      ],
    })),
  };
  const pathTable: TableBlock = {
    type: 'table',
    id: 'paths',
    section,
    title: 'Paths',
    foot: 'A term in square brackets was tried and put back, as the model without it failed a test.',
    columns: [{ label: 'Path' }, { label: 'Ends in' }, { label: 'Deleted, in order' }],
    rows: paths.map(({ steps, terminal }, i) => ({
      cells: [
        String(i + 1),
        `Model ${terminal + 1}`,
        steps.map(({ term, action }) => (action === 'locked' ? `[${labelOf(term)}]` : labelOf(term))).join(' → '),
      ],
    })),
  };
  return [terminalTable, ...(paths.length > 0 ? [pathTable] : []), ...start];
}

export function presentSelection(estimated: SelectionResult, job: SelectionJob): Block[] {
  const result = { ...estimated, outcome: plainTerm(estimated.outcome) };
  const { saturation } = job;
  const { fit, residuals, path } = charts(result, job);
  const equation = [
    fitFigures(result, 'Coefficients'),
    coefficientTable('coefficients', result.coefficients, {
      section: 'Coefficients',
      subtitle: `${result.outcome}, ${result.sample.start} to ${result.sample.end}`,
      foot: `${covarianceInWords[job.covariance]} standard errors.`,
      labelOf: termLabels(result),
    }),
  ];
  const breaks = saturation
    ? breakList(result, {
        section: 'Breaks',
        notes: job.notes,
        candidates: result.candidates,
        significance: saturation.significance,
        hasLags: job.ar.length > 0,
      })
    : undefined;
  return [
    ...(breaks ? [...breaks, ...fit, ...path, ...equation] : [...equation, ...fit]),
    ...reductionBlocks(result, job),
    diagnosticsTable('diagnostics', residualTests(result.diagnostics), { section: 'Diagnostics' }),
    ...residuals,
  ];
}
