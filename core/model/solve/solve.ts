import type { Frame } from '../../data/frame';
import type { Span } from '../../data/period';
import type { ModelDocument } from '../document';
import { readAcrossTime } from '../graph';
import { compileModel, type Model } from '../model';
import { selectVariables } from '../select';
import { defaultSolverOptions, type SolverOptions, type SolverSettings, type TerminalRule } from './options';
import { Simulator, type SimulatorSettings } from './simulator';
import type { SolveLog } from './window-solver';

export type { IterationTrace } from './failure';
export type { SolveLog };

function terminalRulesOf(document: ModelDocument, asked: SolverSettings['terminal']): SolverOptions['terminal'] {
  if (asked === undefined || asked === 'data') return undefined;
  const patterns = Object.entries(typeof asked === 'string' ? { '#ENDO': asked } : asked).map(([pattern, rule]) => ({
    names: new Set(selectVariables(document, pattern)),
    rule,
  }));
  const rules = new Map<string, TerminalRule>();
  for (const name of readAcrossTime(compileModel(document.equations), 1)) {
    const rule = patterns.find(({ names }) => names.has(name))?.rule ?? 'data';
    if (rule !== 'data') rules.set(name, rule);
  }
  return rules;
}

/** A job's settings over the model's own, over the defaults. */
export function solverOptions(document: ModelDocument, asked: SolverSettings = {}): SolverOptions {
  const given = (settings: SolverSettings): SolverSettings =>
    Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
  const { converge, terminal, ...options } = { ...given(document.solver), ...given(asked) };
  return {
    ...defaultSolverOptions,
    ...options,
    tested: converge?.trim() ? selectVariables(document, converge) : undefined,
    terminal: terminalRulesOf(document, terminal),
  };
}

interface SolveSettings extends SimulatorSettings {
  /** The first period that can differ from a solution, where the frame is a solved one with changes. */
  from?: number;
  /** Looks for a `shortHorizon`, unless the options say not to. */
  checkHorizon?: boolean;
}

interface Solved {
  frame: Frame;
  log: SolveLog;
  /** The variable that shows most that the window is too short for the leads. */
  shortHorizon?: string;
}

/**
 * Solves the window, and gives a frame that shares its unchanged columns with the first. Without a `parent` it is a
 * baseline, for which the terminal rule `gap` means `data`. A failure is refused.
 */
export function solve(
  model: Model,
  frame: Frame,
  window: Span,
  options: SolverOptions,
  settings: SolveSettings = {},
): Solved {
  const rules = [...(options.terminal ?? [])].filter(([, rule]) => settings.parent || rule !== 'gap');
  const simulator = new Simulator(model, frame, window, { ...options, terminal: new Map(rules) }, settings);
  try {
    // An exogenous variable with a lead is read before the period in which it changes.
    const log = simulator.solve(settings.from === undefined ? undefined : settings.from - model.maxLead);
    const solved = simulator.toFrame();
    const shortHorizon = settings.checkHorizon && options.horizonCheck ? simulator.shortHorizon() : undefined;
    return { frame: solved, log, shortHorizon };
  } finally {
    simulator.release();
  }
}
