import { z } from 'zod';
import { byName } from '../../common/by-name';
import { variableKinds } from '../../data/variable-kinds';
import type { ModelDocument } from '../document';

const statedVariableSchema = z.strictObject({
  kind: z.enum(variableKinds).optional(),
  /** Its description is the user's, and is never replaced by a plainer one. */
  described: z.boolean().optional(),
  unit: z.string().trim().optional(),
  /** The GDP in its own prices and currency. Empty, it has none. */
  of: z.string().trim().toUpperCase().optional(),
});

/** What the user has said of a model's variables. It is never guessed over. */
export const statedFactsSchema = z.strictObject({
  /** The `of` of every amount that has none. */
  gdp: z.string().trim().toUpperCase().optional(),
  /** Whether quarterly or monthly flows are held at annual rates, as in the United States. */
  annualRates: z.boolean().optional(),
  variables: byName(statedVariableSchema).optional(),
});

export type StatedFacts = z.output<typeof statedFactsSchema>;

export const statedFactsOf = ({ own }: ModelDocument): StatedFacts =>
  statedFactsSchema.safeParse(own.get('facts')).data ?? {};

/** Lays facts over those that were stated before. */
export function withFacts(document: ModelDocument, facts: StatedFacts): ModelDocument {
  const before = statedFactsOf(document);
  const variables = new Map(Object.entries(before.variables ?? {}));
  for (const [written, stated] of Object.entries(facts.variables ?? {})) {
    const name = written.trim().toUpperCase();
    variables.set(name, { ...variables.get(name), ...stated });
  }
  const merged = { ...before, ...facts, variables: Object.fromEntries(variables) };
  return { ...document, own: new Map(document.own).set('facts', merged) };
}
