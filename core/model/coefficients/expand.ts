/** From an equation with named coefficients to the one that is solved, or fitted. */
import { Refusal } from '../../common/refusal';
import { parseSides } from '../../expression/parse';
import { termKey } from '../../expression/print';
import { binary, variable, type Expression } from '../../expression/tree';
import { mapChildren, mapVariables, occurrencesIn, shift } from '../../expression/walk';
import type { Specification } from './specification';

export interface Sides {
  left: Expression;
  right: Expression;
}

/** A coefficient's name as the parser reads it, so that `c(10)` is `C(+10)`. */
export const coefficientKey = (name: string): string =>
  name.includes('(') ? name.toUpperCase().replace(/\((?=\d)/, '(+') : name.toUpperCase();

const rhoName = (lag: number): string => `rho${lag}`;

const weightsOf = (name: string, length: number): string[] =>
  Array.from({ length }, (_, lag) => termKey({ name, offset: -lag }));

/** Every coefficient: those declared, each with the weights of its distributed lag, and then the error's. */
function coefficientNames({ coefficients, distributedLags, ar }: Specification): string[] {
  if (ar.length + Object.keys(distributedLags).length === 0) return Object.keys(coefficients);
  const lengths = new Map(Object.entries(distributedLags).map(([name, { length }]) => [coefficientKey(name), length]));
  const families = Object.keys(coefficients).map((name) => weightsOf(name, lengths.get(coefficientKey(name)) ?? 1));
  const implied = new Set([...families.flatMap((weights) => weights.slice(1)), ...ar.map(rhoName)].map(coefficientKey));
  return [...families.filter(([name]) => !implied.has(coefficientKey(name))).flat(), ...ar.map(rhoName)];
}

/** The present value of each of `coefficientNames`, or `null`. */
export function coefficientValues(specification: Specification): Map<string, number | null> {
  const stated = new Map(Object.entries(specification.coefficients).map(([name, x]) => [coefficientKey(name), x]));
  return new Map(coefficientNames(specification).map((name) => [name, stated.get(coefficientKey(name)) ?? null]));
}

export function hasFactor(node: Expression, key: string): boolean {
  if (node.type === 'variable') return termKey(node) === key;
  if (node.type === 'negation') return hasFactor(node.operand, key);
  if (node.type !== 'binary' || (node.operator !== '*' && node.operator !== '/')) return false;
  return hasFactor(node.left, key) || (node.operator === '*' && hasFactor(node.right, key));
}

/** b·f becomes b·f + b(-1)·f(-1) + … */
function withDistributedLag(node: Expression, name: string, length: number, keys: ReadonlySet<string>): Expression {
  const key = coefficientKey(name);
  if (!hasFactor(node, key)) return mapChildren(node, (child) => withDistributedLag(child, name, length, keys));
  const terms = occurrencesIn(node);
  if (terms.length < 2 || terms.filter((term) => keys.has(termKey(term))).length > 1) {
    throw new Refusal(`${name} has a distributed lag, so it must multiply a series, and no other coefficient.`);
  }
  return Array.from({ length }, (_, lag) => shift(node, -lag)).reduce((sum, term) => binary('+', sum, term));
}

/**
 * The two sides with distributed lags written out, and each coefficient replaced by `nodeOf` its name. Time-series
 * functions are yet to be expanded, so that they lag no coefficient.
 */
export function spelledOut(
  specification: Specification,
  nodeOf: (name: string) => Expression,
  { left, right }: Sides = parseSides(specification.equation),
): Sides {
  const all = coefficientNames(specification);
  const names = new Map(all.slice(0, all.length - specification.ar.length).map((name) => [coefficientKey(name), name]));
  const onLeft = occurrencesIn(left).find((term) => names.has(termKey(term)) || names.has(term.name));
  if (onLeft)
    throw new Refusal(
      `The coefficient ${names.get(termKey(onLeft)) ?? onLeft.name} is on the left side. Move it to the right.`,
    );

  for (const [name, { length }] of Object.entries(specification.distributedLags)) {
    if (!names.has(coefficientKey(name))) throw new Refusal(`${name} has a distributed lag, but is not a coefficient.`);
    right = withDistributedLag(right, name, length, new Set(names.keys()));
  }
  const unused = new Set(names.values());
  right = mapVariables(right, (term) => {
    const name = names.get(termKey(term));
    if (name === undefined && names.has(term.name))
      throw new Refusal(`${names.get(term.name)} is a coefficient in this equation, so it cannot have a lag or lead.`);
    if (name === undefined) return term;
    unused.delete(name);
    return nodeOf(name);
  });
  const [idle] = unused;
  if (idle) throw new Refusal(`The coefficient ${idle} is unused: the equation does not have it.`);
  return { left, right };
}

/** The right side with Σρⱼu(−j) added, where u is left − right. */
export const withAutoregression = (
  { left, right }: Sides,
  ar: readonly number[],
  nodeOf: (name: string) => Expression,
): Expression =>
  ar.reduce(
    (sum, lag) => binary('+', sum, binary('*', nodeOf(rhoName(lag)), shift(binary('-', left, right), -lag))),
    right,
  );

/** Stands for a coefficient without a value. No data can have this name, so the model cannot be solved. */
export const unestimated = variable('@UNESTIMATED');
