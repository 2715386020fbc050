import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { levelsOf, lookUpColumn, namedColumn, shownAt } from '../../data/columns';
import { cellsIn, outlineOf } from '../../data/outline';
import { withSettledMarks } from '../../data/spelling/typed';
import { markRow, nextPeriod } from '../../data/steps/edit';
import { offerFor } from '../../data/steps/offer';
import { stepSchema, type Step } from '../../data/steps/step';
import { keyNames } from '../../data/structure';
import { explorationSchema } from '../../estimation/series/explore/exploration';
import type { ItemId } from '../../project/item';
import { defineFeature, handler, itemId as id } from '../../engine/feature';
import type { Session } from '../../engine/session';
import * as chores from './chores';
import { importHandlers, previewedTable } from './importing';
import { chosenRoles, dataType, othersOf, rolesOf, subjectOf } from './item-type';
import * as looking from './looking';
import { addStep, replaceStep, upToDate } from './recipe';
import { plainTable } from './spec';

const index = z.int().min(0);
const span = z.tuple([index, index]);
const [mostCells, mostEdits, mostLevels] = [1_000_000, 100_000, 5000];

const subject = (item: ItemId, { project }: Session) => subjectOf(project.item(item, dataType), project);

const tableOf = (item: ItemId, { project }: Session) => project.content(project.item(item, dataType));

/** For edits by index, which must be of the rows that the user sees. */
function asShown(shown: ItemId, { project }: Session) {
  const item = project.item(shown, dataType);
  if (item.state !== 'current') throw new Refusal(`“${item.name}” is out of date. Update it before you edit it.`);
  const table = project.content(item);
  return { item, table, keys: keyNames(rolesOf(item, table)) };
}

const viewing = {
  outline: handler({ id }, ({ id }, session) => {
    const table = tableOf(id, session);
    const outline = outlineOf(plainTable(table), chosenRoles(session.project.item(id)));
    return { ...outline, offer: offerFor(table, outline.structure) };
  }),

  /** Of a data set, or of the file on the import screen. */
  cells: handler({ of: z.union([id, z.string()]), rows: span, columns: span }, ({ of, rows, columns }, session) => {
    if ((rows[1] - rows[0]) * (columns[1] - columns[0]) > mostCells)
      throw new Refusal('That is more than a million cells. Export the data instead.');
    return cellsIn(typeof of === 'string' ? previewedTable(of) : tableOf(of, session), { rows, columns });
  }),

  levels: handler({ id, column: z.string() }, ({ id, column: name }, session) => {
    const column = lookUpColumn(tableOf(id, session), name);
    return column ? levelsOf(column).labels.slice(0, mostLevels) : [];
  }),

  variables: handler({ id }, ({ id }, session) =>
    session.work(looking.variablesChore, subject(id, session), 'Summarising'),
  ),

  explore: handler({ id, asked: explorationSchema }, ({ id, asked }, session) =>
    session.work(looking.exploreChore, { ...subject(id, session), asked }, 'Drawing'),
  ),

  summaries: handler({ id }, ({ id }, session) =>
    session.work(looking.summariesChore, subject(id, session), 'Summarising'),
  ),

  chart: handler({ id, column: z.string(), unit: z.string().optional() }, ({ id, ...asked }, session) =>
    session.work(looking.chartChore, { ...subject(id, session), ...asked }, 'Drawing'),
  ),

  /** By default for all the columns of numbers. */
  presence: handler(
    { id, columns: z.array(z.string()).optional(), page: index.default(0) },
    ({ id, ...asked }, session) =>
      session.work(looking.presenceChore, { ...subject(id, session), ...asked }, 'Drawing'),
  ),

  /** What a revision changed, against the one before it; nothing for the first. */
  changes: handler({ id, revision: z.int() }, async ({ id, revision }, session) => {
    const item = session.project.item(id, dataType);
    const revisions = session.project.revisions(item);
    const at = revisions.findIndex((one) => one.id === revision);
    if (at < 1) return [];
    const [before, after] = [revisions[at - 1].content, revisions[at].content];
    return session.work(chores.changesChore, { before, after, roles: chosenRoles(item) }, 'Comparing');
  }),
};

