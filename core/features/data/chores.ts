import { compareTables } from '../../data/changes';
import { cellsIn, outlineOf } from '../../data/outline';
import { presentChanges } from '../../data/present/changes';
import { previewFile, type ImportSettings } from './preview';
import { applyStep, applySteps, type Step } from '../../data/steps/step';
import type { Others } from '../../data/steps/step-type';
import { keyNames, structureOf, type ChosenRoles } from '../../data/structure';
import type { Table } from '../../data/table';
import { writeTable } from '../../data/write/write-table';
import type { Stored } from '../../project/item';
import { defineChore, type ChoreContext } from '../../engine/feature';
import { handOver } from '../../engine/threads/hand-over';
import { arraysOf, coded } from './coded';
import type { Subject } from './looking';
import { plainTable, type DataSet } from './spec';

export type StoredOthers = Map<number, { name: string; table: Stored<DataSet> }>;

async function readOthers(stored: StoredOthers, context: ChoreContext): Promise<Others> {
  const others = new Map<number, { name: string; table: Table }>();
  for (const [id, { name, table }] of stored) others.set(id, { name, table: await context.read(table) });
  return others;
}

const readEither = async (table: Table | Stored<DataSet>, context: ChoreContext): Promise<Table> =>
  plainTable(typeof table === 'string' ? await context.read(table) : table);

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

export const changesChore = defineChore(
  'data.changes',
  async (input: { before: Stored<DataSet>; after: Table | Stored<DataSet>; roles: ChosenRoles }, context) => {
    const after = await readEither(input.after, context);
    return presentChanges(
      compareTables(await context.read(input.before), after, keyNames(structureOf(after, input.roles))),
    );
  },
);

export const writeChore = defineChore(
  'data.write',
  async (input: { table: Stored<DataSet>; fileName: string }, context) =>
    writeTable(await context.read(input.table), input.fileName),
);
