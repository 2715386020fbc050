import {
  plainText,
  type Block,
  type ChartBlock,
  type EquationBlock,
  type Figure,
  type SeriesPanel,
} from '../../blocks/blocks';
import { formatNumber } from '../../blocks/format';
import { unlessRefused } from '../../common/refusal';
import { printExpression } from '../../expression/print';
import { binary, number, type Expression } from '../../expression/tree';
import { mapChildren } from '../../expression/walk';
import { spelledOut } from '../../model/coefficients/expand';
import type { Specification } from '../../model/coefficients/specification';
import { studentQuantile } from '../../numeric/distributions';
import { plainTerm } from '../formula/term-names';
import { coefficientTable } from '../present/coefficients';
import { actualAndFitted, actualFrom, fitFigures, fitTitle, standardisedResiduals } from '../present/fit';
import { figuresAt } from '../present/panel-fit';
import { errorsInWords } from '../present/settings';
import { testsTable } from './present-tests';
import type { EquationResult, LongRun } from './result';

const section = 'Coefficients';

/** Shown in a table as "b · DLOG(Y)". */
export const coefficientLabel = ({ terms }: Pick<EquationResult, 'terms'>, name: string): string =>
  Object.hasOwn(terms, name) ? `${name} · ${plainTerm(terms[name])}` : name;

/** a + −2·x as a − 2·x. */
function withPlainSigns(tree: Expression): Expression {
  function positive(node: Expression): Expression | undefined {
    if (node.type === 'number') return node.value < 0 ? number(-node.value) : undefined;
    const left = node.type === 'binary' && (node.operator === '*' || node.operator === '/') && positive(node.left);
    return left ? { ...node, left } : undefined;
  }
  const node = mapChildren(tree, withPlainSigns);
  const right = node.type === 'binary' && (node.operator === '+' || node.operator === '-') && positive(node.right);
  return right ? binary(node.operator === '+' ? '-' : '+', node.left, right) : node;
}

function equationBlock(result: EquationResult, specification: Specification): EquationBlock[] {
  const rounded = (name: string): Expression => number(Number(result.coefficients[name].estimate.toPrecision(4)));
  const written = unlessRefused(() => spelledOut(specification, rounded));
  if (!written) return [];
  const sides = { left: written.left, right: withPlainSigns(written.right) };
  const text = `${printExpression(sides.left)} = ${printExpression(sides.right)}`;
  const foot = specification.ar.length > 0 ? 'Its error depends on its own past, by the coefficients rho.' : undefined;
  return [{ type: 'equation', id: 'equation', section, title: 'The equation', sides, text, foot }];
}

/** Periods that are only numbered, or lie years apart, have no better name. */
function periodInWords([first = '', second = '']: string[]): string {
  if (/[QM]/.test(first)) return first.includes('Q') ? 'quarter' : 'month';
  return Number(first) > 1000 && Number(second) === Number(first) + 1 ? 'year' : 'period';
}

function longRunBlocks({ outcome, adjustment, stable, coefficients, halfLife }: LongRun, periods: string[]): Block[] {
  const title = 'The long run';
  if (!stable) {
    const doubt = `After a shock, ${outcome} does not return to a long-run level: the equation is unstable.`;
    return [plainText('long-run', [doubt], { section, title, tone: 'warning' })];
  }
  const unit = periodInWords(periods);
  const speed = `Share of the gap closed in a ${unit}`;
  const halving = halfLife && `The half-life of a gap is ${formatNumber(halfLife, { decimals: 1 })} ${unit}s.`;
  const lasting = Object.keys(coefficients).length > 0 && `Each row of a series is its lasting effect on ${outcome}.`;
  return [
    coefficientTable(
      'long-run',
      { ...coefficients, [speed]: { ...adjustment, statistic: null, pValue: null } },
      { section, title, subtitle: halving || undefined, foot: lasting || undefined },
    ),
  ];
}

