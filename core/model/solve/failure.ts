import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { periodAt } from '../../data/period';
import { evaluate, type Read } from '../../expression/evaluate';
import type { Expression, VariableNode } from '../../expression/tree';
import { childrenOf } from '../../expression/walk';
import { activePart } from '../equation';
import type { ModelEquation } from '../model';
import { readerAt, type SolverState } from './state';

/** Variables' values at each iteration of one period. A solve that did not converge has it as its culprit's `detail`. */
export interface IterationTrace {
  period: string;
  variables: { name: string; values: number[] }[];
}

export type Reason = 'iterations' | 'singular' | 'stalled' | 'diverged' | 'runaway';

/** Why a method gave up in the period at `t`. */
export type Failure = { t: number } & (
  | { type: 'missing'; variable: string; input: VariableNode }
  | { type: 'undefined'; variable: string; cause: string; atFirstGuess: boolean }
  | { type: 'unconverged'; reason: Reason; movers: string[] }
);

const mostMovers = 5;

const figure = (value: number): string => String(Number(value.toPrecision(6)));

function causeOf(node: Expression, [first, second]: number[]): string {
  if (node.type === 'binary' && node.operator === '/' && second === 0) {
    return `a division by zero (${figure(first)} / ${node.right.type === 'variable' ? `${node.right.name}, which is 0` : '0'})`;
  }
  if (node.type === 'binary' && node.operator === '**') {
    const power = `${figure(first)} to the power ${figure(second)}`;
    return first === 0
      ? `a division by zero (${power})`
      : first < 0 && !Number.isInteger(second)
        ? `a root of a negative number in the power (${figure(first)})**${figure(second)}`
        : `an overflow (${power})`;
  }
  if (node.type === 'binary') return `an overflow (${figure(first)} ${node.operator} ${figure(second)})`;
  if (node.type !== 'call') return 'an overflow';
  const written = `${node.name}(${figure(first)}${node.args[0].type === 'variable' ? `), where that is ${node.args[0].name}` : ')'}`;
  if (node.name === 'LOG') return `the logarithm of ${first === 0 ? 'zero' : 'a negative number'}: ${written}`;
  if (node.name === 'SQRT') return `the square root of a negative number: ${written}`;
  return node.name === 'EXP' || node.name === 'SINH'
    ? `an overflow: ${written}`
    : `an argument outside the function's range: ${written}`;
}

export const isOverflow = (failure: Failure): boolean =>
  failure.type === 'undefined' && failure.cause.startsWith('an overflow');

/** Follows a value that is not finite down to where it arises: a missing term, or a cause in words. */
function origin(node: Expression, read: Read): VariableNode | string {
  if (node.type === 'variable')
    return Number.isNaN(read(node.name, node.offset)) ? node : `an infinite value of ${node.name}`;
  let children = childrenOf(node);
  if (node.type === 'call' && node.name === 'RECODE')
    children = [children[0], children[evaluate(children[0], read) === 0 ? 2 : 1]];
  const values = children.map((child) => evaluate(child, read));
  const spoilt = values.findIndex((value) => !Number.isFinite(value));
  return spoilt >= 0 ? origin(children[spoilt], read) : causeOf(node, values);
}

/** Evaluates the equations slowly, in order, and explains the first whose value is not finite. `keep` gets the others' values. */
export function diagnose(
  state: SolverState,
  equations: readonly ModelEquation[],
  t: number,
  atFirstGuess: boolean,
  keep?: (equation: ModelEquation, value: number) => void,
): Failure {
  const read = readerAt(state, t);
  for (const equation of equations) {
    const right = activePart(equation, read);
    const value = evaluate(right, read);
    if (Number.isFinite(value)) {
      keep?.(equation, value);
      continue;
    }
    const found = origin(right, read);
    const common = { t, variable: equation.variable };
    return typeof found === 'string'
      ? { type: 'undefined', ...common, cause: found, atFirstGuess }
      : { type: 'missing', ...common, input: found };
  }
  return {
    type: 'unconverged',
    t,
    reason: 'diverged',
    movers: equations.slice(0, mostMovers).map((equation) => equation.variable),
  };
}

/** The few with the largest `excess`, largest first. */
export function topMovers(names: readonly string[], excesses: ArrayLike<number>): string[] {
  const order = [...names.keys()].filter((i) => excesses[i] > 0).sort((a, b) => excesses[b] - excesses[a] || 0);
  return order.slice(0, mostMovers).map((i) => names[i]);
}

/** What to try when the method that the user chose has failed, and otherwise. */
function otherWay({ options, model }: SolverState, scenario = ''): string {
  if (options.method === 'auto')
    return /^baseline$/i.test(scenario) ? 'better first guesses in the data' : 'a smaller shock';
  const strays = model.forwardLooking && options.method === 'gaussSeidel';
  return `the method Automatic ("auto")${strays ? ', since Gauss-Seidel often moves away from the path of a model with leads' : ''}`;
}

function unconvergedInWords(
  state: SolverState,
  { reason, movers }: Failure & { type: 'unconverged' },
  advice: string,
): string {
  const moving = movers.length > 0 ? ` ${listInWords(movers)} ${movers.length === 1 ? 'moves' : 'move'} most.` : '';
  return {
    iterations: `the solution did not converge in ${state.options.maxIterations} iterations.${moving} Try more iterations, damping or ${advice}.`,
    singular: `the solution did not converge: the Jacobian is singular, so the equations do not determine their variables.${moving} Look for equations that repeat or contradict each other.`,
    stalled: `the solution did not converge: no step brings the equations closer to holding.${moving} There may be no solution: check those equations, or try ${advice}.`,
    runaway: `the solution did not converge: a variable runs away, and its equation keeps coming closer to holding but never holds.${moving} There may be no solution, as in a market that no price clears.`,
    diverged: `the solution did not converge: the iterations grow without bound.${moving} Try damping or ${advice}.`,
  }[reason];
}

/** A terminal rule can leave the path undetermined, though the equations are sound. */
function rulesInWords({ options: { terminal = new Map() } }: SolverState): string {
  const rules = [...new Set(terminal.values())].map((rule) => {
    const names = [...terminal.keys()].filter((name) => terminal.get(name) === rule);
    return `"${rule}" for ${listInWords(names, 4)}`;
  });
  return rules.length > 0 ? ` The terminal rules may not determine the path: ${rules.join('; ')}. Try another.` : '';
}

export function refusalOf(state: SolverState, failure: Failure, scenario?: string, trace?: IterationTrace): Refusal {
  const period = periodAt(state.timeline, failure.t);
  const where = `${scenario === undefined ? 'The model' : `The scenario "${scenario}"`} cannot be solved in ${period}`;
  const advice = otherWay(state, scenario);
  if (failure.type === 'unconverged') {
    return new Refusal(`${where}: ${unconvergedInWords(state, failure, advice)}${rulesInWords(state)}`, {
      period,
      variable: failure.movers[0],
      detail: trace,
    });
  }
  if (failure.type === 'undefined') {
    return new Refusal(
      `${where}: ${failure.atFirstGuess ? '' : 'the solution did not converge, since on the way '}the equation of ${failure.variable} meets ${failure.cause}. Check its inputs in that period, or try ${advice}.`,
      { period, variable: failure.variable },
    );
  }
  const { name, offset } = failure.input;
  return new Refusal(
    `${where}: the equation of ${failure.variable} reads ${name}, which has no value in ${periodAt(state.timeline, failure.t + offset)}. Fill it in, or solve other periods.`,
    { period, variable: name },
  );
}
