import { z } from 'zod';
import { byName } from '../../common/by-name';
import { Refusal } from '../../common/refusal';
import { saveModelSchema } from '../../job/fields';
import type { DesignColumn } from '../formula/design';
import { lagTerm } from '../formula/term-names';

/** What `selection` and `panel-breaks` jobs have in common, beside their searches. */
export const equationFields = {
  formula: z.string().min(1),
  ar: z
    .array(z.int().min(1))
    .refine((lags) => new Set(lags).size === lags.length, 'a lag is listed twice')
    .default([]),
  /** Whether the left side is a natural logarithm, so that sizes read as per cent. Told from the formula by default. */
  logged: z.boolean().optional(),
  /** The user's words on each break, by term. They change no figure. */
  notes: byName(z.string()).default({}),
  saveModel: saveModelSchema,
};

export const isLogged = (response: DesignColumn, stated?: boolean): boolean =>
  stated ?? (response.expression.type === 'call' && response.expression.name === 'LOG');

export function refuseLagClash(lags: readonly number[], terms: readonly { name: string }[]): void {
  const clash = terms.find(({ name }) => lags.some((lag) => lagTerm(lag) === name));
  if (!clash) return;
  throw new Refusal(`The column "${clash.name}" has the name of a lag of the outcome. Rename it, or drop that lag.`, {
    field: 'ar',
    variable: clash.name,
  });
}
