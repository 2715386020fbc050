import { z } from 'zod';

/** What a variable with a lead is taken to do after the last period. */
const terminalRules = ['data', 'level', 'growth', 'gap'] as const;

export type TerminalRule = (typeof terminalRules)[number];

/** A job's `solver`, and the options that a model keeps. */
export const solverSettingsSchema = z.strictObject({
  method: z.enum(['auto', 'gaussSeidel', 'newton', 'stackedNewton']).optional(),
  tolerance: z.number().positive().optional(),
  smallValue: z.number().nonnegative().optional(),
  maxIterations: z.int().min(1).optional(),
  damping: z.number().positive().max(2).optional(),
  newtonDamping: z.number().positive().max(2).optional(),
  /** A pattern of the variables that are tested for convergence. */
  converge: z.string().optional(),
  startFromPrevious: z.boolean().optional(),
  /** One rule for all, or rules by pattern, of which the first that matches counts. */
  terminal: z.union([z.enum(terminalRules), z.record(z.string(), z.enum(terminalRules))]).optional(),
  horizonCheck: z.boolean().optional(),
});

export type SolverSettings = z.infer<typeof solverSettingsSchema>;

export type SolverOptions = Required<Omit<SolverSettings, 'converge' | 'terminal'>> & {
  /** The variables that are tested for convergence; all, if it is left out. */
  tested?: readonly string[];
  /** The variables with leads whose terminal rule is not `data`. */
  terminal?: ReadonlyMap<string, TerminalRule>;
};

export const defaultSolverOptions: SolverOptions = {
  method: 'auto',
  tolerance: 1e-7,
  smallValue: 0.01,
  maxIterations: 200,
  damping: 1,
  newtonDamping: 1,
  startFromPrevious: false,
  horizonCheck: true,
};
