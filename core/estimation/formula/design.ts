import { Refusal } from '../../common/refusal';
import { findColumn, levelsOf } from '../../data/columns';
import { absentLevelWarnings, boundTo, computeColumn } from '../../data/compute';
import { describeRow, type PanelIndex } from '../../data/panel-index';
import type { NumberColumn, Table } from '../../data/table';
import { columnsOf, mapColumns, parseRExpression, type LabelledExpression } from '../../expression/r-expression';
import type { Expression } from '../../expression/tree';
import { expandTerms } from './dummies';
import { parseFormula } from './formula';

/** The left side, or one column of the right. */
export interface DesignColumn {
  /** As R prints it: `log(price/cpi)`, `regionNorth`, `x1:x2`. */
  name: string;
  /** The label of the formula's term, which several dummies share. */
  term: string;
  /** In the data's own columns, from which a model's equation is written. */
  expression: Expression;
  /** One for each row of the table, in its order. NaN is missing. Never change them in place. */
  values: Float64Array;
}

export interface Design {
  response: DesignColumn;
  /** Without the intercept. */
  columns: DesignColumn[];
  intercept: boolean;
  /** How many leading periods `lag()` and `diff()` use up. */
  longestLag: number;
  warnings: string[];
}

const mostCells = 2 ** 27;

/** An edit may since have put other numbers in it. */
const isLogical = ({ logical, values }: NumberColumn): boolean =>
  logical === true && values.every((value) => value === 0 || value === 1 || Number.isNaN(value));

function evaluated(table: Table, index: PanelIndex, field: string, given: LabelledExpression): DesignColumn {
  const { label } = given;
  const named = mapColumns(given.expression, (read) => ({ ...read, name: findColumn(table, read.name, field).name }));
  const expression = boundTo(table, named, index, field);
  const { values, fault } = computeColumn(table, expression, index, field);
  if (fault) {
    throw new Refusal(
      `The term ${label} ${fault.reason} for ${describeRow(index, fault.row)}. Correct the value, filter the row out, or change the term.`,
      { field, variable: label, period: index.periods[index.periodOf[fault.row]] },
    );
  }
  return { name: label, term: label, expression, values };
}

export const readsOtherPeriods = ({ response, columns }: Design): boolean =>
  [response, ...columns].some(({ expression }) => columnsOf(expression).some(({ offset }) => offset !== 0));

export const longestLagOf = (columns: readonly { expression: Expression }[]): number =>
  columns.flatMap(({ expression }) => columnsOf(expression)).reduce((most, read) => Math.max(most, -read.offset), 0);

/**
 * A formula's columns for every row of a filtered table. It refuses unknown columns, misplaced text, and values that
 * do not exist, such as the logarithm of 0. What to do about missing values is the estimator's choice.
 * With `ignoreIntercept`, `- 1` makes no difference to the dummies.
 */
export function buildDesign(
  table: Table,
  formulaText: string,
  index: PanelIndex,
  { ignoreIntercept = false } = {},
): Design {
  const field = 'formula';
  const evaluate = (given: LabelledExpression): DesignColumn => evaluated(table, index, field, given);
  const response = evaluate(parseFormula(formulaText).response);
  const taken = new Set([index.unitName, index.timeName, ...columnsOf(response.expression).map(({ name }) => name)]);
  const others = table.columns.map(({ name }) => name).filter((name) => !taken.has(name));
  const formula = parseFormula(formulaText, others);
  for (const { expression } of formula.components) {
    for (const { name } of columnsOf(expression)) if (!others.includes(name)) findColumn(table, name, field);
  }

  const expanded = expandTerms(formula.terms, formula.intercept || ignoreIntercept, (component) => {
    const { expression } = component;
    const column = expression.type === 'variable' ? findColumn(table, expression.name, field) : undefined;
    if (column && (column.type !== 'number' || component.categorical)) return levelsOf(column);
    if (!component.categorical) return column?.type === 'number' && isLogical(column) ? 'logical' : undefined;
    return levelsOf({ name: component.label, type: 'number', values: evaluate(component).values });
  });
  if (expanded.length * table.rows > mostCells) {
    throw new Refusal(`The formula gives ${expanded.length} columns, too many for ${table.rows} rows.`, { field });
  }
  const columns = expanded.map((column) => ({ ...evaluate(column), term: column.term }));
  const names = new Set<string>();
  for (const { name } of columns) {
    if (names.has(name)) throw new Refusal(`Two terms would both be called ${name}. Rename a column.`, { field });
    names.add(name);
  }
  const { intercept } = formula;
  const written = [response, ...formula.components].map(({ expression }) => expression);
  const warnings = [...formula.warnings, ...absentLevelWarnings(table, written)];
  return { response, columns, intercept, longestLag: longestLagOf([response, ...columns]), warnings };
}

/**
 * The names of the columns that a job means by a term: the one spelt so, or else those of the one term that differs
 * only in letter case, spaces or backquotes. A text column's name stands for all its dummies.
 */
export function columnsCalled(written: string, { columns }: Design): string[] {
  if (columns.some(({ name }) => name === written)) return [written];
  const plain = (text: string): string => text.replace(/[\s`]/g, '').toLowerCase();
  const alike = columns.filter(({ name, term }) => [name, term].map(plain).includes(plain(written)));
  return alike.every(({ term }) => term === alike[0].term) ? alike.map(({ name }) => name) : [];
}

/** One expression, such as a job's `variable`, under the same rules as a formula's left side. */
export function buildVariable(table: Table, text: string, index: PanelIndex, field: string): DesignColumn {
  try {
    return evaluated(table, index, field, parseRExpression(text));
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(error.message, { ...error.culprit, field }) : error;
  }
}

/** A result's `described`, if the left side is a column or its logarithm and the data say anything of it. */
export function describedOutcome(table: Table, { expression }: DesignColumn) {
  const isLog = expression.type === 'call' && expression.name === 'LOG';
  const read = isLog ? expression.args[0] : expression;
  const { description, unit } = read.type === 'variable' && read.offset === 0 ? findColumn(table, read.name) : {};
  return description || unit ? { described: { ...(description && { description }), ...(unit && { unit }) } } : {};
}
