import type { Frame } from '../../data/frame';
import type { Span } from '../../data/period';
import type { ModelDocument } from '../document';
import type { Model } from '../model';
import { selectVariables } from '../select';
import { defaultSolverOptions, type SolverOptions, type SolverSettings } from './options';
import { Simulator, type SimulatorSettings } from './simulator';
import type { SolveLog } from './window-solver';

export type { IterationTrace } from './failure';
export type { SolveLog };

/** A job's settings over the model's own, over the defaults. */
export function solverOptions(document: ModelDocument, asked: SolverSettings = {}): SolverOptions {
  const given = (settings: SolverSettings): SolverSettings =>
    Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
  const { converge, ...options } = { ...defaultSolverOptions, ...given(document.solver), ...given(asked) };
  return { ...options, tested: converge?.trim() ? selectVariables(document, converge) : undefined };
}

/**
 * Solves the window, and gives a frame that shares its unchanged columns with the first. `from` is the first period
 * that can differ from a solution, where the frame is a solved one with changes. A failure is refused.
 */
export function solve(
  model: Model,
  frame: Frame,
  window: Span,
  options: SolverOptions,
  settings: SimulatorSettings & { from?: number } = {},
): { frame: Frame; log: SolveLog } {
  const simulator = new Simulator(model, frame, window, options, settings);
  // An exogenous variable with a lead is read before the period in which it changes.
  const log = simulator.solve(settings.from === undefined ? undefined : settings.from - model.maxLead);
  return { frame: simulator.toFrame(), log };
}
