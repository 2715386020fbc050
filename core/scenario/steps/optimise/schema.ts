import { z } from 'zod';
import { byName } from '../../../common/by-name';
import { datatypes, datatypeSchema } from '../../datatypes';
import { spanFields } from '../../periods';
import { stepObject } from '../kind';

/** As `against`: the solution that the scenario is built on. */
export const builtOn = '#parent';

const targetSchema = z.strictObject({
  variable: z.string(),
  /** Of a series, only its periods count. */
  target: z.union([z.number(), byName(z.number().nullable())]).default(0),
  weight: z.number().default(1),
  datatype: datatypeSchema.default(datatypes.level),
  against: z.string().default('baseline'),
  denominator: z.string().optional(),
});

const instrumentSchema = z.strictObject({
  /** An exogenous or a fixable variable, or several with their weights. */
  move: z.union([z.string(), byName(z.number())]),
  ...spanFields,
  min: z.number().optional(),
  max: z.number().optional(),
  changeWeight: z.number().default(0),
  /** Its changes count in per cent of its path before the policy, as suits an amount that grows. */
  relative: z.boolean().optional(),
});

export const optimiseSchema = stepObject({
  optimise: z.array(targetSchema),
  instruments: z.array(z.union([z.string(), instrumentSchema])),
  ...spanFields,
  discount: z.number().default(1),
  persist: z.boolean().default(true),
  tolerance: z.number().positive().default(1e-6),
  maxIterations: z.int().min(1).default(50),
});

export type OptimiseStep = z.output<typeof optimiseSchema>;
export type PolicyTarget = z.output<typeof targetSchema>;
export type PolicyInstrument = z.output<typeof instrumentSchema>;

export const targetFor = (variable: string): PolicyTarget => targetSchema.parse({ variable });

export const instrumentsIn = ({ instruments }: OptimiseStep): PolicyInstrument[] =>
  instruments.map((one) => (typeof one === 'string' ? { move: one, changeWeight: 0 } : one));

export const againstInWords = ({ against }: PolicyTarget): string => (against === builtOn ? 'its path' : against);

export const movedBy = ({ move }: PolicyInstrument): [name: string, weight: number][] =>
  typeof move === 'string' ? [[move, 1]] : Object.entries(move);
