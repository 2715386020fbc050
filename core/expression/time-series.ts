import { Refusal } from '../common/refusal';
import { timeSeriesFunctions } from './functions';
import { binary, call, number, type CallNode, type Expression } from './tree';
import { mapChildren, measure, shift } from './walk';

/** Each nested function doubles its argument, so a short text could fill the memory. */
const largestExpansion = 100_000;
const longestAverage = 400;
/** Ordinary uses cost nothing, so that a model may have any number of them. */
const ordinaryExpansion = 200;

/** How many more nodes the large expansions of one model may come to. */
export interface Allowance {
  nodes: number;
}

export const newAllowance = (): Allowance => ({ nodes: 500_000 });

function count({ name, args }: CallNode, index: number, least: number, most: number): number {
  const given = args[index];
  if (given.type === 'number' && Number.isInteger(given.value) && given.value >= least && given.value <= most) {
    return given.value;
  }
  throw new Refusal(`Argument ${index + 1} of ${name} must be a whole number from ${least} to ${most}.`);
}

function checkSize(operand: Expression, copies: number, allowance: Allowance): void {
  const size = measure(operand).size * copies;
  if (size > largestExpansion) {
    throw new Refusal('Time-series functions are nested too deeply. Give an inner one an equation of its own.');
  }
  allowance.nodes -= Math.max(0, size - ordinaryExpansion);
  if (allowance.nodes < 0) {
    throw new Refusal('Time-series functions expand to too large a model. Use fewer or shorter moving averages.');
  }
}

const change = (e: Expression, periods = 1): Expression => binary('-', e, shift(e, -periods));

const growth = (e: Expression, periods: number): Expression =>
  binary('*', number(100), binary('-', binary('/', e, shift(e, -periods)), number(1)));

/** EViews' D(x, n, s): n ordinary differences, and one over s periods. */
function differences(node: CallNode, allowance: Allowance): Expression {
  const ordinary = node.args.length > 1 ? count(node, 1, 0, 4) : 1;
  const seasonal = node.args.length > 2 ? count(node, 2, 0, longestAverage) : 0;
  let result = node.args[0];
  checkSize(result, 2 ** (ordinary + 1), allowance);
  for (let i = 0; i < ordinary; i++) result = change(result);
  return seasonal > 0 ? change(result, seasonal) : result;
}

function movingAverage(node: CallNode, allowance: Allowance): Expression {
  const periods = count(node, 1, 1, longestAverage);
  checkSize(node.args[0], periods, allowance);
  const terms = Array.from({ length: periods }, (_, lag) => shift(node.args[0], -lag));
  return binary(
    '/',
    terms.reduce((sum, term) => binary('+', sum, term)),
    number(periods),
  );
}

/** Writes DIFF, DLOG, MOVAVG and the like out in lags. */
export function expandTimeSeries(tree: Expression, allowance = newAllowance()): Expression {
  const node = mapChildren(tree, (child) => expandTimeSeries(child, allowance));
  if (node.type !== 'call' || !timeSeriesFunctions.has(node.name)) return node;
  if (node.name === 'MOVAVG') return movingAverage(node, allowance);
  checkSize(node.args[0], 2, allowance);
  if (node.name === 'DLOG') return change(call('LOG', node.args[0]));
  if (node.name === 'PCT_GROWTH') return growth(node.args[0], 1);
  if (node.name === 'PCY') return growth(node.args[0], 4);
  return differences(node, allowance);
}
