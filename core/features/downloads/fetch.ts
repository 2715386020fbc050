import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { defaultDictionary } from '../../data/remote/default-dictionary';
import { dictionaryFromRows, isDownloadable, type Dictionary } from '../../data/remote/dictionary';
import { downloadedTables, type Downloaded } from '../../data/remote/downloaded-table';
import { serviceSettings, type ServiceSettings } from '../../data/remote/services';
import { hashValue } from '../../project/hash';
import type { ItemId } from '../../project/item';
import type { OpenProject } from '../../engine/open-project';
import type { Session } from '../../engine/session';
import { dataType, sourceOf } from '../data/item-type';
import { renewSource } from '../data/recipe';
import { copiesChore, fetchChore } from './chores';
import { rowsOf } from './item-type';

/** Stands for the built-in dictionary where an item's id is wanted. */
const builtIn = 0;

/** The data sets that hold a dictionary's downloads. */
export const dataSetsOf = (dictionary: ItemId, project: OpenProject) =>
  project.list(dataType).filter(({ spec }) => spec.origin?.dictionary === dictionary);

async function settingsOf({ library }: Session): Promise<Partial<ServiceSettings>> {
  const own = library.settings.values.services ?? {};
  return { ...own, proxy: own.proxy || (await library.systemProxy?.(serviceSettings(own).eurostat)) };
}

/** One data set for each frequency. If it is there already it gets a revision, so that what rests on it is marked. */
async function keepAsData(copies: Downloaded[], dictionary: ItemId, session: Session): Promise<ItemId[]> {
  const { project } = session;
  const ids: ItemId[] = [];
  for (const [frequency, table] of downloadedTables(copies)) {
    const sources = new Set(copies.map(({ series }) => (series.source === 'edgar' ? 'EDGAR' : 'Eurostat')));
    const origin = { file: listInWords([...sources]), importedAt: new Date().toISOString(), dictionary, frequency };
    const existing = dataSetsOf(dictionary, project).find(({ spec }) => spec.origin?.frequency === frequency);
    const fields = { name: `Downloads, ${frequency}`, spec: { origin }, content: table };
    if (existing && hashValue(sourceOf(existing, project)) !== hashValue(table)) {
      await renewSource(existing.id, table, origin, session);
    }
    ids.push(existing?.id ?? session.edit('Download', (editor) => editor.create(dataType, fields)));
  }
  return ids;
}

/** The one place where the window reaches for the network, and only because the user asked. */
export async function fetchVariables(dictionary: ItemId | undefined, names: readonly string[], session: Session) {
  const all: Dictionary = dictionary ? dictionaryFromRows(rowsOf(dictionary, session.project)) : defaultDictionary();
  const rows = all.filter((row) => names.includes(row.model_varname) && isDownloadable(row));
  if (rows.length === 0) throw new Refusal('The dictionary gives no download for any of these variables.');
  const failures = await session.work(fetchChore, { rows, settings: await settingsOf(session) }, 'Downloading');
  const copies = failures.length < rows.length ? await session.work(copiesChore, all, 'Reading the downloads') : [];
  return {
    fetched: rows.length - failures.length,
    failures,
    data: await keepAsData(copies, dictionary ?? builtIn, session),
  };
}