/** Granger and Newbold's (1974) sign of a regression between trends: R² is above Durbin-Watson. */
function spuriousCaution({ rSquared, durbinWatson }: EquationResult): Block[] {
  if (!(durbinWatson < Math.min(rSquared, 0.6)) || rSquared > 1 - 1e-12) return [];
  const doubt =
    'The residuals drift, so trends alone may explain this fit, and the standard errors are too small. Estimate it in changes, or add the lag of the outcome.';
  return [plainText('spurious', [doubt], { section, tone: 'warning' })];
}

function recursiveChart({ recursive, periods, df }: EquationResult): ChartBlock[] {
  if (!recursive) return [];
  const panels = Object.entries(recursive).map(([name, { estimate, stdError }]): SeriesPanel => {
    const x = periods.filter((period) => Object.hasOwn(estimate, period));
    const [values, errors] = [figuresAt(estimate, x), figuresAt(stdError, x)];
    const bound = (side: number): Figure[] =>
      values.map((value, t) => {
        const error = errors[t];
        const critical = studentQuantile(0.975, Math.max(1, df - (x.length - 1 - t)));
        return value === null || error === null ? null : value + side * critical * error;
      });
    const bands = [{ label: '95% interval', lower: bound(-1), upper: bound(1), colour: 0 }];
    return { form: 'series', title: name, x, series: [{ label: 'Estimate', values, colour: 0 }], bands };
  });
  const subtitle = 'Each estimate uses the data up to its period';
  return [
    {
      type: 'chart',
      id: 'recursive',
      section: 'Stability',
      title: 'Recursive estimates',
      subtitle,
      size: 'small',
      panels,
    },
  ];
}

/** `subject` says more of the data, such as their country. */
export function presentEquation(
  result: EquationResult,
  specification: Specification & { breakAt?: string },
  subject: string[] = [],
): Block[] {
  const { periods: x, sample, longRun, functions } = result;
  const subtitle = [result.outcome, ...subject, `${sample.start} to ${sample.end}`].join(' · ');
  const [fitted, residuals] = [figuresAt(result.fitted, x), figuresAt(result.residuals, x)];
  const figures = fitFigures('fit-figures', result);
  figures.figures.splice(
    3,
    0,
    { label: 'Adjusted R²', value: result.adjustedRSquared, decimals: 3 },
    { label: 'Durbin-Watson', value: result.durbinWatson, decimals: 2 },
  );
  const instruments = specification.instruments.length > 0 && `Instruments: ${specification.instruments.join(', ')}.`;
  const restrictions =
    specification.restrictions.length > 0 && `Restrictions: ${specification.restrictions.join('; ')}.`;
  const errors = `${errorsInWords[specification.covariance ?? 'ordinary']}.`;
  const fit: SeriesPanel = { form: 'series', x, series: actualAndFitted(actualFrom(fitted, residuals), fitted) };
  return [
    ...equationBlock(result, specification),
    ...spuriousCaution(result),
    { ...figures, section },
    coefficientTable('coefficients', result.coefficients, {
      section,
      subtitle,
      foot: [`${result.method}.`, errors, instruments, restrictions].filter(Boolean).join(' '),
      labelOf: (name) => coefficientLabel(result, name),
    }),
    ...(longRun ? longRunBlocks(longRun, x) : []),
    ...(Object.keys(functions).length > 0
      ? [coefficientTable('functions', functions, { section, title: 'Functions of the coefficients', labelOf: String })]
      : []),
    { type: 'chart', id: 'fit', section, title: fitTitle, subtitle, panels: [fit] },
    testsTable(result, specification.breakAt),
    {
      type: 'chart',
      id: 'residuals',
      section: 'Diagnostics',
      title: 'Residuals',
      subtitle,
      panels: [standardisedResiduals(x, residuals, result.sigma)],
    },
    ...recursiveChart(result),
  ];
}
