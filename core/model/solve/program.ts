import { gradient } from '../../expression/derivative';
import { variable, type VariableNode } from '../../expression/tree';
import { isDamped } from '../equation';
import { predecessors, readAcrossTime } from '../graph';
import { equationOf, unlaggedInputs, type Model, type ModelEquation } from '../model';
import { feedbackNodes, peel } from '../structure';
import { Generator } from './generate';
import type { Kernel } from './kernel';

/** Code for one sweep of a block, and for what stays the same between its sweeps. */
export interface Sweep {
  prepare: Kernel;
  sweep: Kernel;
  /** The length of the working array. */
  workSize: number;
}

/** Equations as one sparse system. Both kernels write from `w[k]` on. */
export interface System {
  equations: readonly ModelEquation[];
  slots: Int32Array;
  rightSides: Kernel;
  slopes: Kernel;
  /** What `slopes` writes: for each equation, the unknowns that it has a slope in. */
  pattern: { index: number; offset: number }[][];
}

/** Equations that are evaluated once, in order. Each is skipped unless `w` is set at its slot. */
interface Chain {
  type: 'chain';
  equations: readonly ModelEquation[];
  slots: Int32Array;
  run: () => Kernel;
}

export interface Block {
  type: 'block';
  /** In causal order, given the feedback variables, which come last. */
  equations: readonly ModelEquation[];
  slots: Int32Array;
  feedback: Int32Array;
  inFileOrder: readonly ModelEquation[];
  /** Leaves the feedback variables as they are, and writes their right sides from `w[0]` on. */
  feedbackMap: () => Sweep;
  /** In file order, with the damping of flagged equations in `w[0]` and of the others in `w[1]`. */
  gaussSeidel: () => Sweep;
  system: () => System;
}

/** A model in solving order. Values lie in one array, a row of all variables for each period. Code is compiled on first use. */
export interface Program {
  stages: (Chain | Block)[];
  /** The endogenous variables that have a lead. */
  withLeads: readonly string[];
  /** The equations that must be solved for all periods at once. The others can follow period by period. */
  stacked: () => System;
}

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

const slotsOf = (model: Model, equations: readonly ModelEquation[]): Int32Array =>
  Int32Array.from(equations, ({ variable: name }) => model.slots.get(name) ?? -1);

function addressIn(model: Model): (term: VariableNode) => string {
  return ({ name, offset }) => {
    const distance = offset * model.variables.length + (model.slots.get(name) ?? NaN);
    return distance < 0 ? `v[o-${-distance}]` : `v[o+${distance}]`;
  };
}

function chainOf(model: Model, equations: ModelEquation[]): Chain {
  const slots = slotsOf(model, equations);
  const run = once(() => {
    const generator = new Generator(addressIn(model));
    return generator.kernel(
      equations.map((equation, i) => `if(w[${slots[i]}]>0)v[o+${slots[i]}]=${generator.rightSide(equation)}`),
    );
  });
  return { type: 'chain', equations, slots, run };
}

type Assignment = (target: string, value: string, equation: ModelEquation, index: number) => string;

function sweepOf(model: Model, equations: readonly ModelEquation[], reserved: number, assign: Assignment): Sweep {
  const members = new Set(equations.map((equation) => equation.variable));
  const address = addressIn(model);
  const generator = new Generator(address, {
    varies: ({ name, offset }) => offset === 0 && members.has(name),
    from: reserved,
  });
  const statements = equations.map((equation, i) =>
    assign(address(variable(equation.variable)), generator.rightSide(equation), equation, i),
  );
  return { sweep: generator.kernel(statements), ...generator.preparation() };
}

function systemOf(model: Model, equations: readonly ModelEquation[]): System {
  const indexes = new Map(equations.map((equation, index) => [equation.variable, index]));
  const generator = new Generator(addressIn(model));
  const gradients = equations.map(({ right }) => [...gradient(right, ({ name }) => indexes.has(name)).values()]);
  return {
    equations,
    slots: slotsOf(model, equations),
    rightSides: generator.kernel(equations.map((equation, i) => `w[k+${i}]=${generator.rightSide(equation)}`)),
    slopes: generator.kernel(gradients.flat().map(({ slope }, i) => `w[k+${i}]=${generator.expression(slope)}`)),
    pattern: gradients.map((row) =>
      row.map(({ term }) => ({ index: indexes.get(term.name) ?? -1, offset: term.offset })),
    ),
  };
}

function blockOf(model: Model, inFileOrder: ModelEquation[]): Block {
  const inputs = unlaggedInputs(inFileOrder);
  const feedback = feedbackNodes(inputs);
  const equations = [...peel(inputs, new Set(feedback)), ...feedback].map((node) => inFileOrder[node]);
  const slots = slotsOf(model, equations);
  const recursive = equations.length - feedback.length;
  const asMap: Assignment = (target, value, _, i) => `${i < recursive ? target : `w[${i - recursive}]`}=${value}`;
  const damped: Assignment = (target, value, equation) =>
    `t=${value};d=w[${isDamped(equation) ? 0 : 1}];${target}=d*t+(1-d)*${target}`;
  return {
    type: 'block',
    equations,
    slots,
    feedback: slots.subarray(recursive),
    inFileOrder,
    feedbackMap: once(() => sweepOf(model, equations, feedback.length, asMap)),
    gaussSeidel: once(() => sweepOf(model, inFileOrder, 2, damped)),
    system: once(() => systemOf(model, equations)),
  };
}

function stagesOf(model: Model): Program['stages'] {
  const { prologue, core, epilogue, blocks } = model.structure;
  const blockFrom = new Map(blocks.map((block) => [block[0], block]));
  const order = [...prologue, ...core, ...epilogue].map((name) => equationOf(model, name));
  const stages: Program['stages'] = [];
  for (let from = 0, to; from < order.length; from = to) {
    const block = blockFrom.get(order[from].variable);
    to = from + (block?.length ?? 1);
    while (!block && to < order.length && !blockFrom.has(order[to].variable)) to++;
    stages.push((block ? blockOf : chainOf)(model, order.slice(from, to)));
  }
  return stages;
}

const programs = new WeakMap<Model, Program>();

export function programOf(model: Model): Program {
  const known = programs.get(model);
  if (known) return known;
  const stages = stagesOf(model);
  const withLeads = [...readAcrossTime(model, 1)];
  const stacked = once(() => {
    const roots = withLeads.length > 0 ? withLeads : model.structure.core;
    const members = new Set([...roots, ...predecessors(model, roots)]);
    return systemOf(
      model,
      stages.flatMap(({ equations }) => equations.filter((equation) => members.has(equation.variable))),
    );
  });
  programs.set(model, { stages, withLeads, stacked });
  return { stages, withLeads, stacked };
}
