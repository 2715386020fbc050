import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { columnsOf, parseRExpression } from '../../expression/r-expression';
import { computeColumn } from '../compute';
import { describeRow, indexPanel, indexSeries, unevenSpacing, type PanelIndex } from '../panel-index';
import type { Column, Table } from '../table';
import { columnName, defineStep } from './step-type';

const schema = z.strictObject({
  type: z.literal('derive'),
  name: columnName,
  formula: z.string(),
  time: columnName.optional(),
  unit: columnName.optional(),
});

function indexFor(table: Table, { time, unit }: z.infer<typeof schema>): PanelIndex | undefined {
  if (time === undefined) return undefined;
  return unit === undefined ? indexSeries(table, time) : indexPanel(table, [unit, time]);
}

/** Adds a column by formula. Where the formula has no value, as at the logarithm of 0, the cell is left empty. */
function derive(table: Table, step: z.infer<typeof schema>): Table {
  const name = step.name.trim();
  if (table.columns.some((column) => column.name === name)) {
    throw new Refusal(`There is already a column "${name}". Choose another name.`, { field: 'name' });
  }
  const { expression } = parseRExpression(step.formula);
  const index = columnsOf(expression).some((column) => column.offset !== 0) ? indexFor(table, step) : undefined;
  const { values, fault } = computeColumn(table, expression, index, 'formula');

  const warnings = index ? unevenSpacing(index.periods) : [];
  if (fault) {
    const where = index ? describeRow(index, fault.row) : `row ${fault.row + 1}`;
    warnings.push(`"${name}" is left empty where the formula has no value. At ${where} it ${fault.reason}.`);
  }
  const finite = values.map((value) => (Number.isFinite(value) ? value : NaN));
  const column: Column = {
    name,
    type: 'number',
    values: finite,
    description: step.formula.trim() === name ? undefined : step.formula,
  };
  return { ...table, columns: [...table.columns, column], warnings: [...new Set([...table.warnings, ...warnings])] };
}

export const deriveStep = defineStep(schema, { words: ({ name, formula }) => `${name} = ${formula}`, apply: derive });
