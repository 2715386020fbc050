import type { z } from 'zod';
import { findAcross } from './across';
import { levelsOf, takeRows } from './columns';
import { tellApart } from './long';
import { namesSeries, namesTime, namesUnit, namesValues, type chosenRolesSchema } from './roles';
import type { Column, Table } from './table';

export type ChosenRoles = z.infer<typeof chosenRolesSchema>;

export interface Structure {
  time?: string;
  unit?: string;
  shape: 'series' | 'panel' | 'long' | 'across' | 'plain';
  /** Of a long table: the columns that name each row's series and hold its value. */
  series?: string;
  values?: string;
}

/** Enough rows to tell a table's structure, and few enough to do so at once. */
const sampled = 20_000;

const isWhole = (column: Column, least = -Infinity, most = Infinity): boolean =>
  column.type === 'number' &&
  column.values.some(Number.isInteger) &&
  column.values.every((value) => Number.isNaN(value) || (Number.isInteger(value) && value >= least && value <= most));

const holdsDays = (column: Column): boolean =>
  column.type === 'text' &&
  column.values.some(Boolean) &&
  column.values.every((label) => label === null || /^\d{4}-\d\d-\d\d$/.test(label));

function likelyTime({ columns }: Table): Column | undefined {
  const named = columns.filter((column) => namesTime(column.name));
  return (
    columns.find((column) => column.type === 'period') ??
    named.find((column) => isWhole(column, 1000, 2999)) ??
    [...named, ...columns.slice(0, 1)].find(holdsDays) ??
    named.find((column) => isWhole(column)) ??
    columns.slice(0, 2).find((column) => isWhole(column, 1700, 2200))
  );
}

function likelyUnit(table: Table, keys: Column[]): Column | undefined {
  if (tellApart(keys, table.rows)) return undefined;
  const candidates = table.columns
    .slice(0, 12)
    .filter((column, index) => column.type === 'text' || (isWhole(column) && (index < 2 || namesUnit(column.name))))
    .filter(
      (column) => !keys.includes(column) && !namesTime(column.name) && levelsOf(column, 'appearance').labels.length > 1,
    )
    .sort((a, b) => Number(namesUnit(b.name)) - Number(namesUnit(a.name)));
  return (
    candidates.find((column) => tellApart([column, ...keys], table.rows)) ??
    candidates.find((column) => namesUnit(column.name))
  );
}

export function structureOf(whole: Table, chosen: ChosenRoles = {}): Structure {
  const rows = Math.max(1, Math.min(sampled, Math.floor((50 * sampled) / whole.columns.length)));
  const table = whole.rows > rows ? takeRows(whole, [...Array(rows).keys()]) : whole;
  function role(name: string | null | undefined, detect: () => Column | undefined): Column | undefined {
    return name === null ? undefined : (table.columns.find((column) => column.name === name) ?? detect());
  }
  if (!chosen.time && findAcross(table)) return { shape: 'across' };

  const time = role(chosen.time, () => likelyTime(table));
  const figures = table.columns.filter((column) => column !== time && column.type === 'number');
  const values = figures.find((column) => namesValues(column.name)) ?? (figures.length === 1 ? figures[0] : undefined);
  const named = table.columns.filter(
    (column) => column.type === 'text' && namesSeries(column.name) && column.name !== chosen.unit,
  );
  const series = time && values ? named[0] : undefined;
  const unit = role(chosen.unit, () => time && likelyUnit(table, series ? [series, time] : [time]));
  const roles = { time: time?.name, unit: unit === time ? undefined : unit?.name };
  if (series) return { shape: 'long', ...roles, series: series.name, values: values?.name };
  return { shape: !time ? 'plain' : roles.unit ? 'panel' : 'series', ...roles };
}

/** The columns that together say which row is which. */
export const keyNames = ({ unit, series, time }: Structure): string[] =>
  time === undefined ? [] : [unit, series, time].filter((name) => name !== undefined);
