import { stage, type Progress } from '../../common/progress';
import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { databaseOf, isDownloadable, type Dictionary, type DictionaryRow } from './dictionary';
import { edgarAddress, extractCountry, fetchEdgarArchive, readEdgar } from './edgar';
import { eurostatAddress, fetchEurostat, readEurostat } from './eurostat';
import { ServiceDown } from './request';
import { sumMonths, type DownloadedSeries } from './series';
import { serviceSettings, type ServiceSettings } from './services';
import { staleWarning } from './stale';

/** A job's `sources.download`: it answers from a kept copy, or calls `fetchReply`. */
export type Download = (address: string, fetchReply: () => Promise<Uint8Array>) => Promise<Uint8Array>;

/** The address under which a row's copy is kept. */
export const addressOf = (row: DictionaryRow): string =>
  databaseOf(row) === 'edgar' ? edgarAddress(row) : eurostatAddress(row);

function once<T>(made: Map<string, T>, key: string, make: () => T): T {
  const value = made.get(key) ?? make();
  made.set(key, value);
  return value;
}

/** Downloads one variable after another, with months summed to quarters. Each EDGAR archive is fetched once. */
export function createDownloader(download: Download, own?: Partial<ServiceSettings>) {
  const settings = serviceSettings(own);
  const archives = new Map<string, Promise<Uint8Array>>();
  const extracts = new Map<string, Promise<Uint8Array>>();
  const down = new Map<string, ServiceDown>();

  async function unlessDown(row: DictionaryRow, fetchReply: () => Promise<Uint8Array>): Promise<Uint8Array> {
    const service = databaseOf(row);
    if (down.has(service)) throw down.get(service);
    return fetchReply().catch((error: unknown) => {
      if (error instanceof ServiceDown) down.set(service, error);
      throw error;
    });
  }

  async function fromService(row: DictionaryRow, progress: Progress): Promise<DownloadedSeries> {
    if (databaseOf(row) === 'eurostat') {
      const fetchReply = () => unlessDown(row, () => fetchEurostat(row, settings, progress));
      return readEurostat(await download(addressOf(row), fetchReply), row);
    }
    const archive = () =>
      once(archives, row.dataset_id, () => unlessDown(row, () => fetchEdgarArchive(row, settings, progress)));
    const address = addressOf(row);
    const extract = () => download(address, async () => extractCountry(await archive(), row));
    return readEdgar(await once(extracts, address, extract), row);
  }

  return async (row: DictionaryRow, progress: Progress): Promise<DownloadedSeries> => {
    const name = row.model_varname;
    if (!row.dataset_id) throw new Refusal(`The dictionary gives no dataset_id for ${name}.`);
    if (!/^[aqm]?$/i.test(row.freq)) throw new Refusal(`The freq of ${name} is "${row.freq}", not a, q or m.`);
    const doing = `Downloading ${name}`;
    progress(0, doing);
    const series = await fromService(row, (fraction, message = doing) => progress(fraction, message));
    if (series.timeline.frequency !== 'monthly') return series;
    const summed = sumMonths(series, row.freq.toLowerCase() === 'a' ? 'annual' : 'quarterly');
    if (!summed) throw new Refusal(`The months of ${name} do not fill a single period.`);
    return summed;
  };
}

export interface Wanted {
  /** The variables to load: no identities. */
  names: readonly string[];
  dictionary: Dictionary;
  primarySource: 'local' | 'download';
  /** Whether any of the job's files has the variable. */
  inFiles(name: string): boolean;
}

/**
 * Decides which source wins, and downloads what it must. Every variable that is not in `downloaded` is in the files:
 * one that is found nowhere is refused. It opens no connection unless a download is needed.
 */
export async function obtainVariables(
  { names, dictionary, primarySource, inFiles }: Wanted,
  download: Download,
  progress: Progress,
  settings?: Partial<ServiceSettings>,
): Promise<{ downloaded: Map<string, DownloadedSeries>; warnings: string[] }> {
  const rows = names.flatMap((name) => dictionary.find((row) => row.model_varname === name) ?? []);
  for (const row of rows) {
    if (isDownloadable(row) || ['', 'local'].includes(databaseOf(row))) continue;
    throw new Refusal(
      `The dictionary takes ${row.model_varname} from the database "${row.database}", which is not supported. ` +
        'Use eurostat or edgar, or put it in a file and write local.',
      { field: 'dictionary', variable: row.model_varname },
    );
  }
  const remote = rows.filter(
    (row) => isDownloadable(row) && (primarySource === 'download' || !inFiles(row.model_varname)),
  );
  const nowhere = names.filter((name) => !inFiles(name) && !remote.some((row) => row.model_varname === name));
  if (nowhere.length > 0) {
    const [verb, pronoun] = nowhere.length > 1 ? ['are', 'them'] : ['is', 'it'];
    throw new Refusal(
      `${listInWords(nowhere)} ${verb} not found in the data, and the dictionary gives no download for ${pronoun}.`,
      { field: 'data', variable: nowhere[0] },
    );
  }

  const downloadOne = createDownloader(download, settings);
  const downloaded = new Map<string, DownloadedSeries>();
  const warnings: string[] = [];
  const failures = new Map<string, Refusal>();
  for (const [done, row] of remote.entries()) {
    const name = row.model_varname;
    try {
      const series = await downloadOne(row, stage(progress, done / remote.length, (done + 1) / remote.length));
      downloaded.set(name, series);
      warnings.push(...[staleWarning(row, series)].filter((warning) => warning !== undefined));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (inFiles(name)) warnings.push(`${name} was taken from the files, since its download failed. ${error.message}`);
      else failures.set(name, error);
    }
  }
  if (failures.size > 0) {
    const failed = [...failures.keys()];
    const reasons = [...new Set(Array.from(failures.values(), ({ message }) => message))].join(' ');
    throw new Refusal(
      `${listInWords(failed)} ${failed.length > 1 ? 'are' : 'is'} neither in the data nor downloaded. ${reasons}`,
      {
        field: failures.get(failed[0])?.culprit.field ?? 'dictionary',
        variable: failed[0],
      },
    );
  }
  return { downloaded, warnings };
}
