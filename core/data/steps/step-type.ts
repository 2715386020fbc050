import { z } from 'zod';
import type { Table } from '../table';

export const columnName = z.string().min(1);

/** The one to keep, where a table mixes several. By default it is the commonest. */
export const keptFrequency = z.enum(['annual', 'quarterly', 'monthly']).optional();

/** The data sets that steps join, by their ids. */
export type Others = ReadonlyMap<number, { name: string; table: Table }>;

/** All that the rest needs to know of one type of step. */
export interface StepRules<Step> {
  /** `nameOf` gives the name of another data set. */
  words(step: Step, nameOf: (id: number) => string): string;
  apply(table: Table, step: Step, others: Others): Table;
  /** The other data sets that it reads. */
  inputs?(step: Step): number[];
  /** One step in place of two, where the second only carries on the first. */
  merge?(last: Step, next: Step): Step | undefined;
  /** The name that a column has afterwards. */
  renames?(step: Step, column: string): string;
  /** It touches a column or two, and needs no thread of its own. */
  isQuick?: boolean;
}

export const defineStep = <Schema extends z.ZodObject>(schema: Schema, rules: StepRules<z.infer<Schema>>) => ({
  schema,
  ...rules,
});
