import { parsePeriod } from '../../../data/period';
import { equationToLatex } from '../../../expression/latex';
import { printExpression } from '../../../expression/print';
import { binary, call, number, variable, type Expression } from '../../../expression/tree';
import type { Block, ChartBlock, EquationBlock, SeriesPanel, TableBlock } from '../../../report/blocks';
import { coefficientTable, type EstimateSummary } from '../../present/coefficients';
import { diagnosticsTable, residualTests, type DiagnosticTest } from '../../present/diagnostics';
import { indicatorInWords } from '../estimated-system';
import type { FTest } from '../exogeneity';
import { resolveOptions, type SystemJob } from '../job';
import type { EstimatedResult, SystemResult } from '../result';
import { readModule } from '../specification';
import { calendarValues, isVariableTerm, type Term } from '../terms';
import { fitPanel } from './paths';
import { labelOf, moduleSection, optionsInWords, rangeInWords } from './wording';

function variableInWords({ transforms }: EstimatedResult, name: string, differenced: boolean): string {
  const level = transforms[name] === 'none' ? name : `${transforms[name]} ${name}`;
  return differenced ? `Δ ${level}` : level;
}

export const leftSideName = (name: string, module: EstimatedResult): string =>
  variableInWords(module, name, module.form === 'ecm');

export const fitStatistics = (module: EstimatedResult): EstimateSummary['statistics'] => [
  { label: 'Observations', value: module.observations },
  { label: 'R²', value: module.rSquared },
  { label: 'Residual std. error', value: module.sigma, decimals: 4 },
  { label: 'Log-likelihood', value: module.logLikelihood, decimals: 2 },
];

function shown({ transforms }: EstimatedResult, name: string, lag: number, differenced: boolean): Expression {
  const level = variable(name, -lag);
  if (transforms[name] === 'log') return call(differenced ? 'DLOG' : 'LOG', level);
  const transformed = transforms[name] === 'asinh' ? call('ASINH', level) : level;
  return differenced ? call('DIFF', transformed) : transformed;
}

/** Dummies and indicators are summed up in a word each: the table under the equation lists them. */
function rightSide(module: EstimatedResult): Expression {
  let sum: Expression | undefined;
  for (const term of module.terms) {
    if (term.role === 'season' || term.role === 'indicator') continue;
    const rounded = Number(term.estimate.toPrecision(4));
    const size = number(sum ? Math.abs(rounded) : rounded);
    const factor = isVariableTerm(term)
      ? shown(module, term.variable, term.lag, term.differenced)
      : variable(term.name);
    const product = term.role === 'intercept' ? size : binary('*', size, factor);
    sum = sum ? binary(rounded < 0 ? '-' : '+', sum, product) : product;
  }
  for (const role of ['season', 'indicator']) {
    if (module.terms.some((term) => term.role === role))
      sum = sum ? binary('+', sum, variable(`${role}s`)) : variable(`${role}s`);
  }
  return sum ?? number(0);
}

export function termInWords(term: Term, module: EstimatedResult): string {
  if (term.role === 'indicator') return indicatorInWords(term);
  if (term.role === 'season') return `Quarter ${term.quarter}`;
  if (!isVariableTerm(term)) return term.role === 'trend' ? 'Trend' : 'Intercept';
  return variableInWords(module, term.variable, term.differenced) + (term.lag > 0 ? `, lag ${term.lag}` : '');
}

function testsOf(module: EstimatedResult): DiagnosticTest[] {
  const fTest = (name: string, signOf: string, test: FTest | null): DiagnosticTest[] =>
    test ? [{ name, signOf, statistic: test.statistic, df: `${test.df1}, ${test.df2}`, pValue: test.pValue }] : [];
  return [
    ...residualTests(module),
    ...fTest('Invariance (F test)', 'shifts when the regressors shift', module.invariance),
    ...fTest('Super exogeneity, as in OSEM', "such shifts by OSEM's measure", module.superExogeneity),
  ];
}

