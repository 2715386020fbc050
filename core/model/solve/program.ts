import { once } from '../../common/once';
import { Refusal } from '../../common/refusal';
import { occurrencesIn } from '../../expression/walk';
import { implicitResidual } from '../equation';
import { predecessors, readAcrossTime } from '../graph';
import { equationOf, unlaggedInputs, type Model, type ModelEquation } from '../model';
import { feedbackNodes, peel } from '../structure';
import { compileChain, compileFeedbackSweep, compileGaussSeidel, type Sweep } from './compile/kernels';
import { systemOf, type System } from './stacked/system';
import { unknownsOf, type Unknowns } from './unknowns';

/** Equations that are evaluated once, in order. */
interface Chain {
  type: 'chain';
  equations: readonly ModelEquation[];
  compiled: () => ReturnType<typeof compileChain>;
}

/** Its equations are in causal order, given the feedback variables, which come last. */
export interface Block extends Unknowns {
  type: 'block';
  feedback: Int32Array;
  inFileOrder: readonly ModelEquation[];
  feedbackSweep: () => Sweep;
  gaussSeidel: () => Sweep;
  system: () => System;
}

/** A model in solving order. Code is compiled on first use. */
export interface Program {
  stages: (Chain | Block)[];
  /** The endogenous variables that have a lead. */
  withLeads: readonly string[];
  /** The equations that must be solved for all periods at once. The others can follow period by period. */
  stacked: () => System;
  whole: () => System;
}

const chainOf = (model: Model, equations: ModelEquation[]): Chain => ({
  type: 'chain',
  equations,
  compiled: once(() => compileChain(model, equations)),
});

function blockOf(model: Model, inFileOrder: ModelEquation[]): Block {
  const inputs = unlaggedInputs(inFileOrder);
  const feedback = feedbackNodes(inputs);
  const equations = [...peel(inputs, new Set(feedback)), ...feedback].map((node) => inFileOrder[node]);
  const unknowns = unknownsOf(model, equations);
  return {
    type: 'block',
    ...unknowns,
    feedback: unknowns.slots.subarray(equations.length - feedback.length),
    inFileOrder,
    feedbackSweep: once(() => compileFeedbackSweep(model, equations, feedback.length)),
    gaussSeidel: once(() => compileGaussSeidel(model, inFileOrder)),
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
  const all = stages.flatMap(({ equations }) => equations);
  const whole = once(() => systemOf(model, all));
  const stacked = once(() => {
    const roots = withLeads.length > 0 ? withLeads : model.structure.core;
    const members = new Set([...roots, ...predecessors(model, roots)]);
    const equations = all.filter(({ variable }) => members.has(variable));
    return equations.length === all.length ? whole() : systemOf(model, equations);
  });
  const program = { stages, withLeads, stacked, whole };
  programs.set(model, program);
  return program;
}

/** Refuses an implicit equation that reads nothing of its own block. */
export function checkImplicit({ stages }: Program): void {
  for (const stage of stages) {
    if (stage.type !== 'block' || !stage.hasImplicit) continue;
    const members = new Set(stage.equations.map(({ variable }) => variable));
    for (const equation of stage.equations) {
      const residual = implicitResidual(equation);
      if (!residual || occurrencesIn(residual).some(({ name, offset }) => offset === 0 && members.has(name))) continue;
      const { variable } = equation;
      throw new Refusal(
        `${variable} cannot move its equation in the same period: it is not in it, nor in any equation that feeds it without a lag. Name another variable before the colon.`,
        { variable },
      );
    }
  }
}
