import { z } from 'zod';
import { stemOf } from '../../common/file-names';
import { ignoreProgress } from '../../common/progress';
import { Refusal, unlessRefused } from '../../common/refusal';
import { counted } from '../../common/words';
import { writeTable } from '../../data/write/write-table';
import { defineChore, handler, itemId, uploadedFile, type ChoreContext } from '../../engine/feature';
import type { OpenProject } from '../../engine/open-project';
import { keepAll } from '../../engine/refresh';
import { openFile } from '../../formats/data-readers';
import { interpret } from '../../formats/read-table';
import type { ItemId } from '../../project/item';
import { updateText } from '../../scenario/spreadsheet/lines';
import { scenariosInSheet, type SheetScenario } from '../../scenario/spreadsheet/read';
import { assumptionsOf, assumptionsTable } from '../../scenario/spreadsheet/write';
import { stepInWords, stepSchema } from '../../scenario/steps/list';
import { labellerOf } from '../../model/facts/facts';
import { createScenario, scenariosOf } from '../scenarios/create';
import { resolveScenario } from '../scenarios/resolve';
import { lineageOf, scenarioItem, sourceOf, type ScenarioSource } from '../scenarios/source';

/** All that lies between the base and a scenario. */
async function assumptionsOver(base: ScenarioSource, source: ScenarioSource, context: ChoreContext) {
  const steps = [];
  for (let one: ScenarioSource | undefined = source; one && one.id !== base.id; one = one.parent)
    steps.unshift(...one.spec.steps);
  const [{ frame, setup }, solved] = [await resolveScenario(base, context), await resolveScenario(source, context)];
  return assumptionsOf({ steps, frame: solved.frame }, frame, setup);
}

export const writeChore = defineChore(
  'register.writeSheet',
  async (
    { base, sources, fileName }: { base: ScenarioSource; sources: ScenarioSource[]; fileName: string },
    context,
  ) => {
    const scenarios = [];
    for (const source of sources)
      scenarios.push({ name: source.name, assumptions: await assumptionsOver(base, source, context) });
    const table = assumptionsTable(scenarios, (await resolveScenario(base, context)).setup);
    return [{ name: fileName, bytes: await writeTable(table, fileName) }];
  },
);

export const readChore = defineChore(
  'register.readSheet',
  async (
    { file, base, known }: { file: z.output<typeof uploadedFile>; base: ScenarioSource; known: ScenarioSource[] },
    context,
  ) => {
    const { setup } = await resolveScenario(base, context);
    const first = await openFile(file.bytes, file.name, {});
    const sheets = first.sheets && first.sheets.length > 1 ? first.sheets : [undefined];
    const found: SheetScenario[] = [];
    for (const sheet of sheets) {
      try {
        const opened = sheet === undefined ? first : await openFile(file.bytes, file.name, { sheet });
        const { table } = interpret(opened, file.name, {}, ignoreProgress);
        found.push(...scenariosInSheet(table, sheet ?? stemOf(file.name), setup));
      } catch (error) {
        if (!(error instanceof Refusal) || sheet === undefined) throw error;
        found.push({ name: sheet, update: '', problem: error.message });
      }
    }
    const rows = [];
    for (const scenario of found) {
      const ours = known.find(({ name }) => name === scenario.name);
      const assumptions = ours && (await assumptionsOver(base, ours, context).catch(() => undefined));
      const isSame = !!assumptions && updateText(assumptions, setup.document.data.timeline) === scenario.update;
      const words = stepInWords(stepSchema.parse({ update: scenario.update }), labellerOf(setup.document));
      rows.push({ ...scenario, words, ours: ours?.id, isSame });
    }
    return rows;
  },
);

/** The nearest scenario that all of these are built on. */
export function baseOf(ids: ItemId[], project: OpenProject): ItemId {
  const [first, ...others] = ids.map((id) => lineageOf(project, id).slice(1));
  const base = first.find((item) => others.every((lineage) => lineage.includes(item)));
  if (!base) throw new Refusal('Choose scenarios that are built on one baseline, and leave the baseline itself out.');
  return base.id;
}

export const spreadsheetHandlers = {
  writeSheet: handler({ ids: z.array(itemId).min(1), fileName: z.string() }, ({ ids, fileName }, session) => {
    const { project } = session;
    const [base, ...sources] = [baseOf(ids, project), ...ids].map((id) => sourceOf(project, id));
    return session.work(writeChore, { base, sources, fileName }, `Writing ${fileName}`);
  }),

  /** The scenarios in a spreadsheet, and which of ours have their names. It changes nothing. */
  readSheet: handler({ file: uploadedFile, parent: itemId }, ({ file, parent }, session) => {
    const { project } = session;
    const under = lineageOf(project, parent);
    const others = scenariosOf(project, under[0].spec.model).filter((item) => !under.includes(item) && !item.locked);
    const known = others.flatMap(({ id }) => unlessRefused(() => sourceOf(project, id)) ?? []);
    return session.work(readChore, { file, base: sourceOf(project, parent), known }, `Reading ${file.name}`);
  }),

  /** Adds and solves them, as one step of undo. One with `replace` is that scenario's next revision. */
  addAll: handler(
    {
      parent: itemId,
      folder: z.string().optional(),
      scenarios: z.array(z.strictObject({ name: z.string(), update: z.string(), replace: itemId.optional() })),
    },
    async ({ parent, folder, scenarios }, session) => {
      const ids = session.edit(`Add ${counted(scenarios.length, 'scenario')}`, (editor) =>
        scenarios.map(({ name, update, replace }) => {
          const steps = [{ update }];
          const id = replace ?? createScenario({ parent, name, steps }, session);
          editor.update(
            id,
            replace ? { spec: { ...scenarioItem(session.project, id).spec, parent, steps } } : { view: { folder } },
          );
          return id;
        }),
      );
      await keepAll(ids, session);
      return ids;
    },
  ),
};
