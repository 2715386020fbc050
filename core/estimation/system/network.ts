import { moduleType } from './module-type';
import type { Module } from './specification';
import { isVariableTerm, type Term } from './terms';

type NodeClass = 'identity' | 'endogenous' | 'exogenous';

export interface Network {
  nodes: Record<string, NodeClass>;
  edges: { from: string; to: string; retained: boolean }[];
}

/** `termsOf` gives a module's final terms. Where it gives none, as before a run, every link counts as retained. */
export function networkOf(
  modules: readonly Pick<Module, 'name' | 'type' | 'inputs'>[],
  termsOf: (name: string) => readonly Term[] | undefined,
): Network {
  const nodes = new Map<string, NodeClass>(
    modules.map(({ name, type }) => [name, type === moduleType.identity ? 'identity' : 'endogenous']),
  );
  for (const input of modules.flatMap(({ inputs }) => inputs)) if (!nodes.has(input)) nodes.set(input, 'exogenous');

  const edges = modules.flatMap(({ name, type, inputs }) => {
    const terms = type === moduleType.estimated ? termsOf(name) : undefined;
    const reads = (from: string, role: Term['role']): boolean =>
      terms?.some((term) => isVariableTerm(term) && term.role === role && term.variable === from) ?? true;
    if (type === moduleType.estimated && inputs.length === 0)
      return [{ from: name, to: name, retained: reads(name, 'ar') }];
    return inputs.map((from) => ({ from, to: name, retained: reads(from, 'variable') }));
  });
  return { nodes: Object.fromEntries(nodes), edges };
}
