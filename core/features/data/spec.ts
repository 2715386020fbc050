import { z } from 'zod';
import { readOptionsSchema } from '../../data/reference';
import { rulesOf, stepSchema } from '../../data/steps/step';
import type { Table } from '../../data/table';
import { itemId } from '../../engine/feature';

const originSchema = z.looseObject({
  file: z.string(),
  size: z.number().optional(),
  sha256: z.string().optional(),
  importedAt: z.string().optional(),
  /** The user's corrections, which a newer file is read with too. */
  options: readOptionsSchema.optional(),
});

/** A data set starts from a file or from another data set, its `base`, and goes through its steps. */
export const dataSpecSchema = z.object({
  origin: originSchema.optional(),
  base: itemId.optional(),
  /** The estimate whose rows, fitted values and residuals it starts from instead. */
  fitOf: itemId.optional(),
  steps: z.array(stepSchema).optional(),
});

export type DataSpec = z.infer<typeof dataSpecSchema>;
export type Origin = z.infer<typeof originSchema>;

export interface DataSet extends Table {
  /** The table as it was imported, once steps have changed it. Their common columns are stored only once. */
  source?: Table;
  /** Its warnings. The user has seen them here, so they are not repeated on every estimate. */
  remarks?: string[];
}

export const joinedIn = (spec: DataSpec): number[] =>
  spec.steps?.flatMap((step) => rulesOf(step).inputs?.(step) ?? []) ?? [];

export const plainTable = ({ rows, columns, warnings, remarks = warnings, objects }: DataSet): Table => ({
  rows,
  columns,
  warnings: remarks,
  ...(objects !== undefined && { objects }),
});

export const dataSetOf = (table: Table, source?: Table): DataSet => ({
  ...plainTable({ ...table, objects: table.objects ?? source?.objects }),
  warnings: [],
  remarks: table.warnings,
  source,
});
