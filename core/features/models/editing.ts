import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { handler, itemId as id, uploadedFile } from '../../engine/feature';
import { estimateMissingIfPossible, unestimatedVariables } from '../../estimation/equation/in-model';
import { markedLanguage, readAgain } from '../../formats/model-text';
import { withDescriptions } from '../../model/descriptions';
import type { ModelDocument } from '../../model/document';
import { withFacts } from '../../model/facts/stated';
import { forecastSchema, withForecast } from '../../model/forecast';
import { checkWindow, windowOf } from '../../model/frames';
import { withImpliedHistory } from '../../model/history';
import { compileModel } from '../../model/model';
import { deleteEquations, keepBaseline, reviseEquations, reviseSource, type Baseline } from '../../model/revise';
import { cellSchema, typedValuesSchema, withCells, withPeriods, withValues } from '../../model/revise-data';
import { solverSettingsSchema } from '../../model/solve/options';
import { solverOptions } from '../../model/solve/solve';
import { withTranslation, withZeroAddFactors } from '../../model/translation';
import { choicesSchema } from '../../scenario/new-data/corrections';
import { dataType } from '../data/item-type';
import { withFile } from './import';
import { modelType, overlayChore, storedModel } from './item-type';
import { renewed } from './renewed';
import { modelEdit, type Changed } from './revise';

/** With a baseline to keep, add factors can be set only once the coefficients have values. */
function afterText(changed: Changed, baseline?: Baseline): Changed {
  if (!baseline) return { ...changed, ...renewed(changed) };
  const missing = unestimatedVariables(changed.document);
  if (missing.length === 0) return changed;
  const estimated = estimateMissingIfPossible(changed.document);
  return { ...changed, ...estimated, document: keepBaseline(estimated.document, missing, baseline).document };
}

const textEdit = (
  name: string,
  label: (variables: string[]) => string,
  change: (document: ModelDocument, text: string, baseline?: Baseline) => Changed,
) =>
  modelEdit(
    name,
    { text: z.string(), keepBaseline: z.boolean().default(false) },
    {
      change: (document, { text, baseline }) => afterText(change(document, text, baseline), baseline),
      label: (_, variables) => label(variables),
      needsBaseline: (input) => input.keepBaseline,
    },
  );

function withText(document: ModelDocument, text: string, baseline?: Baseline): Changed {
  const language = markedLanguage(text);
  if (!language) return reviseSource(document, text, baseline);
  const translated = withTranslation(document, language, text, document.imported?.context);
  const changed = [...translated.written].filter(([name, written]) => document.written.get(name) !== written);
  return baseline
    ? keepBaseline(translated, [...new Map(changed).keys()], baseline)
    : { document: translated, warnings: [] };
}

const withMended = (document: ModelDocument, text: string): Changed => ({
  document: withZeroAddFactors(readAgain(document, { text })),
  warnings: [],
});

const key = z.string().trim().min(1);
const pairs = z.array(z.tuple([key, z.string()]));
const descriptions = z.array(z.tuple([key.toUpperCase(), z.string().trim()])).min(1);
const periods = { first: z.string(), last: z.string(), carryForward: z.boolean().default(true) };
const settings = {
  description: z.string().optional(),
  solver: solverSettingsSchema.optional(),
  window: z.strictObject({ start: z.string(), end: z.string() }).optional(),
  groups: pairs.optional(),
  substitutions: pairs.optional(),
};
const settingInWords: Record<string, string> = { solver: 'solver options', window: 'periods to solve' };

function mapOf(entries: [string, string][], what: string): Map<string, string> {
  const keys = entries.map(([key]) => key.toUpperCase());
  const repeated = entries.find((_, i) => keys.indexOf(keys[i]) < i);
  if (repeated) throw new Refusal(`There is a ${what} “${repeated[0]}” already. Choose another name.`);
  return new Map(entries);
}

