/** The long run of an equation that is linear in its series or their logarithms, and reads its own past. */
import { gradient } from '../../expression/derivative';
import { printExpression } from '../../expression/print';
import { binary, call, negate, variable, type Expression, type VariableNode } from '../../expression/tree';
import { mapChildren, occurrencesIn, shift } from '../../expression/walk';
import type { Coefficient } from '../../job/results';
import type { Sides } from '../../model/coefficients/expand';
import { rootsWithin } from '../../numeric/lag-polynomial';
import { hasParameter, isParameter, valueAt } from './parameters';
import type { Problem } from './problem';
import type { LongRun } from './result';

/** A level's slopes at each of its lags, and their sum. */
interface Sum {
  parts: Expression[];
  total: Expression;
}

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
  const gaps = weights.map(() => 1);
  for (let t = 0; t < longestHalfLife; t++) {
    const last = gaps[gaps.length - 1];
    const next = weights.reduce((sum, weight, i) => sum + weight * gaps[gaps.length - 1 - i], 0);
    if (next <= 0) return t + (last - 0.5) / (last - next);
    if (next <= 0.5) return t + Math.log(0.5 / last) / Math.log(next / last);
    gaps.push(next);
  }
  return null;
}

/** What an equation's form alone says of its long run, if it has one. */
function formOf({ left, right }: Sides) {
  const levels = new Map<string, string[] | undefined>();
  const gap = inLevels(binary('-', left, right), levels);
  const [[outcome, [explained] = []]] = levels;
  const isTangled = [...levels].some(([level, read]) => !read || (level !== outcome && read.includes(explained)));
  if (isTangled) return undefined;

  const slopes = Map.groupBy(gradient(gap, (term) => !isParameter(term)).values(), ({ term }) => term.name);
  const own = new Map(slopes.get(outcome)?.map(({ term, slope }) => [-term.offset, slope]));
  const now = own.get(0);
  if (!now || own.size < 2 || Math.min(...own.keys()) < 0) return undefined;

  function sumOf(level: string): Sum {
    const parts = slopes.get(level)?.map(({ slope }) => slope) ?? [];
    return { parts, total: parts.reduce((sum, part) => binary('+', sum, part)) };
  }
  const sum = sumOf(outcome);
  const isDummy = (level: string): boolean => levels.get(level)?.some((name) => name.startsWith('DURING_')) === true;
  const others = [...slopes.keys()]
    .filter((level) => level !== outcome && !isDummy(level))
    .map((level) => ({ level, ...sumOf(level) }))
    .map((other) => ({ ...other, formula: negate(binary('/', other.total, sum.total)) }));
  return { outcome, own, now, sum, adjustment: binary('/', sum.total, now), others };
}

/** By the error, which is the same tree for as long as the equation is the same. */
const forms = new WeakMap<Expression, ReturnType<typeof formOf>>();

/** `infer` gives a function of the coefficients with its standard error. */
export function longRunOf(
  problem: Problem,
  estimates: Float64Array,
  infer: (formula: Expression) => Coefficient,
): LongRun | undefined {
  if (!forms.has(problem.error)) forms.set(problem.error, formOf(problem));
  const form = forms.get(problem.error);
  const sizeOf = (node: Expression): number => Math.abs(valueAt(node, estimates));
  /** A level that enters only as a change does not. */
  const lasts = ({ parts, total }: Sum): boolean => sizeOf(total) > 1e-10 * Math.max(...parts.map(sizeOf));
  if (!form || !lasts(form.sum)) return undefined;

  const { outcome, own, now, others } = form;
  const weights = Array.from({ length: Math.max(...own.keys()) }, (_, i) => {
    const slope = own.get(i + 1);
    return slope ? -valueAt(slope, estimates) / valueAt(now, estimates) : 0;
  });
  const stable = rootsWithin(weights, 1);
  const lasting = stable ? others.filter(lasts) : [];
  return {
    outcome,
    adjustment: infer(form.adjustment),
    stable,
    coefficients: Object.fromEntries(lasting.map(({ level, formula }) => [level, infer(formula)])),
    halfLife: stable ? halfLifeOf(weights) : null,
  };
}
