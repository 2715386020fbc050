import { z } from 'zod';
import type { Progress } from '../../common/progress';
import { Refusal } from '../../common/refusal';
import { byCodePoint, listInWords } from '../../common/words';
import { formatPeriod, parsePeriod } from '../period';
import { ownColumns, type DictionaryRow } from './dictionary';
import { PassingFailure, request, withRetries, type Reply } from './request';
import { seriesFrom, type DownloadedSeries } from './series';
import { officialAddresses, rebased, type ServiceSettings } from './services';

type Filters = ReadonlyMap<string, string>;

function filtersOf(row: DictionaryRow): Filters {
  const named = row.var_col && row.variable_code ? [[row.var_col, row.variable_code]] : [];
  const cells = Object.entries(row).filter(([column]) => !ownColumns.includes(column));
  const filters = [...cells, ['freq', row.freq.toUpperCase()], ...named].flatMap(([dimension, code]) =>
    dimension && code ? [[dimension.toLowerCase(), code] as const] : [],
  );
  return new Map(filters.sort(([a], [b]) => byCodePoint(a, b)));
}

function addressOf(dataset: string, filters: Filters): string {
  const query = new URLSearchParams([['format', 'JSON'], ['lang', 'EN'], ...filters]);
  return `${officialAddresses.eurostat}${encodeURIComponent(dataset)}?${query}`;
}

export const eurostatAddress = (row: DictionaryRow): string => addressOf(row.dataset_id, filtersOf(row));

const complaintSchema = z.object({
  status: z.coerce.number().optional(),
  id: z.coerce.number().optional(),
  label: z.string().default(''),
});

const labelsSchema = z.record(z.string(), z.string()).optional();

/** JSON-stat lets cells and codes come as a list or as an object keyed by position. */
const byCell = <Cell extends z.ZodType>(cell: Cell) =>
  z.union([z.record(z.string(), cell.nullable()), z.array(cell.nullable())]);

const datasetSchema = z.object({
  id: z.array(z.string()),
  updated: z.string().optional(),
  dimension: z.record(
    z.string(),
    z.object({
      category: z.object({ index: z.union([z.record(z.string(), z.int()), z.array(z.string())]), label: labelsSchema }),
    }),
  ),
  value: byCell(z.number()),
  status: byCell(z.string()).optional(),
  extension: z.object({ status: z.object({ label: labelsSchema }).optional() }).optional(),
});

const bodySchema = z.union([
  z.object({ error: z.union([z.array(complaintSchema).min(1), complaintSchema.transform((one) => [one])]) }),
  datasetSchema,
  z.object({ warning: complaintSchema }),
]);

function parseBody(body: Uint8Array): z.output<typeof bodySchema> | undefined {
  try {
    return bodySchema.parse(JSON.parse(new TextDecoder().decode(body)));
  } catch {
    return undefined;
  }
}

const inWords = (filters: Filters): string => [...filters].map((filter) => filter.join('=')).join(', ');

function nothingFound(row: DictionaryRow, why = 'A code may be wrong or retired'): Refusal {
  return new Refusal(
    `Eurostat has no values for ${row.model_varname} in ${row.dataset_id} with ${inWords(filtersOf(row))}. ${why}.`,
  );
}

/** Judges the body, since errors come with any status. It names a filter to drop, or nothing if the reply is data. */
function judge({ status, body }: Reply, row: DictionaryRow, filters: Filters): string | undefined {
  const parsed = parseBody(body);
  if (!parsed) throw new PassingFailure(`answered with status ${status} and no data`);
  if ('warning' in parsed) throw new PassingFailure('is still preparing the data');
  if (!('error' in parsed)) return undefined;

  const [{ id, label, status: stated = status }] = parsed.error;
  if (stated >= 500 || stated === 429) throw new PassingFailure(`answered with status ${stated}`);
  if (id === 100 && stated === 404) {
    throw new Refusal(
      `Eurostat has no dataset "${row.dataset_id}", which the dictionary gives for ${row.model_varname}.`,
    );
  }
  if (id === 100) throw nothingFound(row);
  if (stated === 413) {
    throw new Refusal(
      `The request for ${row.model_varname} is too big for Eurostat. Add filters to its dictionary row.`,
    );
  }
  const words = label.toLowerCase().split(/\W+/);
  const unknown = [...filters.keys()].find((dimension) => words.includes(dimension));
  if (id === 150 && unknown && unknown !== row.var_col?.toLowerCase()) return unknown;
  throw new Refusal(`Eurostat rejected the request for ${row.model_varname} (${inWords(filters)}): ${label}`);
}

