/** A directed graph on the nodes 0, 1, …: for each node, the nodes that it reads. */
export type Inputs = readonly (readonly number[])[];

function reverse(inputs: Inputs): number[][] {
  const outputs = inputs.map((): number[] => []);
  inputs.forEach((sources, node) => sources.forEach((source) => outputs[source].push(node)));
  return outputs;
}

/** Removes nodes that wait for no other until none is left, and gives them in that order. */
export function peel(waitsFor: Inputs, gone: ReadonlySet<number> = new Set()): number[] {
  const releases = reverse(waitsFor);
  const waiting = waitsFor.map((others) => others.filter((other) => !gone.has(other)).length);
  const order = waiting.flatMap((count, node) => (count === 0 && !gone.has(node) ? [node] : []));
  for (const node of order) {
    for (const next of releases[node]) if (--waiting[next] === 0 && !gone.has(next)) order.push(next);
  }
  return order;
}

/** Tarjan's strongly connected components, each after those that it reads; without recursion. */
function components(inputs: Inputs): number[][] {
  const [index, lowest, nextInput] = [0, 0, 0].map(() => new Int32Array(inputs.length));
  const placed = new Uint8Array(inputs.length);
  const found: number[][] = [];
  const open: number[] = [];
  let count = 0;
  for (let root = 0; root < inputs.length; root++) {
    const path = index[root] === 0 ? [root] : [];
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (index[node] === 0) {
        index[node] = lowest[node] = ++count;
        open.push(node);
      }
      const input = inputs[node].at(nextInput[node]);
      if (input === undefined) {
        path.pop();
        if (lowest[node] < index[node]) continue;
        const component = open.splice(open.lastIndexOf(node));
        for (const member of component) placed[member] = 1;
        found.push(component.sort((a, b) => a - b));
      } else if (index[input] === 0) {
        path.push(input);
      } else {
        if (!placed[input]) lowest[node] = Math.min(lowest[node], lowest[input]);
        nextInput[node]++;
      }
    }
  }
  return found;
}

export interface Structure<Node> {
  /** Each list is in causal order; inside a block, in the order of the file. */
  prologue: Node[];
  core: Node[];
  epilogue: Node[];
  /** The parts of the core that are simultaneous. */
  blocks: Node[][];
}

export function findStructure(inputs: Inputs): Structure<number> {
  const prologue = peel(inputs);
  const epilogue = peel(reverse(inputs), new Set(prologue)).reverse();
  const outside = new Set([...prologue, ...epilogue]);
  const parts = components(inputs).filter(([first]) => !outside.has(first));
  const blocks = parts.filter((part) => part.length > 1 || inputs[part[0]].includes(part[0]));
  return { prologue, core: parts.flat(), epilogue, blocks };
}

/**
 * A small set of nodes without which the graph has no cycle. A node with one input or one reader is merged
 * into that neighbour, which loses nothing (Levy and Low, 1988); when none is left, the node with the largest
 * product of degrees is taken.
 */
export function feedbackNodes(inputs: Inputs): number[] {
  const ins = inputs.map((sources) => new Set(sources));
  const outs = reverse(inputs).map((readers) => new Set(readers));
  const left = new Set(inputs.keys());
  const pending = new Set(left);
  const feedback: number[] = [];

  function remove(node: number): void {
    left.delete(node);
    for (const source of ins[node]) outs[source].delete(node);
    for (const reader of outs[node]) ins[reader].delete(node);
    for (const neighbour of [...ins[node], ...outs[node]]) pending.add(neighbour);
  }

  function bypass(node: number): void {
    remove(node);
    for (const source of ins[node]) {
      for (const reader of outs[node]) {
        outs[source].add(reader);
        ins[reader].add(source);
      }
    }
  }

  function take(node: number): void {
    feedback.push(node);
    remove(node);
  }

  for (;;) {
    for (const node of pending) {
      pending.delete(node);
      if (!left.has(node)) continue;
      if (ins[node].has(node)) take(node);
      else if (ins[node].size <= 1 || outs[node].size <= 1) bypass(node);
    }
    if (left.size === 0) return feedback.sort((a, b) => a - b);
    const weight = (node: number): number => ins[node].size * outs[node].size;
    take([...left].reduce((best, node) => (weight(node) > weight(best) ? node : best)));
  }
}
