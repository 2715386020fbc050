import { Refusal } from '../common/refusal';
import { binary, call, compare, negate, number, type CallNode, type Expression } from './tree';
import { mapChildren, measure, shift } from './walk';

/** Each nested function doubles its argument, so a short text could fill the memory. */
const largestExpansion = 100_000;
const longestAverage = 400;
/** Ordinary uses cost nothing, so that a model may have any number of them. */
const ordinaryExpansion = 200;

/** What the expansions of one model share. */
export interface Expansion {
  /** How many more nodes the large ones may come to. */
  nodes: number;
  periodsPerYear: number;
}

export const newExpansion = (periodsPerYear = NaN): Expansion => ({ nodes: 500_000, periodsPerYear });

function year({ name }: CallNode, { periodsPerYear }: Expansion): number {
  if (Number.isInteger(periodsPerYear)) return periodsPerYear;
  throw new Refusal(`${name} looks back one year, which is no known number of periods here. Write the lag out.`);
}

function count({ name, args }: CallNode, index: number, least: number, most: number): number {
  const given = args[index];
  if (given.type === 'number' && Number.isInteger(given.value) && given.value >= least && given.value <= most) {
    return given.value;
  }
  throw new Refusal(`Argument ${index + 1} of ${name} must be a whole number from ${least} to ${most}.`);
}

export function checkSize(operand: Expression, copies: number, expansion: Expansion): void {
  const size = measure(operand).size * copies;
  if (size > largestExpansion) {
    throw new Refusal('Time-series functions are nested too deeply. Give an inner one an equation of its own.');
  }
  expansion.nodes -= Math.max(0, size - ordinaryExpansion);
  if (expansion.nodes < 0) {
    throw new Refusal('Time-series functions expand to too large a model. Use fewer or shorter moving averages.');
  }
}

const change = (e: Expression, periods = 1): Expression => binary('-', e, shift(e, -periods));

const ratio = (e: Expression, periods: number): Expression => binary('/', e, shift(e, -periods));

const growth = (factor: Expression): Expression => binary('-', factor, number(1));

const percent = (factor: Expression): Expression => binary('*', number(100), growth(factor));

const annualRate = (node: CallNode, expansion: Expansion): Expression =>
  binary('**', ratio(node.args[0], 1), number(year(node, expansion)));

const sign = (x: Expression): Expression => binary('-', compare('<', number(0), x), compare('<', x, number(0)));

/** EViews' D(x, n, s): n ordinary differences, and one over s periods. */
function differences(node: CallNode, expansion: Expansion, result = node.args[0]): Expression {
  const ordinary = node.args.length > 1 ? count(node, 1, 0, 4) : 1;
  const seasonal = node.args.length > 2 ? count(node, 2, 0, longestAverage) : 0;
  checkSize(result, 2 ** (ordinary + 1), expansion);
  for (let i = 0; i < ordinary; i++) result = change(result);
  return seasonal > 0 ? change(result, seasonal) : result;
}

function movingSum(node: CallNode, expansion: Expansion): Expression {
  const periods = count(node, 1, 1, longestAverage);
  checkSize(node.args[0], periods, expansion);
  const terms = Array.from({ length: periods }, (_, lag) => shift(node.args[0], -lag));
  return terms.reduce((sum, term) => binary('+', sum, term));
}

const rewritings = new Map<string, (node: CallNode, expansion: Expansion) => Expression>([
  ['D', differences],
  ['DIFF', differences],
  ['DLOG', (node, expansion) => differences(node, expansion, call('LOG', node.args[0]))],
  ['PCT_GROWTH', ({ args: [x] }) => percent(ratio(x, 1))],
  ['PCY', ({ args: [x] }) => percent(ratio(x, 4))],
  ['@PCY', (node, expansion) => percent(ratio(node.args[0], year(node, expansion)))],
  ['@PCA', (node, expansion) => percent(annualRate(node, expansion))],
  ['@PCH', ({ args: [x] }) => growth(ratio(x, 1))],
  ['@PCHY', (node, expansion) => growth(ratio(node.args[0], year(node, expansion)))],
  ['@PCHA', (node, expansion) => growth(annualRate(node, expansion))],
  ['MOVAVG', (node, expansion) => binary('/', movingSum(node, expansion), node.args[1])],
  ['@MOVSUM', movingSum],
  ['@LAG', (node) => shift(node.args[0], -count(node, 1, -longestAverage, longestAverage))],
  ['@INV', ({ args: [x] }) => binary('/', number(1), x)],
  ['@SIGN', ({ args: [x] }) => sign(x)],
  ['@ROUND', ({ args: [x] }) => binary('*', sign(x), call('@FLOOR', binary('+', call('ABS', x), number(0.5))))],
  ['@CEILING', ({ args: [x] }) => negate(call('@FLOOR', negate(x)))],
  ['@NAN', ({ args: [x, y] }) => call('RECODE', call('@ISNA', x), y, x)],
  ['@LOG10', ({ args: [x] }) => binary('/', call('LOG', x), number(Math.LN10))],
  [
    '@DNORM',
    ({ args: [x] }) =>
      binary('/', call('EXP', binary('/', binary('**', x, number(2)), number(-2))), number(Math.sqrt(2 * Math.PI))),
  ],
  [
    '@CLOGNORM',
    ({ args: [x, mean, sd] }) =>
      call('RECODE', compare('<', number(0), x), call('NORMCDF', call('LOG', x), mean, sd), number(0)),
  ],
  [
    '@QGAMMA',
    ({ args: [p, scale, shape] }) =>
      binary('*', binary('/', scale, number(2)), call('@QCHISQ', p, binary('*', number(2), shape))),
  ],
]);

/** Writes DIFF, DLOG, MOVAVG and the like out in lags and the functions of normal form. */
export function expandTimeSeries(tree: Expression, expansion = newExpansion()): Expression {
  const node = mapChildren(tree, (child) => expandTimeSeries(child, expansion));
  const rewrite = node.type === 'call' && rewritings.get(node.name);
  if (!rewrite) return node;
  checkSize(node.args[0], 2, expansion);
  return rewrite(node, expansion);
}
