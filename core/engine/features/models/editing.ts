import { z } from 'zod';
import { Refusal } from '../../../common/refusal';
import { listInWords } from '../../../common/words';
import { withDescription } from '../../../model/build';
import type { ModelDocument } from '../../../model/document';
import type { Edited } from '../../../model/edit';
import { checkWindow, windowOf } from '../../../model/frames';
import { compileModel } from '../../../model/model';
import {
  deleteEquations,
  reviseEquations,
  reviseSource,
  withCells,
  withPeriods,
  withValues,
  type Baseline,
  type DataCell,
  type TypedValues,
} from '../../../model/revise';
import { solverSettingsSchema } from '../../../model/solve/options';
import { solverOptions } from '../../../model/solve/solve';
import type { ItemId } from '../../../project/item';
import { handler, itemId as id, uploadedFile, type ChoreContext } from '../../feature';
import type { Session } from '../../session';
import { dataType } from '../data/item-type';
import { baselineOf } from '../scenarios/create';
import { resolveScenario } from '../scenarios/resolve';
import { sourceOf, type ScenarioSource } from '../scenarios/source';
import { withFile } from './import';
import { modelType, overlayChore, storedModel } from './item-type';
import { modelChore, type ModelChore } from './model-chore';

/** Keeps a changed model as a new revision. A change that another has overtaken is made again on top of it. */
async function revise<Input, Output extends Edited>(
  model: ItemId,
  chore: ModelChore<Input, Output>,
  input: Input,
  label: (output: Output) => string,
  session: Session,
): Promise<Omit<Output, 'document'>> {
  const { project } = session;
  for (;;) {
    const before = storedModel(project, model);
    const output = await session.work(chore, { model: before, input }, 'Changing the model');
    if (storedModel(project, model) !== before) continue;
    const { document, ...rest } = output;
    // It rests on what it rested on before: an edit does not bring a model up to date.
    const { revision } = project.item(model, modelType);
    const basis = revision && { spec: revision.spec, inputs: revision.inputs };
    session.edit(label(output), (editor) => editor.keep(model, document, { basis }));
    return rest;
  }
}

function baselineSource(model: ItemId, { project }: Session): ScenarioSource | undefined {
  const baseline = baselineOf(project, model);
  return baseline && sourceOf(project, baseline.id);
}

