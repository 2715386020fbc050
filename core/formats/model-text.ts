/** A model's text in any language that is read. The window loads this too, to check a text as it is typed. */
import { Refusal, unlessRefused } from '../common/refusal';
import type { Table } from '../data/table';
import { modelFromSource, withTable } from '../model/build';
import { companionBySpelling, fixSwitchName, fixValueName } from '../model/companions';
import { emptyModel, type ImportedText, type ModelDocument } from '../model/document';
import { applyEdit } from '../model/edit';
import { compileModel } from '../model/model';
import { ownLanguage } from '../model/own-language';
import { withTranslation, withZeroAddFactors, type Language } from '../model/translation';
import { mdlLanguage } from './bimets/language';
import { eviewsLanguage } from './eviews/language';
import { sampleIn, withScalars } from './eviews/model';
import { objectsSchema } from './eviews/workfile';

const languages: Language[] = [mdlLanguage, eviewsLanguage];

/** The other language that a text is plainly in, if any. */
export const markedLanguage = (text: string): Language | undefined => languages.find(({ isMarked }) => isMarked(text));

const languageNamed = (name: string): Language => languages.find((known) => known.name === name) ?? ownLanguage;

const faultsOf = (document: ModelDocument | undefined): number => document?.imported?.unread.length ?? Infinity;

/**
 * A text without marks is ours if we can read it, and else in whichever language reads more of it. But a label, which
 * both have, is EViews' where all of the text is.
 */
export function modelFromText(text: string, name = 'Model'): ModelDocument {
  const inLanguage = (language: Language): ModelDocument => withTranslation(emptyModel(name), language, text);
  const marked = markedLanguage(text);
  if (marked) return inLanguage(marked);
  const asEViews = () => (ownLanguage.isMarked(text) ? undefined : unlessRefused(() => inLanguage(eviewsLanguage)));
  const labelled = /^[ \t]*[\p{L}_][\p{L}\d_$]*[ \t]*:/mu.test(text) ? asEViews() : undefined;
  if (labelled && faultsOf(labelled) === 0) return labelled;
  try {
    return modelFromSource(text, { name });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const [ours, theirs] = [unlessRefused(() => inLanguage(ownLanguage)), labelled ?? asEViews()];
    const isTheirs =
      faultsOf(theirs) < faultsOf(ours) && (ours !== undefined || faultsOf(theirs) === 0 || /\w\$/.test(text));
    const best = isTheirs ? theirs : ours;
    if (!best?.equations) throw error;
    if (!isTheirs || !best.imported) return best;
    // A slip, such as a second "=", must not pass for a test in silence.
    const doubt = `The text was read as EViews’, because Ceteris’ own language refuses it. ${error.message}`;
    return { ...best, imported: { ...best.imported, doubt } };
  }
}

/** Reads the imported text again, mended or with more to go by. Edits that were made since stand, where it gives the same as before. */
export function readAgain(
  document: ModelDocument,
  changes: Partial<Pick<ImportedText, 'text' | 'context'>>,
): ModelDocument {
  const { imported } = document;
  if (!imported) throw new Refusal('The model has no imported text.');
  const language = languageNamed(imported.language);
  const { text, context } = { ...imported, ...changes };
  const now = withTranslation(document, language, text, context);
  if (imported.source === document.source) return now;

  const asItCame = { ...document, data: imported.hasData ? document.data : emptyModel('').data };
  const before = withTranslation(asItCame, language, imported.text, imported.context);
  const changed = [...now.written].filter(([name, written]) => before.written.get(name) !== written);
  const gone = [...before.written.keys()].filter((name) => !now.written.has(name) && document.written.has(name));
  let edited = document;
  if (changed.length > 0)
    edited = applyEdit(edited, { update: changed.map(([, written]) => written).join('\n') }).document;
  if (gone.length > 0) edited = applyEdit(edited, { delete: gone.join(' ') }).document;
  const eviews = new Map([
    ...edited.eviews,
    ...[...now.eviews].filter(([name]) => changed.some(([other]) => other === name)),
  ]);
  return { ...edited, eviews, references: now.references, imported: now.imported };
}

/** The table's series that are named like a fix, but are not one. */
function seriesLikeFixes({ columns }: Table): string[] {
  const byName = new Map(columns.map((column) => [column.name.trim().toUpperCase(), column]));
  return [...byName.keys()].filter((name) => {
    const { owner = '', kind } = companionBySpelling(name) ?? {};
    if (kind !== 'fixSwitch' && kind !== 'fixValue') return false;
    const dummy = byName.get(fixSwitchName(owner));
    return (
      !byName.has(fixValueName(owner)) ||
      dummy?.type !== 'number' ||
      dummy.values.some((value) => value < 0 || value > 1)
    );
  });
}

/** Lays a table over a model's data. A workfile also gives the scalars, coefficients and equations that its text names. */
export function withModelData(given: ModelDocument, table: Table): ModelDocument {
  const objects = objectsSchema.safeParse(table.objects).data;
  let document = withTable(given, table);
  const { imported, source } = document;
  if (imported && imported.language !== ownLanguage.name && !imported.workfile) {
    const taken = [...new Set([...(imported.context.taken ?? []), ...seriesLikeFixes(table)])];
    const context = { ...imported.context, taken, ...(objects && { objects }) };
    if (!imported.hasData || JSON.stringify(context) !== JSON.stringify(imported.context))
      document = readAgain(document, { context });
  } else if (objects && source && !ownLanguage.isMarked(source)) {
    // Without its workfile, C(2) passed for a lead.
    const { exogenous } = compileModel(document.equations);
    const isVector = (name: string): boolean =>
      !document.data.columns.has(name) && objects.vectors.some(([known]) => known === name);
    if (exogenous.some(isVector))
      document = withTranslation(document, eviewsLanguage, source, { objects, taken: seriesLikeFixes(table) });
  }
  if (objects) {
    const text = `${document.source} ${document.equations}`.toUpperCase();
    const scalars = objects.scalars.filter(([name]) => text.includes(name));
    document = { ...document, data: withScalars(document.data, { ...objects, scalars }) };
  }
  if (!document.imported || document.imported.language === ownLanguage.name) return document;
  return withZeroAddFactors({
    ...document,
    window:
      document.window ?? (given.data.timeline.length > 0 ? undefined : sampleIn(document.imported.text, document)),
  });
}
