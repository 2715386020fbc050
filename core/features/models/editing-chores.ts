import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { estimateMissingIfPossible, unestimatedVariables } from '../../estimation/equation/in-model';
import { markedLanguage, readAgain } from '../../formats/model-text';
import { withDescriptions } from '../../model/descriptions';
import { withFacts } from '../../model/facts/stated';
import type { ModelDocument } from '../../model/document';
import type { Edited } from '../../model/edit';
import { withForecast, type Forecast } from '../../model/forecast';
import { checkWindow, windowOf } from '../../model/frames';
import { withImpliedHistory } from '../../model/history';
import { compileModel } from '../../model/model';
import { deleteEquations, keepBaseline, reviseEquations, reviseSource, type Baseline } from '../../model/revise';
import { withCells, withPeriods, withValues, type DataCell, type TypedValues } from '../../model/revise-data';
import { solverSettingsSchema } from '../../model/solve/options';
import { solverOptions } from '../../model/solve/solve';
import { withTranslation, withZeroAddFactors } from '../../model/translation';
import { withFile, type UploadedFile } from './import';
import { modelChore } from './model-chore';
import { renewed } from './renewed';

/** A change of text that is given the baseline, where the user wants it kept and it can be solved. */
const textChange = <Output extends Edited>(
  name: string,
  change: (document: ModelDocument, text: string, baseline?: Baseline) => Output,
) =>
  modelChore(name, (document, { text, baseline }: { text: string; baseline?: Baseline }) => {
    const output = change(document, text, baseline);
    if (!baseline) return { ...output, ...renewed(output) };
    const missing = unestimatedVariables(output.document);
    if (missing.length === 0) return output;
    // Add factors can be set only once the coefficients have values.
    const estimated = estimateMissingIfPossible(output.document);
    return { ...output, ...estimated, document: keepBaseline(estimated.document, missing, baseline).document };
  });

export const equationsChore = textChange('equations', reviseEquations);
export const sourceChore = textChange('source', (document, text, baseline) => {
  const language = markedLanguage(text);
  if (!language) return reviseSource(document, text, baseline);
  const translated = withTranslation(document, language, text, document.imported?.context);
  const changed = [...translated.written.keys()].filter(
    (name) => document.written.get(name) !== translated.written.get(name),
  );
  return baseline ? keepBaseline(translated, changed, baseline) : plain(translated);
});
export const mendChore = textChange('mend', (document, text) =>
  plain(withZeroAddFactors(readAgain(document, { text }))),
);
export const deleteChore = textChange('delete', deleteEquations);

const plain = (document: ModelDocument): Edited => ({ document, warnings: [] });
const pairs = z.array(z.tuple([z.string().trim().min(1), z.string()]));

export const settingsSchema = z.strictObject({
  description: z.string().optional(),
  solver: solverSettingsSchema.optional(),
  window: z.strictObject({ start: z.string(), end: z.string() }).optional(),
  groups: pairs.optional(),
  substitutions: pairs.optional(),
});

function mapOf(entries: [string, string][], what: string): Map<string, string> {
  const keys = entries.map(([key]) => key.toUpperCase());
  const repeated = entries.find((_, i) => keys.indexOf(keys[i]) < i);
  if (repeated) throw new Refusal(`There is a ${what} “${repeated[0]}” already. Choose another name.`);
  return new Map(entries);
}

export const configureChore = modelChore(
  'configure',
  (document, { description, solver, window, groups, substitutions }: z.output<typeof settingsSchema>) => {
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

export const describeChore = modelChore('describe', (document, changes: [string, string][]) =>
  plain(
    withFacts(withDescriptions(document, changes), {
      variables: Object.fromEntries(changes.map(([name]) => [name, { described: true }])),
    }),
  ),
);
export const forecastChore = modelChore('forecast', (document, forecast: Forecast) =>
  plain(withForecast(document, forecast)),
);
export const historyChore = modelChore('history', (document) => plain(withImpliedHistory(document)));
export const fileChore = modelChore('file', async (document, file: UploadedFile) =>
  renewed(await withFile(document, file)),
);
export const valuesChore = modelChore('values', (document, typed: TypedValues) =>
  renewed(plain(withValues(document, typed))),
);
export const cellsChore = modelChore('cells', (document, cells: DataCell[]) =>
  renewed(plain(withCells(document, cells))),
);
export const periodsChore = modelChore(
  'periods',
  (document, { first, last, carryForward }: { first: string; last: string; carryForward: boolean }) =>
    plain(withPeriods(document, first, last, carryForward)),
);

export const editingChores = [
  equationsChore,
  sourceChore,
  mendChore,
  deleteChore,
  configureChore,
  describeChore,
  forecastChore,
  historyChore,
  fileChore,
  valuesChore,
  cellsChore,
  periodsChore,
];
