import type { Progress } from '../../common/progress';
import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { startsWith } from '../read/unpack';
import { iso3Of } from './countries';
import type { DictionaryRow } from './dictionary';
import { readEdgarArchive, type CountryEmissions } from './edgar-workbook';
import { PassingFailure, request, withRetries, type Arrived } from './request';
import { seriesFrom, type DownloadedSeries } from './series';
import { officialAddresses, rebased, type ServiceSettings } from './services';

/** `dataset_id` is a whole address, or a path under EDGAR's own. */
const archiveAddress = ({ dataset_id: id }: DictionaryRow): string =>
  /^\w+:/.test(id) ? id : officialAddresses.edgar + id;

const fileNameOf = (row: DictionaryRow): string => row.dataset_id.replace(/^.*\//, '');

function countryOf(row: DictionaryRow): string {
  const country = iso3Of(row.geo ?? '');
  if (country) return country;
  throw new Refusal(
    `The geo of ${row.model_varname} is "${row.geo ?? ''}", which EDGAR does not know. Give the country's three-letter ISO code.`,
  );
}

/** An archive holds every country and takes long to read, so the copy that is kept is one country's part of it. */
export const edgarAddress = (row: DictionaryRow): string => `${archiveAddress(row)}#${countryOf(row)}`;

export function fetchEdgarArchive(row: DictionaryRow, settings: ServiceSettings, progress: Progress) {
  const arrived: Arrived = { chunks: [], size: 0 };
  async function attempt(): Promise<Uint8Array> {
    const { status, body } = await request(rebased(archiveAddress(row), settings), settings, progress, arrived);
    if (status === 200 && startsWith(body, 0x50, 0x4b)) return body;
    if (status < 400 || status >= 500 || status === 429) {
      throw new PassingFailure(`answered with status ${status} and no archive`);
    }
    throw new Refusal(
      `EDGAR answered with status ${status} for ${fileNameOf(row)}. Check the dictionary's dataset_id.`,
    );
  }
  return withRetries('EDGAR', settings, progress, attempt, arrived);
}

export async function extractCountry(archive: Uint8Array, row: DictionaryRow): Promise<Uint8Array> {
  return new TextEncoder().encode(JSON.stringify(await readEdgarArchive(archive, fileNameOf(row), countryOf(row))));
}

function checkSubstance({ substances }: CountryEmissions, row: DictionaryRow): void {
  const gas = /(?:^|_)(CO2|CH4|N2O)/i.exec(fileNameOf(row))?.[1].toUpperCase();
  if (substances.length === 1 && (!gas || substances[0].toUpperCase().includes(gas))) return;
  throw new Refusal(
    `EDGAR's ${fileNameOf(row)} holds the substance ${listInWords(substances, 6)}, where ${row.model_varname} needs ${gas ?? 'a single one'}.`,
  );
}

export function readEdgar(extract: Uint8Array, row: DictionaryRow): DownloadedSeries {
  const emissions = JSON.parse(new TextDecoder().decode(extract)) as CountryEmissions;
  const where = `${countryOf(row)} in EDGAR's ${fileNameOf(row)}`;
  if (emissions.sectors.length === 0) throw new Refusal(`${row.model_varname} has no rows for ${where}.`);
  checkSubstance(emissions, row);

  const wanted = (row.ipcc_sector ?? '').replace(/^total$/i, 'TOTAL');
  if (!wanted)
    throw new Refusal(`The dictionary gives no ipcc_sector for ${row.model_varname}. Write a code, or TOTAL.`);
  const exact = emissions.sectors.filter(([code]) => code === wanted);
  const parts = exact.length > 0 ? exact : emissions.sectors.filter(([code]) => code.startsWith(wanted));
  const sums = new Map<number, number>();
  for (const [ordinal, value] of parts.flatMap(([, values]) => values)) {
    sums.set(ordinal, (sums.get(ordinal) ?? 0) + value);
  }
  if (sums.size === 0) throw new Refusal(`The sector ${wanted} of ${row.model_varname} has no values for ${where}.`);
  return {
    ...seriesFrom(emissions.frequency, sums),
    source: 'edgar',
    geo: row.geo ?? '',
    unit: 'kilotonnes',
    flags: {},
  };
}
