import { z } from 'zod';
import { byName } from '../../common/by-name';
import { spanFields } from '../periods';

const updateStep = z.strictObject({
  update: z.string(),
  scale: z.number().default(1),
  keepGrowth: z.boolean().default(false),
  create: z.boolean().default(true),
});

const calculateStep = z.strictObject({ calculate: z.string() });

const fixStep = z.strictObject({ fix: z.string(), ...spanFields });

const unfixStep = z.strictObject({ unfix: z.string(), ...spanFields });

const seekStep = z.strictObject({
  seek: byName(byName(z.number().nullable())),
  instruments: z.array(z.union([z.string(), byName(z.number())])),
  /** Whether the targets are levels, or distances from the solution that the earlier steps give. */
  datatype: z.enum(['level', 'diflevel', 'difpctlevel']).default('level'),
  delay: z.int().min(0).default(0),
  persist: z.boolean().default(true),
  tolerance: z.number().positive().default(1e-7),
  maxIterations: z.int().min(1).default(30),
  impulse: z.number().default(0.01),
});

export const stepSchema = z.union([updateStep, calculateStep, fixStep, unfixStep, seekStep]);

export type Step = z.output<typeof stepSchema>;
export type WrittenStep = z.input<typeof stepSchema>;
export type UpdateStep = z.output<typeof updateStep>;
export type CalculateStep = z.output<typeof calculateStep>;
export type FixStep = z.output<typeof fixStep>;
export type UnfixStep = z.output<typeof unfixStep>;
export type SeekStep = z.output<typeof seekStep>;
