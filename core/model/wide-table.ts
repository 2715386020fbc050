import { Refusal } from '../common/refusal';
import { transposeIfAcross } from '../data/across';
import { findColumn, statedOf } from '../data/columns';
import type { Frame } from '../data/frame';
import { tellApart } from '../data/long';
import { readOfficePeriods } from '../data/office-periods';
import { formatPeriod, indexOfOrdinal, parsePeriod, timelineThrough, type Period } from '../data/period';
import { longLayoutOf, spreadByFrequency } from '../data/prepare/series-as-columns';
import { namesTime } from '../data/roles';
import type { Column, Table } from '../data/table';
import { isName, nameFor } from '../expression/names';

const mostPeriods = 100_000;

const refuse = (message: string, variable?: string): Refusal => new Refusal(message, { field: 'data', variable });

function periodsIn({ name, type, values }: Column): Period[] {
  // As an office writes them: 2008-09 among its like is a fiscal year, and no month.
  const spelt = type === 'text' ? readOfficePeriods(values.map((value) => value ?? '')).periods : [];
  const periods = Array.from<string | number | null, Period>(values, (value, row) => {
    const period = spelt[row] ?? parsePeriod(String(value));
    if (period) return period;
    const found = value === null || Number.isNaN(value) ? 'is empty' : `holds "${value}"`;
    throw refuse(
      `A model's data need periods such as 2024 or 2024Q1 in their first column, but row ${row + 1} of "${name}" ${found}.`,
    );
  });
  const seen = new Set<number>();
  for (const { frequency, ordinal } of periods) {
    if (frequency !== periods[0].frequency)
      throw refuse(`The data mix ${periods[0].frequency} and ${frequency} periods.`);
    if (seen.has(ordinal)) {
      throw refuse(
        `The data have two rows for ${formatPeriod(frequency, ordinal)}. A model needs a row for each period and a column for each variable.`,
      );
    }
    seen.add(ordinal);
  }
  return periods;
}

/** Says which year a fiscal year counts as, if the table's periods are such. */
export const fiscalYearWarnings = ({ columns: [time] }: Table): string[] =>
  time?.type === 'text' ? readOfficePeriods(time.values.map((value) => value ?? '')).warnings : [];

/** Why a column cannot be a series, if it cannot. */
function flawOf(column: Column): string | undefined {
  if (column.type === 'number') return column.stray && `has the word "${column.stray.word}" in row ${column.stray.row}`;
  const text = column.values.find((value) => value !== null);
  return text ? `holds text such as "${text}"` : undefined;
}

/** A column for each series, also where the table has its periods across, or is long and of one unit and frequency. */
export function withSeriesAcross(given: Table): Table {
  const table = transposeIfAcross(given);
  const layout = longLayoutOf(table, {});
  const repeats = layout?.time && !layout.unit && !tellApart([findColumn(table, layout.time)], table.rows);
  const wide = repeats ? spreadByFrequency(table, layout).tables : [];
  return wide.length === 1 ? wide[0] : table;
}

/** The same table, with the column of periods that is named, or else the likeliest, in front. */
export function withTimeFirst(table: Table, time?: string): Table {
  const [first] = table.columns;
  const holdsPeriods = ({ type, values }: Column): boolean =>
    type === 'period' || (type === 'number' && values.every((value) => Number.isInteger(value) && value >= 0));
  const others = first && !holdsPeriods(first) ? table.columns.filter(holdsPeriods) : [];
  const likeliest =
    others.find(({ type }) => type === 'period') ??
    (first?.type === 'number' ? others.find(({ name }) => namesTime(name)) : undefined);
  const column = time ? findColumn(table, time, 'time') : likeliest;
  return column ? { ...table, columns: [...new Set([column, ...table.columns])] } : table;
}

/** A table with periods in its first column, in any order. A column of words is refused if it is `needed`, else left out. */
export function frameFromTable(given: Table, needed: (name: string) => boolean): Frame {
  const table = withSeriesAcross(given);
  if (table.rows === 0 || table.columns.length === 0) throw refuse('The data have no rows.');
  const [time] = withTimeFirst(table).columns;
  const periods = periodsIn(time);
  const timeline = timelineThrough(periods);
  const { length } = timeline;
  if (length > mostPeriods) throw refuse(`The periods in "${time.name}" lie too far apart to be one series.`);

  const columns = new Map<string, Float64Array>();
  const headings = new Map<string, string>();
  for (const column of table.columns) {
    const name = column.name.trim().toUpperCase();
    if (column === time && !(needed(name) && periods[0].frequency === 'annual')) continue;
    const flaw = column === time ? undefined : flawOf(column);
    if (flaw && needed(name))
      throw refuse(`The column ${name} of the data ${flaw}. The model needs one series of numbers.`, name);
    if (flaw) continue;
    const values = new Float64Array(length).fill(NaN);
    periods.forEach(
      ({ ordinal }, row) =>
        (values[indexOfOrdinal(timeline, ordinal)] = column === time ? ordinal : Number(column.values[row] ?? NaN)),
    );
    const twin = headings.get(name);
    if (twin === undefined) {
      headings.set(name, column.name);
      columns.set(name, values);
    } else if (!columns.get(name)?.every((value, t) => Object.is(value, values[t]))) {
      const advice = 'A model ignores letter case, so it cannot tell them apart. Rename one.';
      if (needed(name))
        throw refuse(`${name} occurs twice in the data, as "${twin}" and "${column.name}". ${advice}`, name);
      // Neither is kept, or an equation that is written later could read the wrong one.
      columns.delete(name);
    }
  }
  return { timeline, columns };
}

/** As `frameFromTable`. A column whose heading cannot stand in an equation is there under a name too, which it describes. */
export function seriesOfTable(given: Table, needed: (name: string) => boolean) {
  const table = withSeriesAcross(given);
  const frame = frameFromTable(table, (key) => needed(key) || needed(nameFor(key)));
  const columns = new Map(frame.columns);
  const labels = new Map<string, string>();
  const facts = new Map<string, Pick<Column, 'kind' | 'unit'>>();
  for (const { name: heading, description, kind, unit } of table.columns) {
    const key = heading.trim().toUpperCase();
    // A name loses its letter case, and a chart should not shout CONSUMPTION.
    const isWord = /^\p{Lu}\p{Ll}{3,}$/u.test(heading);
    if (description || isWord) labels.set(key, description || heading);
    const values = frame.columns.get(key);
    const stated = statedOf({ kind, unit });
    if (values && isName(key) && stated) facts.set(key, stated);
    if (!values || isName(key) || needed(key)) continue;
    let name = nameFor(key);
    for (let n = 2; columns.has(name); n++) name = `${nameFor(key)}_${n}`;
    columns.set(name, values);
    if (stated) facts.set(name, stated);
    labels.set(name, description || heading.trim());
  }
  const named: Frame = { ...frame, columns };
  return { frame: named, labels, facts };
}