async function solvedIfPossible(
  source: ScenarioSource | undefined,
  context: ChoreContext,
): Promise<Baseline | undefined> {
  try {
    return source && (await resolveScenario(source, context));
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** A change of text that is given the baseline, where the user wants it kept and it can be solved. */
const textChange = <Output extends Edited>(
  name: string,
  change: (document: ModelDocument, text: string, baseline?: Baseline) => Output,
  unsolved: string[],
) =>
  modelChore(name, async (document, { text, source }: { text: string; source?: ScenarioSource }, context) => {
    const baseline = await solvedIfPossible(source, context);
    const output = change(document, text, baseline);
    return { ...output, warnings: [...output.warnings, ...(source && !baseline ? unsolved : [])] };
  });

const notFitted = ['The baseline could not be solved before this change, so no add factor was recalculated.'];
const equationsChore = textChange('equations', reviseEquations, notFitted);
const sourceChore = textChange('source', reviseSource, notFitted);
const deleteChore = textChange('delete', deleteEquations, []);

const plain = (document: ModelDocument): Edited => ({ document, warnings: [] });
const pairs = z.array(z.tuple([z.string().trim().min(1), z.string()]));

const settings = z.strictObject({
  description: z.string().optional(),
  solver: solverSettingsSchema.optional(),
  window: z.strictObject({ start: z.string(), end: z.string() }).optional(),
  groups: pairs.optional(),
  substitutions: pairs.optional(),
});

const settingInWords: Record<string, string> = { solver: 'solver options', window: 'periods to solve' };

function mapOf(entries: [string, string][], what: string): Map<string, string> {
  const keys = entries.map(([key]) => key.toUpperCase());
  const repeated = entries.find((_, i) => keys.indexOf(keys[i]) < i);
  if (repeated) throw new Refusal(`There is a ${what} “${repeated[0]}” already. Choose another name.`);
  return new Map(entries);
}

const configureChore = modelChore(
  'configure',
  (document, { description, solver, window, groups, substitutions }: z.output<typeof settings>) => {
    const changed = {
      ...document,
      description: description ?? document.description,
      solver: solver ?? document.solver,
      window: window ? windowOf(document, window) : document.window,
      groups: groups ? mapOf(groups, 'group') : document.groups,
      substitutions: substitutions ? mapOf(substitutions, 'key') : document.substitutions,
    };
    if (window) checkWindow(compileModel(changed.equations), changed.data.timeline, windowOf(changed));
    if (solver) solverOptions(changed);
    return plain(changed);
  },
);

const describeChore = modelChore('describe', (document, { name, text }: { name: string; text: string }) =>
  plain(withDescription(document, name, text.trim())),
);
const fileChore = modelChore('file', withFile);
const valuesChore = modelChore('values', (document, typed: TypedValues) => plain(withValues(document, typed)));
const cellsChore = modelChore('cells', (document, cells: DataCell[]) => plain(withCells(document, cells)));
const periodsChore = modelChore(
  'periods',
  (document, { first, last, carryForward }: { first: string; last: string; carryForward: boolean }) =>
    plain(withPeriods(document, first, last, carryForward)),
);

export const editingChores = [
  equationsChore,
  sourceChore,
  deleteChore,
  configureChore,
  describeChore,
  fileChore,
  valuesChore,
  cellsChore,
  periodsChore,
];

const typedText = { id, text: z.string(), keepBaseline: z.boolean().default(false) };

export const editingHandlers = {
  /** Replaces or adds the equations in `text`. */
  saveEquations: handler(typedText, ({ id, text, keepBaseline }, session) => {
    const source = keepBaseline ? baselineSource(id, session) : undefined;
    return revise(
      id,
      equationsChore,
      { text, source },
      ({ variables }) => `Set the equation of ${listInWords(variables, 3)}`,
      session,
    );
  }),

  /** Replaces the whole model by `text`. */
  saveSource: handler(typedText, ({ id, text, keepBaseline }, session) => {
    const source = keepBaseline ? baselineSource(id, session) : undefined;
    return revise(id, sourceChore, { text, source }, () => 'Edit the model’s text', session);
  }),

  deleteEquations: handler({ id, pattern: z.string() }, ({ id, pattern }, session) =>
    revise(
      id,
      deleteChore,
      { text: pattern, source: baselineSource(id, session) },
      () => `Delete the equation of ${pattern}`,
      session,
    ),
  ),

  describe: handler({ id, name: z.string(), text: z.string() }, ({ id, ...input }, session) =>
    revise(id, describeChore, input, () => `Describe ${input.name}`, session),
  ),

  configure: handler({ id, ...settings.shape }, ({ id, ...changes }, session) => {
    const label = `Change the ${listInWords(Object.keys(changes).map((key) => settingInWords[key] ?? key))}`;
    return revise(id, configureChore, changes, () => label, session);
  }),

  setPeriods: handler(
    { id, first: z.string(), last: z.string(), carryForward: z.boolean().default(true) },
    ({ id, ...input }, session) =>
      revise(id, periodsChore, input, () => `Let the data run from ${input.first} to ${input.last}`, session),
  ),

  setValues: handler(
    {
      id,
      name: z.string().min(1).toUpperCase(),
      start: z.string(),
      end: z.string(),
      values: z.array(z.number()).min(1),
      growth: z.number().optional(),
    },
    ({ id, ...typed }, session) => revise(id, valuesChore, typed, () => `Set values of ${typed.name}`, session),
  ),

  setCells: handler(
    {
      id,
      cells: z.array(
        z.strictObject({ name: z.string().min(1).toUpperCase(), place: z.int().min(0), value: z.number().nullable() }),
      ),
    },
    ({ id, cells }, session) =>
      revise(
        id,
        cellsChore,
        cells,
        () => `Set values of ${listInWords([...new Set(cells.map(({ name }) => name))], 3)}`,
        session,
      ),
  ),

  /** Lays a file's table over the model's data, once. */
  takeFile: handler({ id, file: uploadedFile }, ({ id, file }, session) =>
    revise(id, fileChore, file, () => `Take data from ${file.name}`, session),
  ),

  /** Lays a data set over the model's data, and follows it. Without one, the model stops following and keeps its data. */
  linkData: handler({ id, data: id.optional() }, async ({ id, data }, session) => {
    const { project } = session;
    const table = data === undefined ? undefined : project.item(data, dataType);
    const document = table
      ? await session.work(
          overlayChore,
          { model: storedModel(project, id), input: project.stored(table) },
          'Taking the data',
        )
      : project.content(project.item(id, modelType));
    const { spec: old, revision } = project.item(id, modelType);
    const { data: _, ...unlinked } = old;
    const spec = table ? { ...unlinked, data } : unlinked;
    const inputs = {
      ...revision?.inputs,
      ...(table && { [table.id]: { fingerprint: table.fingerprint, revision: table.revision?.id } }),
    };
    session.edit(table ? `Take data from “${table.name}”` : 'Stop following the data set', (editor) => {
      editor.update(id, { spec });
      editor.keep(id, document, { basis: { spec, inputs } });
    });
  }),
};
