import { z } from 'zod';
import { datatypes, datatypeSchema } from '../../datatypes';
import { captionFields, requestSchema, yearFields } from '../request';

/** A row shows a variable, or a formula of other rows. With neither, it is a heading. */
const rowSchema = z.strictObject({
  /** What formulas call it, such as "A". It stays when rows are moved. */
  id: z.string().trim().toUpperCase().optional(),
  label: z.string().optional(),
  variable: z.string().trim().toUpperCase().optional(),
  formula: z.string().optional(),
  /** Of the scenario itself. The table's own datatype says whether that is shown, or how it differs. */
  datatype: datatypeSchema.default(datatypes.outlook),
  denominator: z.string().optional(),
  /** Of a formula. A sum of rows has theirs. */
  unit: z.string().optional(),
  decimals: z.int().min(0).max(12).optional(),
  indent: z.int().min(0).max(3).optional(),
  bold: z.boolean().optional(),
});

export const rowsSchema = z.array(rowSchema).min(1).max(500);

export const layoutSchema = requestSchema('layout', {
  ...captionFields,
  ...yearFields,
  /** A table that is saved with the model, or a ready one. */
  name: z.string().optional(),
  rows: rowsSchema.optional(),
  datatype: datatypeSchema.default(datatypes.outlook),
  chunk: z.int().min(1).optional(),
});

export type LayoutRow = z.output<typeof rowSchema>;
export type LayoutRequest = z.output<typeof layoutSchema>;
