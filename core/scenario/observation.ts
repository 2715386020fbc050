import { z } from 'zod';
import { byName } from '../common/by-name';
import { spanFields } from './periods';

/** Values by variable and period. An empty cell says nothing. */
export const seriesByName = byName(byName(z.number().nullable()));

/** What may move to hit a target: all add factors, or variables, of which several may move together by weights. */
export const instrumentsSchema = z.union([z.literal('auto'), z.array(z.union([z.string(), byName(z.number())]))]);

/** How far each instrument usually moves, or the periods whose residuals tell that for an add factor. */
export const sigmaFields = {
  sigma: byName(z.number().min(0)).optional(),
  history: z.strictObject(spanFields).optional(),
};

export interface InstrumentChoice extends z.output<z.ZodObject<typeof sigmaFields>> {
  instruments: z.output<typeof instrumentsSchema>;
}

/** The outturns that one step took, as plain data that a solution keeps. */
export interface Observation extends InstrumentChoice {
  scenario: string;
  /** By the model's own names, in the order given, and by period. */
  outturns: Record<string, Record<string, number>>;
  splice?: string;
  identities: 'meet' | 'report';
  /** Whether the solution holds them. A scenario's shock to a period that its parent observed is a counterfactual. */
  held: boolean;
}
