import { Refusal } from '../common/refusal';
import { timeSeriesFunctions } from './functions';
import { binary, call, number, type CallNode, type Expression } from './tree';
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

const growth = (e: Expression, periods: number): Expression =>
  binary('*', number(100), binary('-', binary('/', e, shift(e, -periods)), number(1)));

/** EViews' D(x, n, s): n ordinary differences, and one over s periods. */
function differences(node: CallNode, expansion: Expansion): Expression {
  const ordinary = node.args.length > 1 ? count(node, 1, 0, 4) : 1;
  const seasonal = node.args.length > 2 ? count(node, 2, 0, longestAverage) : 0;
  let result = node.args[0];
  checkSize(result, 2 ** (ordinary + 1), expansion);
  for (let i = 0; i < ordinary; i++) result = change(result);
  return seasonal > 0 ? change(result, seasonal) : result;
}

function movingAverage(node: CallNode, expansion: Expansion): Expression {
  const periods = count(node, 1, 1, longestAverage);
  checkSize(node.args[0], periods, expansion);
  const terms = Array.from({ length: periods }, (_, lag) => shift(node.args[0], -lag));
  return binary(
    '/',
    terms.reduce((sum, term) => binary('+', sum, term)),
    number(periods),
  );
}

/** Writes DIFF, DLOG, MOVAVG and the like out in lags. */
export function expandTimeSeries(tree: Expression, expansion = newExpansion()): Expression {
  const node = mapChildren(tree, (child) => expandTimeSeries(child, expansion));
  if (node.type !== 'call' || !timeSeriesFunctions.has(node.name)) return node;
  if (node.name === 'MOVAVG') return movingAverage(node, expansion);
  checkSize(node.args[0], 2, expansion);
  if (node.name === 'DLOG') return change(call('LOG', node.args[0]));
  if (node.name === 'PCT_GROWTH') return growth(node.args[0], 1);
  if (node.name === 'PCY') return growth(node.args[0], 4);
  if (node.name === '@PCY') return growth(node.args[0], year(node, expansion));
  return differences(node, expansion);
}
