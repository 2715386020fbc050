import { unlessRefused } from '../common/refusal';
import { levelsOf, lookUpColumn } from '../data/columns';
import { prepareTable, type RowChoices } from '../data/prepare';
import { longLayoutOf, spreadByFrequency } from '../data/prepare/series-as-columns';
import { structureOf, type ChosenRoles, type Structure } from '../data/structure';
import type { Column, Table } from '../data/table';

export interface ColumnOutline extends Pick<Column, 'name' | 'type' | 'description'> {
  /** The distinct values of a column of text or periods, for filters, if they are few enough to choose from. */
  levels?: string[];
}

/** What a form needs to know of the data in order to offer choices. */
export interface Outline {
  columns: ColumnOutline[];
  /** After the filter. Both are empty until their columns are chosen, and where there are too many to list. */
  units: string[];
  periods: string[];
  rows: number;
}

const mostLevels = 2000;

function levelsToList(column: Column | undefined): string[] | undefined {
  const labels = column && levelsOf(column).labels;
  return labels && labels.length <= mostLevels ? labels : undefined;
}

/** A form must stay usable while its choices are wrong, so that they can be put right. */
function preparedIfPossible(table: Table, choices: RowChoices): Table {
  return unlessRefused(() => prepareTable(table, choices)) ?? table;
}

/** A long table's series, of every frequency. Its other columns of text are there where a filter must choose by them. */
function seriesOffered(table: Table, choices: RowChoices): { whole: Table; kept: Table } | undefined {
  const layout = longLayoutOf(table, choices);
  if (!layout) return undefined;
  const [all, chosen] = [[], choices.filter].map((filter) =>
    unlessRefused(() => spreadByFrequency(table, layout, filter)),
  );
  const tables = (all ?? chosen)?.tables ?? [];
  const [fullest] = (chosen?.tables ?? []).toSorted((a, b) => b.columns.length - a.columns.length);
  if (!fullest) return undefined;
  const isKey = ({ name }: Column): boolean => name === layout.time || name === layout.unit;
  const own = table.columns.filter((one) => isKey(one) || (!all && one.type === 'text' && one.name !== layout.series));
  const series = new Map(
    tables.flatMap(({ columns }) => columns.filter((one) => !isKey(one))).map((one) => [one.name, one]),
  );
  return {
    whole: { ...table, columns: [...own, ...series.values()] },
    kept: preparedIfPossible(fullest, { filter: chosen?.rest }),
  };
}

export function outlineOf(table: Table, { index, time, filter }: RowChoices): Outline {
  const long = seriesOffered(table, { index, time, filter });
  const whole = long?.whole ?? preparedIfPossible(table, { index, time });
  const kept = long?.kept ?? preparedIfPossible(whole, { filter });
  const listed = (name = ''): string[] => levelsToList(lookUpColumn(kept, name)) ?? [];
  const columns = whole.columns.map((column): ColumnOutline => {
    const { name, type, description } = column;
    return {
      name,
      type,
      description,
      levels: type !== 'number' || name === index?.[0] ? levelsToList(column) : undefined,
    };
  });
  return { columns, units: listed(index?.[0]), periods: listed(index?.[1] ?? time), rows: kept.rows };
}

/** The columns of time and units that a job would see: those confirmed at import, or else the likeliest. */
export function guessIndex(table: Table, confirmed: ChosenRoles): Pick<Structure, 'unit' | 'time' | 'series'> {
  const turned = preparedIfPossible(table, {});
  const { unit, time, series } = structureOf(turned, turned === table ? confirmed : {});
  return { unit, time, series };
}
