import { parsePeriod } from '../../../data/period';
import { printExpression } from '../../../expression/print';
import { binary, call, number, variable, type Expression } from '../../../expression/tree';
import type { Block, ChartBlock, EquationBlock, SeriesPanel, TableBlock } from '../../../blocks/blocks';
import { formatNumber } from '../../../blocks/format';
import { coefficientTable } from '../../present/coefficients';
import { diagnosticsTable, pInWords, residualTests } from '../../present/diagnostics';
import { breakSumTitle, searchFigures, fitTitle, standardisedResiduals } from '../../present/fit';
import { figuresAt } from '../../present/panel-fit';
import { errorsInWords } from '../../present/settings';
import { breakInWords, methodInWords } from '../../search/records';
import { resolveOptions, type SystemJob } from '../job';
import { moduleType } from '../module-type';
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

function shown({ transforms }: EstimatedResult, name: string, lag: number, differenced: boolean): Expression {
  const level = variable(name, -lag);
  if (transforms[name] === 'log') return call(differenced ? 'DLOG' : 'LOG', level);
  const transformed = transforms[name] === 'asinh' ? call('ASINH', level) : level;
  return differenced ? call('DIFF', transformed) : transformed;
}

/** Dummies and breaks are summed up in a word each: the table under the equation lists them. */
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
  for (const [role, word] of Object.entries({ season: 'seasons', indicator: 'breaks' })) {
    if (module.terms.some((term) => term.role === role)) sum = sum ? binary('+', sum, variable(word)) : variable(word);
  }
  return sum ?? number(0);
}

export function termInWords(term: Term, module: EstimatedResult): string {
  if (term.role === 'indicator') return breakInWords(term);
  if (term.role === 'season') return `Quarter ${term.quarter}`;
  if (!isVariableTerm(term)) return term.role === 'trend' ? 'Trend' : 'Intercept';
  return variableInWords(module, term.variable, term.differenced) + (term.lag > 0 ? `, lag ${term.lag}` : '');
}

/** A system has no robust errors to advise. */
const volatilityAdvice = 'Clustered volatility makes the standard errors and the bands unreliable.';

/** OSEM's figure is no F test, so it stands under the table and gives no finding. */
function testsTable(id: string, name: string, module: EstimatedResult): TableBlock {
  const { autocorrelation, arch, invariance, superExogeneity: osem } = module;
  const tests = [
    ...residualTests({ autocorrelation }),
    ...residualTests({ arch }).map((test) => ({ ...test, advice: volatilityAdvice })),
  ];
  if (invariance) {
    const df = `${invariance.df1} and ${invariance.df2}`;
    tests.push({ ...invariance, name: 'Invariance (F test)', signOf: 'shifts when the regressors shift', df });
  }
  const foot = osem
    ? `OSEM’s figure for super exogeneity is ${formatNumber(osem.statistic, { decimals: 2 })} (${pInWords(osem.pValue)}). It is not an F test: rely on the test of invariance.`
    : undefined;
  return diagnosticsTable(id, tests, { title: `Diagnostics of ${name}`, foot });
}

function lagSearchTable(id: string, name: string, { lagSearch, lagOrder }: EstimatedResult): TableBlock {
  return {
    type: 'table',
    id,
    title: `Lag search for ${name}`,
    subtitle: 'The lowest criterion wins',
    columns: [{ label: 'Lags' }, { label: 'Schwarz (BIC)', decimals: 2 }, { label: '' }],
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
  const residuals = { ...standardisedResiduals(x, figuresAt(module.residuals, x), module.sigma), title: 'Residuals' };
  const indicators = module.terms.filter((term) => term.role === 'indicator');
  const start = parsePeriod(module.sample.start);
  if (indicators.length === 0 || !start) return [residuals];

  const timeline = { frequency: start.frequency, first: start.ordinal, length: x.length };
  const effect = new Array<number>(timeline.length).fill(0);
  for (const term of indicators)
    calendarValues(term, timeline).forEach((value, t) => (effect[t] += term.estimate * value));
  const series = [{ label: 'Breaks', colour: 1, values: effect }];
  return [
    residuals,
    {
      form: 'series',
      title: breakSumTitle,
      unit: leftSideName(name, module),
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
    title: labelOf(result, name) === name ? `Equation of ${name}` : labelOf(result, name),
    sides: { left, right },
    juxtaposed: module.type === moduleType.estimated,
    text: `${printExpression(left)} = ${printExpression(right)}`,
    ...more,
  });
  const { title, unit, ...panel } = fitPanel(result, name);
  const fit: ChartBlock = {
    type: 'chart',
    id: id('fit'),
    title: `${fitTitle}: ${title}`,
    subtitle: unit,
    foot:
      module.type === moduleType.identity
        ? 'The fitted path is the formula on the fitted values of the other modules.'
        : undefined,
    panels: [panel],
  };

  function blocks(): Block[] {
    if (written.type === moduleType.identity)
      return [equation(variable(name), written.formula, { subtitle: 'An identity' }), fit];
    if (module.type === moduleType.identity) return [];
    const labels = new Map(module.terms.map((term) => [term.name, termInWords(term, module)]));
    return [
      equation(shown(module, name, 0, module.form === 'ecm'), rightSide(module), {
        subtitle: `Estimated over ${rangeInWords(module.sample)}`,
        foot: optionsInWords(resolveOptions(job, written.options), written.inputs),
      }),
      searchFigures(id('figures'), module),
      coefficientTable(id('coefficients'), module.coefficients, {
        title: `Coefficients of ${name}`,
        foot: `${methodInWords(resolveOptions(job, written.options))}. ${errorsInWords.ordinary}.`,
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
      testsTable(id('diagnostics'), name, module),
      lagSearchTable(id('lags'), name, module),
    ];
  }
  return blocks().map((block) => ({ ...block, section: moduleSection(name) }));
}