export const editingHandlers = {
  /** Replaces or adds the equations in `text`. */
  saveEquations: textEdit('equations', (names) => `Set the equation of ${listInWords(names, 3)}`, reviseEquations),

  /** Replaces the whole model by `text`. */
  saveSource: textEdit('source', () => 'Edit the model’s text', withText),

  /** Reads the imported text again, as `text`. */
  mend: textEdit('mend', () => 'Correct the imported text', withMended),

  deleteEquations: modelEdit(
    'delete',
    { pattern: z.string() },
    {
      change: (document, { pattern, baseline }) => afterText(deleteEquations(document, pattern, baseline), baseline),
      label: ({ pattern }) => `Delete the equation of ${pattern}`,
      needsBaseline: () => true,
    },
  ),

  describe: modelEdit(
    'describe',
    { descriptions },
    {
      change(document, { descriptions }) {
        const variables = Object.fromEntries(descriptions.map(([name]) => [name, { described: true }]));
        return withFacts(withDescriptions(document, descriptions), { variables });
      },
      label: ({ descriptions }) => `Describe ${listInWords([...new Map(descriptions).keys()], 3)}`,
    },
  ),

  configure: modelEdit('configure', settings, {
    change(document, { description, solver, window, groups, substitutions }) {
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
      return changed;
    },
    label: ({ id: _, ...given }) =>
      `Change the ${listInWords(Object.keys(given).map((key) => settingInWords[key] ?? key))}`,
    setsWindow: ({ window }) => !!window,
  }),

  /** Extends the data, and makes these the periods to solve. */
  forecast: modelEdit('forecast', forecastSchema.shape, {
    change: withForecast,
    label: ({ start, end }) => `Forecast ${start} to ${end}`,
    setsWindow: () => true,
  }),

  /** For the variables whose lags are read but that have no data. */
  implyHistory: modelEdit(
    'history',
    {},
    { change: withImpliedHistory, label: () => 'Calculate history from the equations' },
  ),

  setPeriods: modelEdit('periods', periods, {
    change: (document, { first, last, carryForward }) => withPeriods(document, first, last, carryForward),
    label: ({ first, last }) => `Let the data run from ${first} to ${last}`,
  }),

  setValues: modelEdit('values', typedValuesSchema.shape, {
    change: (document, typed) => renewed({ document: withValues(document, typed), warnings: [] }),
    label: ({ name }) => `Set values of ${name}`,
  }),

  setCells: modelEdit(
    'cells',
    { cells: z.array(cellSchema) },
    {
      change: (document, { cells }) => renewed({ document: withCells(document, cells), warnings: [] }),
      label: ({ cells }) => `Set values of ${listInWords([...new Set(cells.map(({ name }) => name))], 3)}`,
    },
  ),

  /** Lays a file's table over the model's data, once. */
  takeFile: modelEdit(
    'file',
    { file: uploadedFile },
    {
      change: async (document, { file }) => renewed(await withFile(document, file)),
      label: ({ file }) => `Take data from ${file.name}`,
    },
  ),

  /** Lays a data set over the model's data, and follows it. Without one, the model stops following and keeps its data. */
  linkData: handler(
    { id, data: id.optional(), corrections: choicesSchema.optional() },
    async ({ id, data, corrections }, session) => {
      const { project } = session;
      const table = data === undefined ? undefined : project.item(data, dataType);
      const document = table
        ? await session.work(
            overlayChore,
            { model: storedModel(project, id), input: { table: project.stored(table), corrections } },
            'Taking the data',
          )
        : project.content(project.item(id, modelType));
      const { spec: old, revision } = project.item(id, modelType);
      const { data: _, corrections: __, ...unlinked } = old;
      const spec = table ? { ...unlinked, data, ...(corrections && { corrections }) } : unlinked;
      const inputs = {
        ...revision?.inputs,
        ...(table && { [table.id]: { fingerprint: table.fingerprint, revision: table.revision?.id } }),
      };
      session.edit(table ? `Take data from “${table.name}”` : 'Stop following the data set', (editor) => {
        editor.update(id, { spec });
        editor.keep(id, document, { basis: { spec, inputs } });
      });
    },
  ),
};
