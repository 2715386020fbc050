import { Refusal } from '../../common/refusal';
import { transposeIfAcross } from '../../data/across';
import { findColumn, findNumberColumn, hasColumn, labelsOf, lookUpColumn } from '../../data/columns';
import { formatPeriod, periodsPerYear, type Frequency, type Period } from '../../data/period';
import { structureOf } from '../../data/structure';
import type { Column, Table } from '../../data/table';
import { periodsByRow } from '../../data/time';

/** One variable as it was found, from its first observation to its last. NaN is a gap. */
export interface Observed {
  frequency: Frequency;
  first: number;
  values: Float64Array;
  /** The country, where the source says. */
  geo?: string;
}

interface Observation extends Period {
  value: number;
}

const longestSeries = 200_000;

/** Monthly rows that are filled once a quarter or once a year hold a series of that frequency. */
function frequencyFromSpacing(observations: readonly Observation[]): Frequency {
  const { frequency: written, ordinal: first } = observations[0];
  const spacedAs = (frequency: Frequency): boolean => {
    const step = periodsPerYear[written] / periodsPerYear[frequency];
    return step > 1 && observations.every(({ ordinal }) => (ordinal - first) % step === 0);
  };
  if (observations.every(({ ordinal }) => ordinal === first)) return written;
  return spacedAs('annual') ? 'annual' : spacedAs('quarterly') ? 'quarterly' : written;
}

function toSeries(name: string, observations: readonly Observation[]): Observed {
  const written = observations[0].frequency;
  const other = observations.find(({ frequency }) => frequency !== written);
  if (other) {
    throw new Refusal(`${name} has both ${written} and ${other.frequency} values. Keep one frequency.`, {
      field: 'data',
      variable: name,
    });
  }
  const frequency = frequencyFromSpacing(observations);
  const step = periodsPerYear[written] / periodsPerYear[frequency];
  const ordinals = observations.map(({ ordinal }) => Math.floor(ordinal / step));
  const first = ordinals.reduce((a, b) => Math.min(a, b));
  const length = ordinals.reduce((a, b) => Math.max(a, b)) - first + 1;
  if (length > longestSeries)
    throw new Refusal(`${name} spans ${length} periods, which is too many. Check its column of periods.`);

  const values = new Float64Array(length).fill(NaN);
  observations.forEach(({ value }, i) => {
    const before = values[ordinals[i] - first];
    values[ordinals[i] - first] = value;
    if (Number.isFinite(value) && (Number.isNaN(before) || before === value)) return;
    const period = formatPeriod(frequency, ordinals[i]);
    const fault = Number.isFinite(value)
      ? `has duplicate rows for ${period}, with the values ${before} and ${value}. Keep one, or filter a panel to one unit`
      : `is infinite in ${period}. Correct that cell`;
    throw new Refusal(`${name} ${fault}.`, { field: 'data', variable: name, period });
  });
  return { frequency, first, values };
}

function seriesOfRows(name: string, rows: number[], time: Column, periods: (Period | null)[], values: Float64Array) {
  const observations = rows
    .filter((row) => !Number.isNaN(values[row]))
    .map((row): Observation => {
      const period = periods[row];
      if (period) return { ...period, value: values[row] };
      throw new Refusal(`${name} has a value in data row ${row + 1}, which has no period in "${time.name}".`, {
        field: 'data',
        variable: name,
      });
    });
  return observations.length > 0 ? toSeries(name, observations) : undefined;
}

/** A table seen as a set of series. Nothing is checked until a series is asked for. */
export interface SeriesSource {
  variables: { name: string; description?: string }[];
  find(name: string): Observed | undefined;
}

function longSource(table: Table, items: Column): SeriesSource {
  const rowsOf = new Map<string, number[]>();
  labelsOf(items).forEach((item, row) => {
    if (item === null) return;
    if (!rowsOf.has(item)) rowsOf.set(item, []);
    rowsOf.get(item)?.push(row);
  });
  const names = [...rowsOf.keys()];
  const countries = lookUpColumn(table, 'geo');
  // Eurostat's own downloads have other names for them.
  const [timeName, valuesName] = [
    ['time', 'TIME_PERIOD'],
    ['values', 'OBS_VALUE', 'value'],
  ].map((spellings) => spellings.find((name) => lookUpColumn(table, name)) ?? spellings[0]);
  let periods: (Period | null)[] | undefined;
  return {
    variables: names.map((name) => ({ name })),
    find(name) {
      const alike = names.filter((other) => other.toLowerCase() === name.toLowerCase());
      const rows = rowsOf.get(alike.length === 1 ? alike[0] : name);
      if (!rows) return undefined;
      const time = findColumn(table, timeName, 'data');
      periods ??= periodsByRow(time, 'data');
      const series = seriesOfRows(name, rows, time, periods, findNumberColumn(table, valuesName, 'data').values);
      return series && { ...series, geo: (countries?.type === 'text' && countries.values[rows[0]]) || undefined };
    },
  };
}

const describe = ({ name, description, unit }: Column): string | undefined =>
  unit ? `${description ?? name} (${unit})` : description;

function wideSource(table: Table): SeriesSource {
  const detected = structureOf(table).time;
  const time = table.columns.find(({ name }) => name === detected) ?? table.columns[0];
  const others = table.columns.filter((column) => column !== time);
  const allRows = Array.from({ length: table.rows }, (_, row) => row);
  let periods: (Period | null)[] | undefined;
  return {
    variables: others
      .filter(({ type }) => type === 'number')
      .map((column) => ({ name: column.name, description: describe(column) })),
    find(name) {
      if (!hasColumn(table, name) || lookUpColumn(table, name) === time) return undefined;
      const found = findNumberColumn(table, name, 'data');
      periods ??= periodsByRow(time, 'data');
      return seriesOfRows(name, allRows, time, periods, found.values);
    },
  };
}

/** A table with a column `na_item` is long. Any other is wide, with periods in its first column unless another plainly holds them. */
export function seriesSource(table: Table): SeriesSource {
  const turned = transposeIfAcross(table);
  const items = lookUpColumn(turned, 'na_item');
  return items ? longSource(turned, items) : wideSource(turned);
}

/** The long layout, in which `saveData` writes. */
export function longTable(observed: ReadonlyMap<string, Observed>): Table {
  const rows = [...observed].flatMap(([name, { frequency, first, values, geo }]) =>
    Array.from(values, (value, t) => ({ time: formatPeriod(frequency, first + t), name, value, geo: geo ?? null })),
  );
  const filled = rows.filter(({ value }) => !Number.isNaN(value));
  return {
    rows: filled.length,
    columns: [
      { name: 'time', type: 'period', values: filled.map(({ time }) => time) },
      { name: 'na_item', type: 'text', values: filled.map(({ name }) => name) },
      { name: 'values', type: 'number', values: Float64Array.from(filled, ({ value }) => value) },
      { name: 'geo', type: 'text', values: filled.map(({ geo }) => geo) },
    ],
    warnings: [],
  };
}
