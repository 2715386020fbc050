import { termKey } from '../../../expression/print';
import { binary, call, negate, number, variable, type Expression, type VariableNode } from '../../../expression/tree';
import { childrenOf, mapChildren } from '../../../expression/walk';
import { Heap } from '../../../numeric/wasm/heap';
import { opcodes } from '../../../numeric/wasm/instructions';
import type { Module } from '../../../numeric/wasm/module';
import { fixSwitchName, fixValueName } from '../../companions';
import { implicitResidual, isDamped, unfixedPart, type Equation } from '../../equation';
import type { Model } from '../../model';
import { KernelWriter, workEntry, type Kernel } from './writer';

/** Values lie in one array, a row of all variables for each period. A kernel's `row` is that of the longest lag. */
const writerFor = ({ maxLag, variables, slots }: Model): KernelWriter =>
  new KernelWriter(({ name, offset }) => (offset + maxLag) * variables.length + (slots.get(name) ?? NaN));

/** An equation as it is compiled: what it gives where it is free, and where its variable is fixed. */
interface Formula {
  own: VariableNode;
  free: Expression;
  fix?: { share: VariableNode; value: Expression };
}

function rightSideOf(equation: Equation): Formula {
  const [name, unfixed] = [equation.variable, unfixedPart(equation)];
  const fix = unfixed && { share: variable(fixSwitchName(name)), value: variable(fixValueName(name)) };
  return { own: variable(name), free: unfixed ?? equation.right, fix };
}

/** The right side less the variable. Of an implicit equation it is −r itself, which V − r would round away. */
function gapOf(equation: Equation): Formula {
  const { own, free, fix } = rightSideOf(equation);
  const implicit = implicitResidual(equation);
  return {
    own,
    free: implicit ? negate(implicit) : binary('-', free, own),
    fix: fix && { ...fix, value: binary('-', fix.value, own) },
  };
}

/** The gap as one tree, to be differentiated. */
export function gapExpression(equation: Equation): Expression {
  const { free, fix } = gapOf(equation);
  if (!fix) return free;
  const weighted = (share: Expression, part: Expression) => call('RECODE', share, binary('*', share, part), number(0));
  return binary('+', weighted(binary('-', number(1), fix.share), free), weighted(fix.share, fix.value));
}

function write(writer: KernelWriter, { free, fix }: Formula): void {
  writer.value(free);
  if (fix) writer.blend(fix.share, fix.value);
}

/** Evaluates each equation once, in order, unless the working array is 0 at its slot. */
export function compileChain(model: Model, equations: readonly Equation[]): Module<{ run: Kernel }> {
  const writer = writerFor(model);
  writer.kernel('run', equations.map(rightSideOf), (formula) =>
    writer.unlessZero(workEntry(model.slots.get(formula.own.name) ?? NaN), () =>
      writer.assign(formula.own, () => write(writer, formula)),
    ),
  );
  return writer.compile();
}

/** One sweep of a block, and what stays the same between the sweeps of a period. */
export interface Sweep {
  module: Module<{ prepare: Kernel; sweep: Kernel }>;
  workSize: number;
}

/** Moves the parts that no member of the block changes into the working array, after `reserved` entries. */
function compileSweep(
  model: Model,
  formulas: Formula[],
  reserved: number,
  statement: (writer: KernelWriter, formula: Formula, i: number) => void,
): Sweep {
  const members = new Set(formulas.map(({ own }) => own.name));
  const hoisted: Expression[] = [];
  const hoist = (node: Expression): Expression =>
    childrenOf(node.type === 'negation' ? node.operand : node).length === 0
      ? node
      : workEntry(reserved + hoisted.push(node) - 1);

  /** Gives nothing for a tree that stays the same as a whole. */
  function varying(node: Expression): Expression | undefined {
    if (node.type === 'number') return undefined;
    if (node.type === 'variable') return node.offset === 0 && members.has(node.name) ? node : undefined;
    if (node.type === 'binary') {
      const left = varying(node.left);
      const right = varying(node.right);
      return (left ?? right) && binary(node.operator, left ?? hoist(node.left), right ?? hoist(node.right));
    }
    const children = childrenOf(node).map(varying);
    let next = 0;
    return children.some(Boolean) ? mapChildren(node, (child) => children[next++] ?? hoist(child)) : undefined;
  }

  const writer = writerFor(model);
  writer.kernel('sweep', formulas, (formula, i) =>
    statement(writer, { ...formula, free: varying(formula.free) ?? hoist(formula.free) }, i),
  );
  writer.kernel('prepare', hoisted, (node, i) =>
    writer.assign(workEntry(reserved + i), () => writer.value(node), true),
  );
  return { module: writer.compile(), workSize: reserved + hoisted.length };
}

/** Evaluates all but the last `feedback` equations, and writes the gaps of those into the working array. */
export function compileFeedbackSweep(model: Model, equations: readonly Equation[], feedback: number): Sweep {
  const recursive = equations.length - feedback;
  const formulas = equations.map((equation, i) => (i < recursive ? rightSideOf : gapOf)(equation));
  return compileSweep(model, formulas, feedback, (writer, formula, i) =>
    writer.assign(i < recursive ? formula.own : workEntry(i - recursive), () => write(writer, formula)),
  );
}

/** The working array begins with the damping of flagged equations, and of the others. */
export const compileGaussSeidel = (model: Model, equations: readonly Equation[]): Sweep =>
  compileSweep(model, equations.map(rightSideOf), 2, (writer, formula, i) =>
    writer.assign(formula.own, () => {
      const share = workEntry(isDamped(equations[i]) ? 0 : 1);
      write(writer, formula);
      writer.value(share).emit(opcodes['*']);
      writer.value(binary('*', binary('-', number(1), share), formula.own)).emit(opcodes['+']);
    }),
  );

/** Both kernels fill the working array: with each equation's gap, and with each one's slopes in turn. */
export function compileSystem(
  model: Model,
  equations: readonly Equation[],
  slopes: readonly Expression[][],
): Module<{ gaps: Kernel; slopes: Kernel }> {
  const writer = writerFor(model);
  let next = 0;
  writer.kernel('gaps', equations.map(gapOf), (formula, i) =>
    writer.assign(workEntry(i), () => write(writer, formula)),
  );
  writer.kernel('slopes', slopes, (row) => {
    writer.share(row);
    for (const slope of row) writer.assign(workEntry(next++), () => writer.value(slope));
  });
  return writer.compile();
}

/** An equation's right side as a function of the values of `terms`. */
export function compileFunction(equation: Equation, terms: readonly VariableNode[]): (values: Float64Array) => number {
  const indexes = new Map(terms.map((term, i) => [termKey(term), i]));
  const writer = new KernelWriter((term) => indexes.get(termKey(term)) ?? NaN);
  writer.kernel('run', [rightSideOf(equation)], (formula) => writer.assign(workEntry(0), () => write(writer, formula)));
  const heap = new Heap();
  const { run } = heap.link(writer.compile<'run'>());
  const [inputs, result] = [heap.floats(terms.length), heap.floats(1)];
  return (values) => {
    heap.enter();
    inputs.set(values);
    run(inputs.byteOffset, result.byteOffset);
    return result[0];
  };
}