/** Asks for one series, dropping each filter that the dataset lacks. It gives only a reply that can be read. */
export async function fetchEurostat(row: DictionaryRow, settings: ServiceSettings, progress: Progress) {
  const filters = new Map(filtersOf(row));
  for (;;) {
    const { body, unknown } = await withRetries('Eurostat', settings, progress, async () => {
      const reply = await request(rebased(addressOf(row.dataset_id, filters), settings), settings, progress);
      return { body: reply.body, unknown: judge(reply, row, filters) };
    });
    if (unknown === undefined) {
      readEurostat(body, row);
      return body;
    }
    filters.delete(unknown);
  }
}

type Dataset = z.output<typeof datasetSchema>;

function codesOf(dataset: Dataset, dimension: string): [code: string, position: number][] {
  const index = Object.hasOwn(dataset.dimension, dimension) ? dataset.dimension[dimension].category.index : [];
  return Array.isArray(index) ? index.map((code, position) => [code, position]) : Object.entries(index);
}

/** The positions that the row's filters leave of a dimension other than time: exactly one. */
function positionIn(dataset: Dataset, dimension: string, row: DictionaryRow): number {
  const wanted = filtersOf(row).get(dimension.toLowerCase())?.toUpperCase();
  const left = codesOf(dataset, dimension).filter(([code]) => !wanted || code.toUpperCase() === wanted);
  if (left.length === 0) throw nothingFound(row);
  if (left.length === 1) return left[0][1];
  const codes = left.map(([code]) => code);
  throw new Refusal(
    `${row.model_varname} is not one series: the dimension ${dimension} of ${row.dataset_id} has ${listInWords(codes, 30)}. ` +
      `Choose one in the dictionary's column ${dimension}.`,
  );
}

export function readEurostat(body: Uint8Array, row: DictionaryRow): DownloadedSeries {
  const dataset = parseBody(body);
  if (!dataset || !('value' in dataset) || !dataset.id.includes('time')) {
    throw new Refusal(`Eurostat's reply for ${row.model_varname} is not a time series. Download it again.`);
  }
  // Cells are numbered row by row, the last dimension fastest.
  let [firstCell, timeStride, stride] = [0, 1, 1];
  for (const dimension of dataset.id.toReversed()) {
    if (dimension === 'time') timeStride = stride;
    else firstCell += stride * positionIn(dataset, dimension, row);
    stride *= codesOf(dataset, dimension).length;
  }

  const [cells, statuses] = [new Map(Object.entries(dataset.value)), new Map(Object.entries(dataset.status ?? {}))];
  const meanings = new Map(Object.entries(dataset.extension?.status?.label ?? {}));
  const observations = codesOf(dataset, 'time').map(([code, position]) => {
    const cell = String(firstCell + position * timeStride);
    const flag = statuses.get(cell);
    const meaning = flag ? (meanings.get(flag) ?? flag).replace(/^\|/, '').replaceAll('|', ', ') : undefined;
    return { code, period: parsePeriod(code), value: cells.get(cell) ?? NaN, meaning };
  });
  const observed = observations.filter(({ value }) => !Number.isNaN(value));
  if (observed.length === 0) {
    const hidden = observations.some(({ meaning }) => /confidential|^C$/i.test(meaning ?? ''));
    throw nothingFound(row, hidden ? 'They are confidential' : undefined);
  }

  const frequency = observed[0].period?.frequency ?? 'annual';
  const values = new Map<number, number>();
  for (const { code, period, value } of observed) {
    if (period?.frequency !== frequency) {
      throw new Refusal(`${row.model_varname} has the period "${code}". Set its freq to a, q or m in the dictionary.`);
    }
    values.set(period.ordinal, value);
  }
  const flags = observations.flatMap(({ period, meaning }) =>
    period && meaning ? [[formatPeriod(period.frequency, period.ordinal), meaning]] : [],
  );
  const unit = dataset.id.includes('unit') ? dataset.dimension.unit.category.label : undefined;
  return {
    ...seriesFrom(frequency, values),
    source: 'eurostat',
    geo: row.geo ?? '',
    unit: new Map(Object.entries(unit ?? {})).get(row.unit?.toUpperCase() ?? ''),
    updated: dataset.updated,
    flags: Object.fromEntries(flags),
  };
}
