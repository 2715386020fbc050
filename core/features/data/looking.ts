import type { Block } from '../../blocks/blocks';
import { axesOf } from '../../data/coverage';
import { presencePicture } from '../../data/present/presence';
import { summariseVariable, summaryTable, variableChart } from '../../data/present/variables';
import { keyNames, structureOf, type ChosenRoles, type Structure } from '../../data/structure';
import type { Table } from '../../data/table';
import { kindOfColumn, variablesOf, type Variable } from '../../data/variables';
import { defineChore, type ChoreContext } from '../../engine/feature';
import type { Exploration } from '../../estimation/series/explore/exploration';
import { explore } from '../../estimation/series/explore/views';
import type { Stored } from '../../project/item';
import type { DataSet } from './spec';

// The chores that look at a data set and leave it as it is.

export interface Subject {
  table: Stored<DataSet>;
  roles: ChosenRoles;
}

const lastSurvey = new WeakMap<Table, { structure: Structure; variables: Variable[] }>();

async function survey(subject: Subject, context: ChoreContext) {
  const table: Table = await context.read(subject.table);
  const [structure, last] = [structureOf(table, subject.roles), lastSurvey.get(table)];
  const isKnown = last && JSON.stringify(last.structure) === JSON.stringify(structure);
  const found = isKnown ? last : { structure, variables: variablesOf(table, structure) };
  lastSurvey.set(table, found);
  return { table, ...found };
}

/** With `layout`, the columns that a step on these variables must name. */
export const variablesChore = defineChore('data.variables', async (subject: Subject, context) => {
  const { table, variables, structure } = await survey(subject, context);
  const { time, unit, series, values } = structure;
  const areSeries = series !== undefined && !variables.some(({ column }) => table.columns.includes(column));
  const axes = variables.at(0)?.axes;
  return {
    layout: { time, unit, ...(areSeries && { series, values }) },
    units: axes?.units.labels.slice(0, 5000).filter(Boolean) ?? [],
    span: [axes?.periods.labels[0], axes?.periods.labels.at(-1)],
    variables: variables.map(({ column }) => {
      const { name, type, description, unit } = column;
      return { name, type, description, unit, kind: kindOfColumn(column), isGuessed: !column.kind };
    }),
  };
});

export const summariesChore = defineChore('data.summaries', async (subject: Subject, context) => {
  const { variables } = await survey(subject, context);
  return variables.map(
    ({ column, axes }, i) => (context.progress(i / variables.length), summariseVariable(column, axes)),
  );
});

export const chartChore = defineChore(
  'data.chart',
  async (input: Subject & { column: string; unit?: string }, context) => {
    const { variables } = await survey(input, context);
    const { column, axes } = variables.find((one) => one.column.name === input.column) ?? {};
    const units = axes?.units.labels.slice(0, 2000).filter(Boolean) ?? [];
    const unit = units.find((one) => one === input.unit);
    return { block: column && variableChart(column, axes, unit), units };
  },
);

/** By default of all the columns of numbers. */
function presenceOf(table: Table, structure: Structure, page: number, names?: string[]) {
  const axes = axesOf(table, structure);
  const variables = table.columns.filter(({ name }) => !keyNames(structure).includes(name));
  return (
    axes &&
    presencePicture(
      variables.filter(({ name, type }) => names?.includes(name) ?? type === 'number'),
      axes,
      page,
    )
  );
}

export const presenceChore = defineChore(
  'data.presence',
  async (input: Subject & { columns?: string[]; page: number }, context) => {
    const { table, structure } = await survey(input, context);
    const picture = presenceOf(table, structure, input.page, input.columns);
    if (!picture) return null;
    // Only the usual picture is among the item's blocks, for a report to follow.
    return input.columns || input.page > 0
      ? { ...picture, block: { ...picture.block, id: 'chosen-presence' } }
      : picture;
  },
);

/** A block's id holds the question that it answers, so that a report can ask it again of newer data. */
export const exploreChore = defineChore('data.explore', async (input: Subject & { asked: Exploration }, context) => {
  const found = explore((await survey(input, context)).variables, input.asked);
  return {
    ...found,
    blocks: found.blocks.map((block) => ({ ...block, id: `${block.id} ${JSON.stringify(input.asked)}` })),
  };
});

const chartsInReport = 24;

export const blocksChore = defineChore('data.blocks', async (subject: Subject, context): Promise<Block[]> => {
  const { table, structure, variables } = await survey(subject, context);
  const numbers = variables.filter(({ column }) => column.type === 'number').slice(0, chartsInReport);
  const picture = presenceOf(table, structure, 0);
  // Reports made earlier may show a long table's column of values.
  const values = table.columns.filter(
    ({ name }) => name === structure.values && !numbers.some(({ column }) => column.name === name),
  );
  return [
    summaryTable(variables, table.rows),
    ...(picture ? [picture.block] : []),
    ...numbers.map(({ column, axes }) => variableChart(column, axes)),
    ...values.map((column) => variableChart(column, axesOf(table, structure))),
  ];
});
