import { variable, type Expression, type VariableNode } from './tree';

export function childrenOf(node: Expression): Expression[] {
  switch (node.type) {
    case 'negation':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'comparison':
      return node.operands;
    case 'call':
      return node.args;
    default:
      return [];
  }
}

export function mapChildren(node: Expression, change: (child: Expression) => Expression): Expression {
  switch (node.type) {
    case 'negation':
      return { type: 'negation', operand: change(node.operand) };
    case 'binary':
      return { type: 'binary', operator: node.operator, left: change(node.left), right: change(node.right) };
    case 'comparison':
      return { type: 'comparison', operators: node.operators, operands: node.operands.map(change) };
    case 'call':
      return { type: 'call', name: node.name, args: node.args.map(change) };
    default:
      return node;
  }
}

export function mapVariables(node: Expression, change: (term: VariableNode) => Expression): Expression {
  const visit = (inner: Expression): Expression =>
    inner.type === 'variable' ? change(inner) : mapChildren(inner, visit);
  return visit(node);
}

/** Moves every variable in time: by −1 is the expression a period earlier. */
export const shift = (node: Expression, by: number): Expression =>
  by === 0 ? node : mapVariables(node, ({ name, offset }) => variable(name, offset + by));

/** Every occurrence of a variable, from left to right. */
export function occurrencesIn(node: Expression, found: VariableNode[] = []): VariableNode[] {
  if (node.type === 'variable') found.push(node);
  else if (node.type === 'binary') occurrencesIn(node.right, occurrencesIn(node.left, found));
  else for (const child of childrenOf(node)) occurrencesIn(child, found);
  return found;
}

/** Each variable at each of its lags once, in order of appearance. */
export function termsOf(node: Expression): VariableNode[] {
  const offsets = new Map<string, number[]>();
  return occurrencesIn(node).filter(({ name, offset }) => {
    const seen = offsets.get(name);
    if (seen?.includes(offset)) return false;
    if (seen) seen.push(offset);
    else offsets.set(name, [offset]);
    return true;
  });
}

/** How many nodes a tree has and how deep it is, found without recursion. */
export function measure(root: Expression): { size: number; depth: number } {
  let size = 0;
  let depth = 0;
  for (let level = [root]; level.length > 0; level = level.flatMap(childrenOf)) {
    size += level.length;
    depth++;
  }
  return { size, depth };
}
