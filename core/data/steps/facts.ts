import { z } from 'zod';
import { counted } from '../../common/words';
import type { ColumnFacts } from '../table';
import { variableKinds } from '../variable-kinds';
import { columnName, defineStep } from './step-type';

/** What is left out stays as it is, and what is empty is cleared. */
const stated = z.strictObject({
  name: columnName,
  description: z.string().optional(),
  unit: z.string().optional(),
  kind: z.enum([...variableKinds, '']).optional(),
});

/** `series` is the column that names a long table's variables. */
const schema = z.strictObject({
  type: z.literal('facts'),
  variables: z.array(stated).min(1),
  series: columnName.optional(),
});

function restated<Old extends ColumnFacts>(
  old: Old,
  { description = old.description, unit = old.unit, kind = old.kind }: z.infer<typeof stated>,
): Old {
  return {
    ...old,
    description: description?.trim() || undefined,
    unit: unit?.trim() || undefined,
    kind: kind || undefined,
  };
}

export const factsStep = defineStep(schema, {
  words: ({ variables }) =>
    `Describe ${variables.length > 1 ? counted(variables.length, 'variable') : variables[0].name}`,
  apply(table, { variables, series }) {
    const byName = new Map(variables.map((one) => [one.name, one]));
    const columns = table.columns.map((column) => {
      const own = byName.get(column.name);
      if (column.name !== series) return own ? restated(column, own) : column;
      const renewed = variables.map(
        (one) => [one.name, restated(column.seriesFacts?.get(one.name) ?? {}, one)] as const,
      );
      return { ...column, seriesFacts: new Map([...(column.seriesFacts ?? []), ...renewed]) };
    });
    return { ...table, columns };
  },
  merge(last, next) {
    if (last.series !== next.series) return undefined;
    const byName = new Map(last.variables.map((one) => [one.name, one]));
    for (const one of next.variables) byName.set(one.name, { ...byName.get(one.name), ...one });
    return { ...next, variables: [...byName.values()] };
  },
  isQuick: true,
});
