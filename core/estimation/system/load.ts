import type { Progress } from '../../common/progress';
import { Refusal } from '../../common/refusal';
import { asText, type DataReference } from '../../data/reference';
import { defaultDictionary } from '../../data/remote/default-dictionary';
import { dictionaryFromRows, dictionaryFromTable, type Dictionary } from '../../data/remote/dictionary';
import { obtainVariables } from '../../data/remote/obtain';
import type { DownloadedSeries } from '../../data/remote/series';
import type { Table } from '../../data/table';
import type { Sources } from '../../job/kind';
import type { SystemJob } from './job';
import { seriesSource, type Observed, type SeriesSource } from './observed';
import { readSpecification } from './specification';

export type Provenance = Omit<DownloadedSeries, 'timeline' | 'values'>;

export interface SystemInputs {
  /** The estimated and the exogenous variables, and the starting values of identities. */
  observed: ReadonlyMap<string, Observed>;
  /** Full names, where they are known. */
  labels: ReadonlyMap<string, string>;
  downloads: ReadonlyMap<string, Provenance>;
  warnings: string[];
}

export const dataReferences = ({ data }: Pick<SystemJob, 'data'>): DataReference[] => (data ? [data].flat() : []);

export async function loadDictionary(
  { dictionary }: Pick<SystemJob, 'dictionary'>,
  sources: Sources,
): Promise<Dictionary> {
  if (dictionary === undefined) return defaultDictionary();
  return Array.isArray(dictionary)
    ? dictionaryFromRows(dictionary)
    : dictionaryFromTable(await sources.table(asText(dictionary)));
}

export async function loadSystem(job: SystemJob, sources: Sources, progress: Progress): Promise<SystemInputs> {
  const { order, estimated, stocks, exogenous } = readSpecification(job.modules);
  const tables: Table[] = [];
  for (const reference of dataReferences(job)) {
    progress(0, `Reading ${typeof reference === 'string' ? reference : reference.path}`);
    tables.push(...(await sources.tables(reference)));
  }
  const dictionary = await loadDictionary(job, sources);

  const files = tables.map(seriesSource);
  const names = [...estimated.map(({ name }) => name), ...exogenous];
  const spells = (file: SeriesSource, name: string): boolean => file.variables.some((one) => one.name === name);
  // A file that spells a name exactly wins over an earlier one that has it in another letter case.
  const findLocally = (name: string): Observed | undefined =>
    files
      .toSorted((a, b) => Number(spells(b, name)) - Number(spells(a, name)))
      .reduce<Observed | undefined>((found, file) => found ?? file.find(name), undefined);
  const local = new Map(names.map((name) => [name, findLocally(name)]));
  const primarySource = job.primarySource ?? (job.data ? 'local' : 'download');
  const { downloaded, warnings } = await obtainVariables(
    { names, dictionary, primarySource, inFiles: (name) => local.get(name) !== undefined },
    sources.download,
    progress,
  );

  const observed = new Map<string, Observed>();
  const downloads = new Map<string, Provenance>();
  for (const name of names) {
    const [fromService, fromFile] = [downloaded.get(name), local.get(name)];
    if (fromService) {
      const { timeline, values, ...provenance } = fromService;
      observed.set(name, { frequency: timeline.frequency, first: timeline.first, values, geo: provenance.geo });
      downloads.set(name, provenance);
    } else if (fromFile) observed.set(name, fromFile);
  }
  for (const { name, field } of stocks) {
    const found = findLocally(name);
    const message = `The identity ${name} builds on its own past, so it needs a starting value. Add a column ${name} to the data.`;
    if (!found) throw new Refusal(message, { field, variable: name });
    observed.set(name, found);
  }

  // The built-in dictionary describes its own downloads, not a namesake in the user's files.
  const fullNames = new Map(
    dictionary
      .filter((row) => job.dictionary !== undefined || !job.data || downloads.has(row.model_varname))
      .map((row) => [row.model_varname, row.full_name]),
  );
  // An identity is computed, but the data may still describe it.
  const ofFiles = files.flatMap(({ variables }) => variables);
  const describedInFiles = (name: string): string | undefined =>
    (ofFiles.find((one) => one.name === name) ?? ofFiles.find((one) => one.name.toLowerCase() === name.toLowerCase()))
      ?.description;
  const labels = [...order.map(({ name }) => name), ...exogenous].flatMap((name): [string, string][] => {
    const own = job.modules.find(({ dependent }) => dependent === name)?.description;
    const label = own || fullNames.get(name) || describedInFiles(name);
    return label ? [[name, label]] : [];
  });
  return {
    observed,
    labels: new Map(labels),
    downloads,
    warnings: [...tables.flatMap((table) => table.warnings), ...warnings],
  };
}
