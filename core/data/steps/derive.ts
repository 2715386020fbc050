import { z } from 'zod';
import { columnsOf, labelled, polynomialColumns, type LabelledExpression } from '../../expression/r-expression';
import { parseRSyntax } from '../../expression/r-syntax';
import { absentLevelWarnings, computeColumn } from '../compute';
import { describeRow, indexPanel, indexSeries, unevenSpacing, type PanelIndex } from '../panel-index';
import type { NumberColumn, Table } from '../table';
import { layoutFields, withNewSeries, type Made } from './new-series';
import { columnName, defineStep } from './step-type';

const schema = z.strictObject({
  type: z.literal('derive'),
  name: columnName,
  formula: z.string(),
  ...layoutFields,
});

function indexFor(table: Table, { time, unit }: z.infer<typeof schema>): PanelIndex | undefined {
  if (time === undefined) return undefined;
  return unit === undefined ? indexSeries(table, time) : indexPanel(table, [unit, time]);
}

/** Adds a column by formula. Where the formula has no value, as at the logarithm of 0, the cell is left empty. */
function derive(table: Table, step: z.infer<typeof schema>, parts: LabelledExpression[]): Made {
  const expressions = parts.map(({ expression }) => expression);
  const index = expressions.flatMap(columnsOf).some((column) => column.offset !== 0)
    ? indexFor(table, step)
    : undefined;
  const warnings = index ? unevenSpacing(index.periods) : [];
  const columns = parts.map(({ label, expression }, j): NumberColumn => {
    const name = step.name.trim() + (parts.length > 1 ? j + 1 : '');
    const { values, fault } = computeColumn(table, expression, index, 'formula');
    if (fault) {
      const where = index ? describeRow(index, fault.row) : `row ${fault.row + 1}`;
      warnings.push(`"${name}" is left empty where the formula has no value. At ${where} it ${fault.reason}.`);
    }
    const description = parts.length > 1 ? label : step.formula.trim() === name ? undefined : step.formula;
    return { name, type: 'number', values: values.map((value) => (Number.isFinite(value) ? value : NaN)), description };
  });
  return { columns, warnings: [...warnings, ...absentLevelWarnings(table, expressions)] };
}

export const deriveStep = defineStep(schema, {
  words: ({ name, formula }) => `${name} = ${formula}`,
  apply(table, step) {
    const syntax = parseRSyntax(step.formula);
    const parts = polynomialColumns(syntax) ?? [labelled(syntax)];
    const read = columnsOf(parts[0].expression).map(({ name }) => name);
    return withNewSeries(table, step, read, (wide) => derive(wide, step, parts));
  },
});
