import { Refusal } from '../../../common/refusal';
import { valuesOn, withColumns, type Frame } from '../../../data/frame';
import type { Span, Timeline } from '../../../data/period';
import { evaluate } from '../../../expression/evaluate';
import { variable } from '../../../expression/tree';
import { mapVariables } from '../../../expression/walk';
import { implicitResidual, printEquations, type Equation } from '../../../model/equation';
import { checkWindow, completeFrame } from '../../../model/frames';
import { compileModel, type Model } from '../../../model/model';
import { defaultSolverOptions } from '../../../model/solve/options';
import { solve } from '../../../model/solve/solve';
import { normaliseSource } from '../../../model/source/normalise';
import { withoutComments } from '../../../model/source/statements';
import { modelOf, type Setup } from '../../setup';
import { allPeriods, clippedSpan, splitTime, type Time } from '../time';

const options = { ...defaultSolverOptions, tolerance: 1e-12 };

const oldValueOf = (name: string): string => `${name}__OLD`;

/** Takes off the leading `<start end>`, and leaves the equations where they stand, for their line numbers. */
function splitCalculation(written: string): { time?: Time; source: string } {
  const text = withoutComments(written);
  const times = [...text.matchAll(/^[ \t]*<\s*[-\d][^>\n]*>?/gm)];
  const lineOf = (at: number): number => text.slice(0, at).split('\n').length;
  const late = times.find(({ index }) => text.slice(0, index).trim() !== '');
  if (late) {
    const line = lineOf(late.index);
    throw new Refusal(`Line ${line} gives a time, but a calculation has only one, at its top. Use another step.`, {
      line,
    });
  }
  if (times.length === 0) return { source: text };
  const [{ 0: time, index }] = times;
  return { time: splitTime(time.trim(), lineOf(index)).time, source: text.replace(time, ' '.repeat(time.length)) };
}

/** Worked period by period, a variable has not yet changed where it reads itself, or where any line reads ahead. */
function readingOldValues(equations: Equation[]): Model {
  const calculated = new Set(equations.map((equation) => equation.variable));
  const rewritten = equations.map((equation) => ({
    ...equation,
    right: mapVariables(equation.right, (term) => {
      const isOwn = term.offset === 0 && term.name === equation.variable && !implicitResidual(equation);
      const isOld = term.offset > 0 ? calculated.has(term.name) : isOwn;
      return isOld ? variable(oldValueOf(term.name), term.offset) : term;
    }),
  }));
  return compileModel(printEquations(rewritten));
}

/**
 * Unlike a solve, this lets a result be missing where the scenario's own solve will not need it: where an input is
 * missing, since data often begin late, and anywhere after `strictUntil`.
 */
function evaluateInOrder(model: Model, start: Frame, span: Span, setup: Setup, strictUntil: number): Frame {
  const { window } = setup;
  const isNeeded = (name: string, t: number): boolean =>
    t >= window.start && t <= window.end && modelOf(setup).slots.has(name);
  const results = new Map(model.endogenous.map((name) => [name, valuesOn(start.timeline, start, name).slice()]));
  const frame = withColumns(start, results);
  const order = [...model.structure.prologue, ...model.structure.epilogue].flatMap(
    (name) => model.equations.get(name) ?? [],
  );
  for (let t = span.start; t <= span.end; t++) {
    const read = (name: string, offset: number): number => frame.columns.get(name)?.[t + offset] ?? NaN;
    for (const equation of order) {
      const value = evaluate(equation.right, read);
      const lacksInput = (): boolean => equation.terms.some(({ name, offset }) => Number.isNaN(read(name, offset)));
      const isLost = (): boolean => isNeeded(equation.variable, t) && !Number.isNaN(read(equation.variable, 0));
      if (!Number.isFinite(value) && t <= strictUntil && (!lacksInput() || isLost())) {
        // The solver refuses it, with the input, or the function and argument, that is at fault.
        solve(compileModel(printEquations([equation])), frame, { start: t, end: t }, options);
      }
      results.get(equation.variable)?.fill(Number.isFinite(value) ? value : NaN, t, t + 1);
    }
  }
  return frame;
}

/** An open end stops where the equations' own lags and leads would leave the data. */
function spanFor({ maxLag, maxLead }: Model, time: Time, timeline: Timeline): Span {
  const { start, end } = clippedSpan(time, timeline);
  const span = { start: time.start === '-0' ? maxLag : start, end: time.end === '-1' ? end - maxLead : end };
  if (span.start <= span.end) return span;
  throw new Refusal('The data have too few periods for the lags and leads of this calculation.');
}

/** The equations as a model of their own, and the periods in which they are worked out. */
export function readCalculation(text: string, timeline: Timeline) {
  const { time = allPeriods, source } = splitCalculation(text);
  const { equations } = normaliseSource(source, timeline.frequency);
  if (equations.length === 0) return undefined;
  const written = compileModel(printEquations(equations));
  return { time, equations, written, span: spanFor(written, time, timeline) };
}

export function applyCalculation(frame: Frame, text: string, setup: Setup): Frame {
  const { timeline } = frame;
  const calculation = readCalculation(text, timeline);
  if (!calculation) return frame;
  const { time, equations, written, span } = calculation;
  checkWindow(written, timeline, span);

  const complete = completeFrame(written, frame);
  const columnsOf = (from: Frame, named = (name: string) => name) =>
    written.endogenous.map((name) => [named(name), valuesOn(timeline, from, name)] as const);
  const start = withColumns(complete, columnsOf(complete, oldValueOf));
  const model = readingOldValues(equations);
  const result =
    model.structure.core.length === 0
      ? evaluateInOrder(model, start, span, setup, time.end === '-1' ? setup.window.end : span.end)
      : solve(model, start, span, options).frame;
  return withColumns(frame, columnsOf(result));
}
