import type { SeriesResult } from '../../job/results';
import type { Block, ChartBlock, Figure, SeriesPanel, TableBlock } from '../../blocks/blocks';
import { plainTerm } from '../formula/term-names';
import { coefficientTable } from '../present/coefficients';
import { diagnosticsTable, residualTests } from '../present/diagnostics';
import {
  actualAndFitted,
  actualFrom,
  breakSumTitle,
  searchFigures,
  fitTitle,
  standardisedResiduals,
} from '../present/fit';
import { figuresAt } from '../present/panel-fit';
import { errorsInWords, singledOut } from '../present/settings';
import { breakList } from '../search/break-list';
import { breakMarkers, termLabels } from '../search/present-breaks';
import { methodInWords } from '../search/records';
import type { SelectionJob } from './job';
import type { SelectionResult } from './result';

const criterionNames = { sc: 'Schwarz', aic: 'Akaike', hq: 'Hannan-Quinn', aicc: 'Corrected Akaike' };

const subtitleOf = ({ outcome, sample }: SelectionResult, { filter }: SelectionJob): string =>
  [outcome, ...singledOut(filter), `${sample.start} to ${sample.end}`].join(', ');

function charts(result: SelectionResult, job: SelectionJob): Record<'fit' | 'residuals' | 'path', ChartBlock[]> {
  const { periods: x, indicatorPath: path } = result;
  const fitSection = job.saturation ? 'Breaks' : 'Coefficients';
  const along = (series: SeriesResult): Figure[] => figuresAt(series, x);
  const chart = (id: string, section: string, title: string, panel: SeriesPanel): ChartBlock[] => [
    { type: 'chart', id, section, title, subtitle: subtitleOf(result, job), panels: [panel] },
  ];
  const [fitted, residuals] = [result.fitted, result.residuals].map(along);
  return {
    fit: chart('fit', fitSection, fitTitle, {
      form: 'series',
      x,
      series: actualAndFitted(actualFrom(fitted, residuals), fitted),
      markers: breakMarkers(result.retained, job.notes),
    }),
    residuals: chart('residuals', 'Diagnostics', 'Residuals', standardisedResiduals(x, residuals, result.sigma)),
    path: path
      ? chart('indicator-path', fitSection, breakSumTitle, {
          form: 'series',
          unit: `Change in ${result.outcome}`,
          x,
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
  const labelOf = termLabels(result.outcome, general.retained ?? result.retained, job.ar);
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
    foot: 'A terminal is where a path of deletions ends. The one with the lowest criterion is chosen.',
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
    { ...searchFigures('fit-figures', result), section: 'Coefficients' },
    coefficientTable('coefficients', result.coefficients, {
      section: 'Coefficients',
      subtitle: subtitleOf(result, job),
      foot: `${methodInWords(job)}. ${errorsInWords[job.covariance]}.`,
      labelOf: termLabels(result.outcome, result.retained, job.ar),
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
