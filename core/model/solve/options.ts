import { z } from 'zod';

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
});

export type SolverSettings = z.infer<typeof solverSettingsSchema>;

export type SolverOptions = Required<Omit<SolverSettings, 'converge'>> & {
  /** The variables that are tested for convergence; all, if it is left out. */
  tested?: readonly string[];
};

export const defaultSolverOptions: SolverOptions = {
  method: 'auto',
  tolerance: 1e-7,
  smallValue: 0.01,
  maxIterations: 200,
  damping: 1,
  newtonDamping: 1,
  startFromPrevious: false,
};
