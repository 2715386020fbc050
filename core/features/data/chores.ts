import { compareTables } from '../../data/changes';
import { axesOf, type Axes } from '../../data/coverage';
import { cellsIn, outlineOf } from '../../data/outline';
import { presentChanges } from '../../data/present/changes';
import { presencePicture } from '../../data/present/presence';
import { summariseVariable, summaryTable, variableChart } from '../../data/present/variables';
import { previewFile, type ImportSettings } from './preview';
import { applyStep, applySteps, type Step } from '../../data/steps/step';
import type { Others } from '../../data/steps/step-type';
import { keyNames, structureOf, type ChosenRoles } from '../../data/structure';
import type { Table } from '../../data/table';
import { writeTable } from '../../data/write/write-table';
import type { Stored } from '../../project/item';
import type { Block } from '../../blocks/blocks';
import { defineChore, type ChoreContext } from '../../engine/feature';
import { handOver } from '../../engine/threads/hand-over';
import { arraysOf, coded } from './coded';
import { plainTable, type DataSet } from './spec';

export type StoredOthers = Map<number, { name: string; table: Stored<DataSet> }>;

async function readOthers(stored: StoredOthers, context: ChoreContext): Promise<Others> {
  const others = new Map<number, { name: string; table: Table }>();
  for (const [id, { name, table }] of stored) others.set(id, { name, table: await context.read(table) });
  return others;
}

const readEither = async (table: Table | Stored<DataSet>, context: ChoreContext): Promise<Table> =>
  plainTable(typeof table === 'string' ? await context.read(table) : table);

/** A data set as the workspace looks at it. */
export interface Subject {
  table: Stored<DataSet>;
  roles: ChosenRoles;
}

const lastAxes = new WeakMap<Table, { structure: string; axes?: Axes }>();

async function survey(subject: Subject, context: ChoreContext) {
  const table: Table = await context.read(subject.table);
  const structure = structureOf(table, subject.roles);
  if (lastAxes.get(table)?.structure !== JSON.stringify(structure)) {
    lastAxes.set(table, { structure: JSON.stringify(structure), axes: axesOf(table, structure) });
  }
  const keys = keyNames(structure);
  const variables = table.columns.filter((column) => !keys.includes(column.name));
  return { table, keys, variables, axes: lastAxes.get(table)?.axes };
}

export const previewChore = defineChore(
  'data.preview',
  async (input: { file: { name: string; bytes: Uint8Array }; settings: ImportSettings }, context) => {
    const { findings, source, table } = await previewFile(input.file, input.settings, context.progress);
    // The file as it stands, and then as it was rearranged, if it was.
    const tables = [...new Set([source, table])].flatMap((one) => (one ? coded(one) : []));
    return handOver({ findings, tables }, tables.flatMap(arraysOf));
  },
);

export interface StepsInput {
  table: Table | Stored<DataSet>;
  steps: Step[];
  others: StoredOthers;
}

export const replayChore = defineChore('data.replay', async ({ table, steps, others }: StepsInput, context) =>
  applySteps(await readEither(table, context), steps, await readOthers(others, context)),
);

interface StepInput extends Subject {
  step: Step;
  others: StoredOthers;
}

const stepped = async ({ table, step, others }: StepInput, context: ChoreContext): Promise<Table> =>
  applyStep(await readEither(table, context), step, await readOthers(others, context));

export const stepChore = defineChore('data.step', stepped);

/** The start of what a step would give, with only the warnings that are its own. */
export const trialChore = defineChore('data.trial', async (input: StepInput, context) => {
  const [before, after] = [plainTable(await context.read(input.table)), await stepped(input, context)];
  const warnings = after.warnings.filter((warning) => !before.warnings.includes(warning));
  const outline = outlineOf({ ...after, warnings }, input.roles);
  return {
    outline,
    rowsBefore: before.rows,
    addsColumns:
      before.columns.every(({ name }, j) => after.columns[j]?.name === name) &&
      after.columns.length > before.columns.length,
    cells: cellsIn(after, {
      rows: [0, Math.ceil(Math.min(100, 50_000 / after.columns.length))],
      columns: [0, Infinity],
    }),
  };
});

export const summariesChore = defineChore('data.summaries', async (subject: Subject, context) => {
  const { variables, axes } = await survey(subject, context);
  return variables.map((column, i) => (context.progress(i / variables.length), summariseVariable(column, axes)));
});

export const chartChore = defineChore(
  'data.chart',
  async (input: Subject & { column: string; unit?: string }, context) => {
    const { table, keys, axes } = await survey(input, context);
    const column = table.columns.find(({ name }) => name === input.column);
    const units = axes?.units.labels.slice(0, 2000).filter(Boolean) ?? [];
    const unit = units.find((one) => one === input.unit);
    return { block: column && variableChart(column, keys.includes(column.name) ? undefined : axes, unit), units };
  },
);

export const presenceChore = defineChore(
  'data.presence',
  async (input: Subject & { columns?: string[]; page: number }, context) => {
    const { variables, axes } = await survey(input, context);
    const columns = variables.filter((column) => input.columns?.includes(column.name) ?? column.type === 'number');
    if (!axes) return null;
    const picture = presencePicture(columns, axes, input.page);
    // Only the usual picture is among the item's blocks, for a report to follow.
    return input.columns || input.page > 0
      ? { ...picture, block: { ...picture.block, id: 'chosen-presence' } }
      : picture;
  },
);

export const changesChore = defineChore(
  'data.changes',
  async (input: { before: Stored<DataSet>; after: Table | Stored<DataSet>; roles: ChosenRoles }, context) => {
    const after = await readEither(input.after, context);
    return presentChanges(
      compareTables(await context.read(input.before), after, keyNames(structureOf(after, input.roles))),
    );
  },
);

const chartsInReport = 24;

export const blocksChore = defineChore('data.blocks', async (subject: Subject, context): Promise<Block[]> => {
  const { table, keys, variables, axes } = await survey(subject, context);
  const numbers = variables.filter((column) => column.type === 'number');
  return [
    summaryTable(table, keys, axes),
    ...(axes ? [presencePicture(numbers, axes, 0).block] : []),
    ...numbers.slice(0, chartsInReport).map((column) => variableChart(column, axes)),
  ];
});

export const writeChore = defineChore(
  'data.write',
  async (input: { table: Stored<DataSet>; fileName: string }, context) =>
    writeTable(await context.read(input.table), input.fileName),
);