function lagSearchTable(id: string, { lagSearch, lagOrder }: EstimatedResult): TableBlock {
  return {
    type: 'table',
    id,
    title: 'Lag search',
    subtitle: 'The lowest BIC wins',
    columns: [{ label: 'Lags' }, { label: 'BIC', decimals: 2 }, { label: '' }],
    rows: lagSearch.map((bic, order) => ({
      cells: [
        String(order),
        bic,
        order === lagOrder ? { value: 'Chosen', tone: 'good' } : bic === null ? 'Could not be estimated' : '',
      ],
    })),
  };
}

function residualPanels(name: string, module: EstimatedResult): SeriesPanel[] {
  const x = Object.keys(module.residuals);
  const residuals: SeriesPanel = {
    form: 'series',
    title: 'Residuals',
    unit: 'Standard deviations',
    x,
    zeroLine: true,
    series: [
      {
        label: 'Residual',
        mark: 'bar',
        colour: 'baseline',
        values: x.map((period) => (module.residuals[period] ?? NaN) / module.sigma),
      },
    ],
    levels: [{ y: -2 }, { y: 2 }],
  };
  const indicators = module.terms.filter((term) => term.role === 'indicator');
  const start = parsePeriod(module.sample.start);
  if (indicators.length === 0 || !start) return [residuals];

  const timeline = { frequency: start.frequency, first: start.ordinal, length: x.length };
  const effect = new Array<number>(timeline.length).fill(0);
  for (const term of indicators)
    calendarValues(term, timeline).forEach((value, t) => (effect[t] += term.estimate * value));
  const series = [{ label: 'Indicators', colour: 1, values: effect }];
  return [
    residuals,
    {
      form: 'series',
      title: 'Indicators over time',
      unit: `Direct effect on ${leftSideName(name, module)}`,
      x,
      zeroLine: true,
      series,
    },
  ];
}

/** The page of one module. */
export function moduleBlocks(result: SystemResult, job: SystemJob, name: string): Block[] {
  const place = job.modules.findIndex(({ dependent }) => dependent === name);
  const written = readModule(job.modules[place], place);
  const module = result.modules[name];
  const id = (part: string): string => `module.${part}.${name}`;
  const equation = (left: Expression, right: Expression, more: Partial<EquationBlock>): EquationBlock => ({
    type: 'equation',
    id: id('equation'),
    title: labelOf(result, name),
    // With no sign between them, a line never breaks between a coefficient and its variable.
    latex:
      module.type === 'n' ? equationToLatex(left, right).replaceAll(' \\cdot ', '\\;') : equationToLatex(left, right),
    text: `${printExpression(left)} = ${printExpression(right)}`,
    ...more,
  });
  const fit: ChartBlock = {
    type: 'chart',
    id: id('fit'),
    title: `Fit of ${name}`,
    foot: module.type === 'd' ? 'The fitted path is the formula on the fitted values of the other modules.' : undefined,
    panels: [fitPanel(result, name)],
  };

  function blocks(): Block[] {
    if (written.type === 'd') return [equation(variable(name), written.formula, { subtitle: 'An identity' }), fit];
    if (module.type === 'd') return [];
    const labels = new Map(module.terms.map((term) => [term.name, termInWords(term, module)]));
    return [
      equation(shown(module, name, 0, module.form === 'ecm'), rightSide(module), {
        subtitle: `Estimated over ${rangeInWords(module.sample)}`,
        foot: optionsInWords(resolveOptions(job, written.options)),
      }),
      {
        type: 'figures',
        id: id('figures'),
        figures: fitStatistics(module).map(({ label, value, decimals }) => ({
          label,
          value: Number(value),
          decimals: decimals ?? (label === 'R²' ? 3 : 0),
        })),
      },
      coefficientTable(id('coefficients'), module.coefficients, {
        title: `Coefficients of ${name}`,
        labelOf: (term) => labels.get(term) ?? term,
      }),
      fit,
      {
        type: 'chart',
        id: id('residuals'),
        title: `What the regressors leave unexplained in ${name}`,
        legend: false,
        panels: residualPanels(name, module),
      },
      diagnosticsTable(id('diagnostics'), testsOf(module), { title: `Diagnostics of ${name}` }),
      lagSearchTable(id('lags'), module),
    ];
  }
  return blocks().map((block) => ({ ...block, section: moduleSection(name) }));
}
