import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { filledDown } from '../columns';
import type { Column, Table } from '../table';
import { columnName, defineStep } from './step-type';

/** A column that a newer file no longer has is passed over. */
function changeColumn(table: Table, name: string, change: (column: Column) => Column): Table {
  return { ...table, columns: table.columns.map((column) => (column.name === name ? change(column) : column)) };
}

export const fillStep = defineStep(z.strictObject({ type: z.literal('fill'), column: columnName }), {
  words: ({ column }) => `Repeat each ${column} down its rows`,
  apply: (table, { column }) => changeColumn(table, column, filledDown),
});

/** As earlier projects hold it. New ones have the step `facts`. */
const describe = z.strictObject({
  type: z.literal('describe'),
  column: columnName,
  description: z.string(),
  unit: z.string(),
});

export const describeStep = defineStep(describe, {
  words: ({ column }) => `Describe ${column}`,
  apply: (table, { column, description, unit }) =>
    changeColumn(table, column, (old) => ({
      ...old,
      description: description.trim() || undefined,
      unit: unit.trim() || undefined,
    })),
  merge: (last, next) => (last.column === next.column ? next : undefined),
  isQuick: true,
});

const rename = z.strictObject({ type: z.literal('rename'), column: columnName, to: z.string().trim().min(1) });

export const renameStep = defineStep(rename, {
  words: ({ column, to }) => `Rename ${column} to ${to}`,
  apply(table, { column, to }) {
    const names = table.columns.map(({ name }) => name);
    if (to !== column && names.includes(column) && names.includes(to))
      throw new Refusal(`There is already a column "${to}".`, { field: 'name' });
    return changeColumn(table, column, (old) => ({ ...old, name: to }));
  },
  renames: ({ column, to }, name) => (name === column ? to : name),
  isQuick: true,
});

export const removeStep = defineStep(z.strictObject({ type: z.literal('remove'), column: columnName }), {
  words: ({ column }) => `Remove ${column}`,
  apply(table, { column: name }) {
    const columns = table.columns.filter((column) => column.name !== name);
    if (columns.length === 0) throw new Refusal('A data set must keep at least one column.');
    return { ...table, columns };
  },
  isQuick: true,
});
