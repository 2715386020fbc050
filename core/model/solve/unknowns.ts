import type { Expression } from '../../expression/tree';
import { childrenOf, occurrencesIn } from '../../expression/walk';
import { implicitResidual } from '../equation';
import type { Model, ModelEquation } from '../model';

/** Equations that are solved together. */
export interface Unknowns {
  equations: readonly ModelEquation[];
  slots: Int32Array;
  /** For each equation, 1 if it is implicit. */
  implicit: Uint8Array;
  hasImplicit: boolean;
  /** The arguments of LOGIT that depend on these variables in the same period. */
  shares: readonly Expression[];
}

export function unknownsOf(model: Model, equations: readonly ModelEquation[]): Unknowns {
  const members = new Set(equations.map(({ variable }) => variable));
  const implicit = Uint8Array.from(equations, (equation) => Number(!!implicitResidual(equation)));
  const shares: Expression[] = [];
  const isUnknown = ({ name, offset }: { name: string; offset: number }): boolean => offset === 0 && members.has(name);
  function visit(node: Expression): void {
    if (node.type === 'binary') {
      visit(node.left);
      visit(node.right);
    } else if (node.type !== 'variable' && node.type !== 'number') {
      if (node.type === 'call' && node.name === 'LOGIT' && occurrencesIn(node).some(isUnknown))
        shares.push(node.args[0]);
      childrenOf(node).forEach(visit);
    }
  }
  for (const { right } of equations) visit(right);
  const slots = Int32Array.from(equations, ({ variable }) => model.slots.get(variable) ?? -1);
  return { equations, slots, implicit, hasImplicit: implicit.includes(1), shares };
}
