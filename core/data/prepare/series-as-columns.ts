import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { nameFor } from '../../expression/names';
import { lookUpColumn } from '../columns';
import { applyFilter, type Condition } from '../filter';
import { tellApart } from '../long';
import { namesSeries } from '../roles';
import { structureOf } from '../structure';
import type { Column, Table } from '../table';
import { wideTables, type Layout } from '../variables';

export interface RowChoices {
  index?: readonly string[];
  time?: string;
  filter?: readonly Condition[];
}

/** The roles of a long table's columns, unless the choices treat its series as units, or pick their rows. */
export function longLayoutOf(table: Table, { index, time, filter = [] }: RowChoices): Layout | undefined {
  if (!table.columns.some(({ name, type }) => type === 'text' && namesSeries(name))) return undefined;
  const spelt = (name = ''): string | undefined => lookUpColumn(table, name)?.name;
  const layout = structureOf(table, { time: spelt(index?.[1] ?? time), unit: spelt(index?.[0]) });
  const chosen = [...(index ?? []), ...filter.map(({ column }) => column)].map(spelt);
  if (layout.shape !== 'long' || chosen.includes(layout.series) || chosen.includes(layout.values)) return undefined;
  const keys = table.columns.filter(({ name }) => name === layout.time || name === layout.unit);
  const figures = table.columns.filter((column) => column.type === 'number' && !keys.includes(column));
  return figures.length === 1 || !tellApart(keys, table.rows) ? layout : undefined;
}

/** Whether a formula names a column, as it is spelt or as an equation must spell it. */
function readerOf(formula: string): (column: Column) => boolean {
  const words = formula.toUpperCase().match(/`[^`]+`|[\p{L}_][\p{L}\d_.]*/gu) ?? [];
  const named = new Set(words.map((word) => word.replaceAll('`', '')));
  return ({ name }) => named.has(name.toUpperCase()) || named.has(nameFor(name));
}

/** One table for each frequency. Conditions on the long table's columns apply before the turn, and the rest are left. */
export function spreadByFrequency(table: Table, layout: Layout, filter: readonly Condition[] = []) {
  const early = filter.filter(({ column }) => lookUpColumn(table, column));
  const chosen = applyFilter(table, early);
  const tables = wideTables(chosen, layout).map((wide) => ({ ...wide, warnings: chosen.warnings }));
  return { tables, rest: filter.filter((condition) => !early.includes(condition)) };
}

/** A long table with a column for each series, if the formula names its series and not its own columns of numbers. */
export function withSeriesAsColumns(table: Table, choices: RowChoices, formula: string): Table | undefined {
  const layout = longLayoutOf(table, choices);
  if (!layout) return undefined;
  const isRead = readerOf(formula);
  const readIn = ({ columns }: Table): string[] =>
    columns
      .filter((column) => column.type === 'number' && isRead(column))
      .map(({ name }) => name)
      .filter((name) => name !== layout.time && name !== layout.unit);
  if (readIn(table).length > 0) return undefined;

  const { tables, rest } = spreadByFrequency(table, layout, choices.filter);
  const fullest = tables.toSorted((a, b) => readIn(b).length - readIn(a).length || b.rows - a.rows).at(0);
  if (!fullest) return undefined;
  const others = tables.flatMap(readIn).filter((name) => !readIn(fullest).includes(name));
  if (others.length === 0) return applyFilter(fullest, rest);
  throw new Refusal(
    `${listInWords(others, 4)} and ${readIn(fullest)[0]} have different frequencies. Change the frequency of the data set first.`,
    { field: 'data' },
  );
}
