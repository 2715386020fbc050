import { addFactorOf } from '../companions';
import type { Model } from '../model';
import { signedTerms } from './shapes';

/** A chain of sums may be circular, or thousands long. */
const deepest = 6;

/** An identity that only adds and subtracts variables, opened down to those that are no such sums. */
function leavesOf(model: Model, name: string, sign: number, depth: number): [name: string, sign: number][] {
  const equation = depth < deepest && !addFactorOf(model, name) ? model.equations.get(name) : undefined;
  const terms = equation ? signedTerms(equation.right) : [];
  const parts = terms.flatMap(({ sign: own, term }) =>
    term.type === 'variable' && term.offset === 0 && term.name !== name ? { name: term.name, sign: sign * own } : [],
  );
  if (parts.length === 0 || parts.length < terms.length) return [[name, sign]];
  return parts.flatMap((part) => leavesOf(model, part.name, part.sign, depth + 1));
}

/**
 * The parts of a total that can be moved, being given or behavioural, each with how often it counts in the total.
 * There are none unless they are most of its parts.
 */
export function movableParts(model: Model, name: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const [part, sign] of leavesOf(model, name, 1, 0)) counts.set(part, (counts.get(part) ?? 0) + sign);
  const movable = [...counts].filter(
    ([part, count]) => part !== name && count !== 0 && (!model.equations.has(part) || addFactorOf(model, part)),
  );
  return new Map(2 * movable.length > counts.size ? movable : []);
}
