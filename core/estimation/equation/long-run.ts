/** The long run of an equation that is linear in its series or their logarithms, and reads its own past. */
import { gradient } from '../../expression/derivative';
import { printExpression } from '../../expression/print';
import { binary, call, negate, variable, type Expression, type VariableNode } from '../../expression/tree';
import { mapChildren, occurrencesIn, shift } from '../../expression/walk';
import type { Coefficient } from '../../job/results';
import { rootsWithin } from '../../numeric/lag-polynomial';
import { hasParameter, isParameter, valueAt } from './parameters';
import type { Problem } from './problem';
import type { LongRun } from './result';

const longestHalfLife = 10_000;

const seriesOf = (node: Expression): VariableNode[] => occurrencesIn(node).filter((term) => !isParameter(term));

/**
 * The same sum, in which each level, such as LOG(C(-1)), is a variable named by its text: "LOG(C)", one period back.
 * `levels` learns which series each reads, and `undefined` for one that hides a coefficient.
 */
function inLevels(node: Expression, levels: Map<string, string[] | undefined>): Expression {
  const series = seriesOf(node);
  if (series.length === 0) return node;
  const inner = node.type === 'call' && node.name === 'LOG' ? node.args[0] : undefined;
  if (inner?.type === 'binary' && (inner.operator === '*' || inner.operator === '/')) {
    const split = binary(inner.operator === '*' ? '+' : '-', call('LOG', inner.left), call('LOG', inner.right));
    return inLevels(split, levels);
  }
  const isLinear =
    node.type === 'negation' ||
    (node.type === 'binary' &&
      ('+-'.includes(node.operator) ||
        (node.operator === '*' && seriesOf(node.left).length === 0) ||
        (node.operator !== '**' && seriesOf(node.right).length === 0)));
  if (isLinear) return mapChildren(node, (child) => inLevels(child, levels));
  const latest = Math.max(...series.map(({ offset }) => offset));
  const level = printExpression(shift(node, -latest));
  levels.set(level, hasParameter(node) ? undefined : series.map(({ name }) => name));
  return variable(level, latest);
}

/** When a gap that has stood for long has halved, once its cause is gone. Between periods it shrinks geometrically. */
function halfLifeOf(weights: readonly number[]): number | null {
  let gaps = weights.map(() => 1);
  for (let t = 0; t < longestHalfLife; t++) {
    const past = gaps;
    const next = weights.reduce((sum, weight, i) => sum + weight * past[i], 0);
    if (next <= 0) return t + (past[0] - 0.5) / (past[0] - next);
    if (next <= 0.5) return t + Math.log(0.5 / past[0]) / Math.log(next / past[0]);
    gaps = [next, ...past.slice(0, -1)];
  }
  return null;
}

/** `infer` gives a function of the coefficients with its standard error. */
export function longRunOf(
  { left, right }: Problem,
  estimates: Float64Array,
  infer: (formula: Expression) => Coefficient,
): LongRun | undefined {
  const levels = new Map<string, string[] | undefined>();
  const gap = inLevels(binary('-', left, right), levels);
  const [[outcome, [explained] = []]] = levels;
  const isTangled = [...levels].some(([level, read]) => !read || (level !== outcome && read.includes(explained)));
  if (isTangled) return undefined;

  const slopes = Map.groupBy(gradient(gap, (term) => !isParameter(term)).values(), ({ term }) => term.name);
  /** None for a level that enters only as a change. */
  function totalOf(level: string): Expression | undefined {
    const parts = slopes.get(level)?.map(({ slope }) => slope) ?? [];
    const total = parts.reduce((sum, part) => binary('+', sum, part));
    const size = Math.max(...parts.map((part) => Math.abs(valueAt(part, estimates))));
    return Math.abs(valueAt(total, estimates)) > 1e-10 * size ? total : undefined;
  }
  const own = new Map(slopes.get(outcome)?.map(({ term, slope }) => [-term.offset, slope]));
  const now = own.get(0);
  const total = now && own.size > 1 && Math.min(...own.keys()) === 0 ? totalOf(outcome) : undefined;
  if (!now || !total) return undefined;

  const weights = Array.from({ length: Math.max(...own.keys()) }, (_, i) => {
    const slope = own.get(i + 1);
    return slope ? -valueAt(slope, estimates) / valueAt(now, estimates) : 0;
  });
  const stable = rootsWithin(weights, 1);
  const isDummy = (level: string): boolean => levels.get(level)?.some((name) => name.startsWith('DURING_')) === true;
  const coefficients = [...slopes.keys()].flatMap((level) => {
    const lasting = stable && level !== outcome && !isDummy(level) && totalOf(level);
    return lasting ? [[level, infer(negate(binary('/', lasting, total)))] as const] : [];
  });
  return {
    outcome,
    adjustment: infer(binary('/', total, now)),
    stable,
    coefficients: Object.fromEntries(coefficients),
    halfLife: stable ? halfLifeOf(weights) : null,
  };
}