const changing = {
  tryStep: handler({ id, step: stepSchema }, ({ id, step }, session) =>
    session.work(
      chores.trialChore,
      { ...subject(id, session), step, others: othersOf({ steps: [step] }, session.project) },
      'Trying',
    ),
  ),

  addStep: handler({ id, step: stepSchema, newName: z.string().optional() }, async ({ id, step, newName }, session) =>
    addStep(await upToDate(id, session), step, session, newName),
  ),

  /** As `addStep`, but in place of the step that made the same series before. */
  keepSeries: handler({ id, step: stepSchema }, async ({ id, step }, session) => {
    const item = await upToDate(id, session);
    const isSame = (other: Step): boolean =>
      other.type === step.type && 'column' in other && 'column' in step && other.column === step.column;
    const earlier = item.spec.steps?.findIndex(isSame) ?? -1;
    await (earlier < 0 ? addStep(item, step, session) : replaceStep(item, earlier, step, session));
  }),

  replaceStep: handler({ id, index, step: stepSchema.optional() }, ({ id, index, step }, session) =>
    replaceStep(session.project.item(id, dataType), index, step, session),
  ),

  editCells: handler(
    { id, cells: z.array(z.strictObject({ row: index, column: index, text: z.string() })).max(mostEdits) },
    async (input, session) => {
      const { item, table, keys } = asShown(input.id, session);
      const cells = input.cells.map(({ row, column: j, text }) => {
        const column = table.columns[j];
        if (!column) throw new Refusal('The cells reach past the last column.');
        return { ...markRow(table, keys, row), column: column.name, was: shownAt(column, row), text };
      });
      // Settled now, since a step reads each cell alone.
      const figures = cells.filter((_, i) => table.columns[input.cells[i].column].type === 'number');
      withSettledMarks(figures.map(({ text }) => text)).forEach((text, i) => (figures[i].text = text));
      const changed = cells.filter(({ was, text }) => (was ?? '') !== text.trim());
      if (changed.length > 0) await addStep(item, { type: 'edit', keys, cells: changed }, session);
    },
  ),

  /** Empties every cell of a column of numbers that holds a word. */
  emptyWords: handler({ id, column: z.string() }, async (input, session) => {
    const { item, table, keys } = asShown(input.id, session);
    const column = namedColumn(table, input.column);
    const words = [...((column.type === 'number' && column.words) || [])];
    if (words.length > mostEdits) throw new Refusal('At most 100,000 cells can be changed at once.');
    const cells = words.map(([row, was]) => ({ ...markRow(table, keys, row), column: column.name, was, text: '' }));
    if (cells.length > 0) await addStep(item, { type: 'edit', keys, cells }, session);
  }),

  removeRows: handler({ id, rows: span }, async ({ id, rows: [from, to] }, session) => {
    if (to - from > 10_000) throw new Refusal('Use a filter to remove more than 10,000 rows.');
    const { item, table, keys } = asShown(id, session);
    const rows = Array.from({ length: to - from }, (_, i) => markRow(table, keys, from + i));
    await addStep(item, { type: 'removeRows', keys, rows }, session);
  }),

  /** The next period for every unit, or without time one row. */
  addRows: handler({ id }, async ({ id }, session) => {
    const { item, table, keys } = asShown(id, session);
    const time = table.columns.find((column) => column.name === keys.at(-1));
    await addStep(
      item,
      { type: 'addRows', time: time?.name, period: time && nextPeriod(time), within: keys.slice(0, -1) },
      session,
    );
  }),
};

export const data = defineFeature({
  types: [dataType],
  chores: Object.values({ ...chores, ...looking }),
  handlers: { ...importHandlers, ...viewing, ...changing },
});
