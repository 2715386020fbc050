import { Refusal } from '../common/refusal';
import { withColumns, type Frame } from '../data/frame';
import type { Span } from '../data/period';
import { evaluate, type Read } from '../expression/evaluate';
import { isolate, timesUnlagged } from '../expression/isolate';
import { variable, type Expression, type VariableNode } from '../expression/tree';
import { addFactorNameIn, addFactorOf, fixSwitchName, hasCompanion } from './companions';
import { activePart, implicitResidual, unfixedPart, type Equation } from './equation';
import { equationOf, type Model } from './model';
import { compileFunction } from './solve/compile/kernels';

const readAt =
  (frame: Frame, t: number): Read =>
  (name, offset) =>
    frame.columns.get(name)?.[t + offset] ?? NaN;

function along({ start, end }: Span, value: (t: number) => number): Float64Array {
  return new Float64Array(Math.max(0, end - start + 1)).map((_, i) => value(start + i));
}

export interface EquationFunction {
  terms: readonly VariableNode[];
  /** The right side, given a value for each of `terms`. */
  at(values: Float64Array): number;
}

const functions = new WeakMap<Equation, EquationFunction>();

/** One equation as a compiled function of its terms. */
export function equationFunction(model: Model, name: string): EquationFunction {
  const equation = equationOf(model, name);
  if (implicitResidual(equation)) {
    throw new Refusal(
      `The equation of ${name} is implicit, so it has no right side to split into terms. Ask which shocks move ${name} instead.`,
      { variable: name },
    );
  }
  let compiled = functions.get(equation);
  if (!compiled) {
    compiled = { terms: equation.terms, at: compileFunction(equation, equation.terms) };
    functions.set(equation, compiled);
  }
  return compiled;
}

/** The frame's value less the equation's right side, for each period of the span; NaN where either is undefined. */
export function residuals(model: Model, frame: Frame, name: string, span: Span): Float64Array {
  const equation = equationOf(model, name);
  const implicit = implicitResidual(equation);
  return along(span, (t) => {
    const read = readAt(frame, t);
    const isFixed = model.fixable.has(name) && read(fixSwitchName(name), 0) !== 0;
    return implicit && !isFixed ? evaluate(implicit, read) : read(name, 0) - evaluate(activePart(equation, read), read);
  });
}

/** Solves an equation, unfixed, for its add factor. Gives nothing if it has none, or has it twice. */
export function solvedForAddFactor(equation: Equation): Expression | undefined {
  const unfixed = unfixedPart(equation) ?? equation.right;
  const addFactor = addFactorNameIn(equation);
  return timesUnlagged(unfixed, addFactor) === 1 ? isolate(addFactor, unfixed, variable(equation.variable)) : undefined;
}

/**
 * The add factor at which a variable's unfixed equation holds. Its add-factor equation gives that, except that it
 * leaves out `V_J` and `V_JR`, and has no value for the DLOG of a negative series.
 */
function addFactorFinder(model: Model, name: string): ((read: Read) => number) | undefined {
  const equation = equationOf(model, name);
  const stated = model.addFactorEquations.get(addFactorNameIn(equation))?.right;
  const adjusted = hasCompanion(model, name, 'shift') || hasCompanion(model, name, 'relativeShift');
  const formula = stated && !adjusted ? stated : (solvedForAddFactor(equation) ?? stated);
  if (!formula) return undefined;
  return (read) => {
    const value = evaluate(formula, read);
    return Number.isFinite(value) || formula !== stated
      ? value
      : evaluate(solvedForAddFactor(equation) ?? stated, read);
  };
}

/** For each period of the span, the add factor at which the unfixed equation holds on the frame; NaN where none does. */
export function addFactorsThatFit(model: Model, frame: Frame, name: string, span: Span): Float64Array {
  const addFactor = addFactorFinder(model, name);
  if (!addFactor)
    throw new Refusal(`The equation of ${name} has no add factor. Give it the flag ADD.`, { variable: name });
  return along(span, (t) => addFactor(readAt(frame, t)));
}

function isZeroIn(values: Float64Array, { start, end }: Span): boolean {
  for (let t = start; t <= end; t++) if (values[t]) return false;
  return true;
}

/** Sets the add factors of fixed variables so that unfixing them would leave their paths as they are. */
export function refreshAddFactors(
  model: Model,
  frame: Frame,
  span: Span,
  names: Iterable<string> = model.fixable,
): Frame {
  const changed: [string, Float64Array][] = [];
  let zeros: Float64Array | undefined;
  for (const name of names) {
    const dummy = frame.columns.get(fixSwitchName(name));
    if (dummy && dummy !== zeros && isZeroIn(dummy, span)) zeros = dummy;
    if (!dummy || dummy === zeros) continue;
    const series = addFactorOf(model, name) ?? '';
    const addFactor = model.addFactorEquations.has(series) && addFactorFinder(model, name);
    if (!addFactor) continue;
    let values: Float64Array | undefined;
    for (let t = span.start; t <= span.end; t++) {
      const value = dummy[t] === 0 ? NaN : addFactor(readAt(frame, t));
      if (!Number.isFinite(value)) continue;
      values ??= frame.columns.get(series)?.slice() ?? new Float64Array(dummy.length);
      values[t] = value;
    }
    if (values) changed.push([series, values]);
  }
  return changed.length > 0 ? withColumns(frame, changed) : frame;
}
