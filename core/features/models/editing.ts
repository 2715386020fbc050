import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import type { Edited } from '../../model/edit';
import { forecastSchema } from '../../model/forecast';
import type { Baseline } from '../../model/revise';
import type { ItemId } from '../../project/item';
import type { Editor } from '../../engine/editor';
import { handler, itemId as id, uploadedFile } from '../../engine/feature';
import type { Session } from '../../engine/session';
import { dataType } from '../data/item-type';
import {
  cellsChore,
  configureChore,
  deleteChore,
  describeChore,
  equationsChore,
  fileChore,
  forecastChore,
  historyChore,
  mendChore,
  periodsChore,
  settingsSchema,
  sourceChore,
  valuesChore,
} from './editing-chores';
import { solvedBaseline, windowChanged } from './hooks';
import { modelType, overlayChore, storedModel } from './item-type';
import type { ModelChore } from './model-chore';

/** Keeps a changed model as a new revision. A change that another has overtaken is made again on top of it. */
export async function revise<Input, Output extends Edited>(
  model: ItemId,
  chore: ModelChore<Input, Output>,
  input: Input,
  label: (output: Output) => string,
  session: Session,
  also?: (editor: Editor) => void,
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
    session.edit(label(output), (editor) => {
      editor.keep(model, document, { basis });
      also?.(editor);
    });
    return rest;
  }
}

export async function baselineToKeep(
  model: ItemId,
  session: Session,
): Promise<{ baseline?: Baseline; warnings: string[] }> {
  try {
    return { baseline: await session.hooked(solvedBaseline).at(0)?.(model, session), warnings: [] };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { warnings: ['The baseline could not be solved before this change, so no add factor was recalculated.'] };
  }
}

const followingWindow = (model: ItemId, session: Session) => (editor: Editor) =>
  session.hooked(windowChanged).forEach((follow) => follow(model, editor, session));

const settingInWords: Record<string, string> = { solver: 'solver options', window: 'periods to solve' };

const textHandler = <Output extends Edited>(
  chore: ModelChore<{ text: string; baseline?: Baseline }, Output>,
  label: (output: Output) => string,
) =>
  handler(
    { id, text: z.string(), keepBaseline: z.boolean().default(false) },
    async ({ id, text, keepBaseline }, session) => {
      const { baseline, warnings } = keepBaseline ? await baselineToKeep(id, session) : { warnings: [] };
      const output = await revise(id, chore, { text, baseline }, label, session);
      return { ...output, warnings: [...(output as Omit<Edited, 'document'>).warnings, ...warnings] };
    },
  );

export const editingHandlers = {
  /** Replaces or adds the equations in `text`. */
  saveEquations: textHandler(equationsChore, ({ variables }) => `Set the equation of ${listInWords(variables, 3)}`),

  /** Replaces the whole model by `text`. */
  saveSource: textHandler(sourceChore, () => 'Edit the model’s text'),

  /** Reads the imported text again, as `text`. */
  mend: textHandler(mendChore, () => 'Correct the imported text'),

  deleteEquations: handler({ id, pattern: z.string() }, async ({ id, pattern }, session) => {
    const { baseline } = await baselineToKeep(id, session);
    return revise(id, deleteChore, { text: pattern, baseline }, () => `Delete the equation of ${pattern}`, session);
  }),

  describe: handler(
    { id, descriptions: z.array(z.tuple([z.string().trim().min(1).toUpperCase(), z.string().trim()])).min(1) },
    ({ id, descriptions }, session) => {
      const label = `Describe ${listInWords(
        descriptions.map(([name]) => name),
        3,
      )}`;
      return revise(id, describeChore, descriptions, () => label, session);
    },
  ),

  configure: handler({ id, ...settingsSchema.shape }, ({ id, ...changes }, session) => {
    const label = `Change the ${listInWords(Object.keys(changes).map((key) => settingInWords[key] ?? key))}`;
    return revise(id, configureChore, changes, () => label, session, changes.window && followingWindow(id, session));
  }),

  /** Extends the data, and makes these the periods to solve. */
  forecast: handler({ id, ...forecastSchema.shape }, ({ id, ...forecast }, session) => {
    const label = `Forecast ${forecast.start} to ${forecast.end}`;
    return revise(id, forecastChore, forecast, () => label, session, followingWindow(id, session));
  }),

  /** For the variables whose lags are read but that have no data. */
  implyHistory: handler({ id }, ({ id }, session) =>
    revise(id, historyChore, undefined, () => 'Work out history from the equations', session),
  ),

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
      values: z.array(z.number().nullable()),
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
