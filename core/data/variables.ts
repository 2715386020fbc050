import { unlessRefused } from '../common/refusal';
import { findColumn, labelsOf, namedColumn, sortedBy, takeRows } from './columns';
import { axesOf, type Axes } from './coverage';
import { spreadSeries } from './long';
import { parsePeriod } from './period';
import { keyNames, type Structure } from './structure';
import type { Column, Table } from './table';
import { kindByName, kindByValues, kindByWords, type VariableKind } from './variable-kinds';

/** A column, or one series of a long table, with where its cells lie. */
export interface Variable {
  column: Column;
  axes?: Axes;
}

/** Which columns say what a row is. With `series` and `values` the table is long. */
export type Layout = Omit<Structure, 'shape'>;

/** A long table with a column for each series: one table for each frequency. Any other table is as it is. */
export function wideTables(table: Table, { time, unit, series, values }: Layout): Table[] {
  const figures = values === undefined ? undefined : namedColumn(table, values);
  if (time === undefined || series === undefined || figures?.type !== 'number') return [table];
  const frequencies = new Map<string | null, string | undefined>();
  const byFrequency = new Map<string | undefined, number[]>();
  labelsOf(findColumn(table, time)).forEach((label, row) => {
    if (label === null) return;
    if (!frequencies.has(label)) frequencies.set(label, parsePeriod(label)?.frequency);
    const rows = byFrequency.get(frequencies.get(label)) ?? [];
    byFrequency.set(frequencies.get(label), rows);
    rows.push(row);
  });
  const keys = unit === undefined ? [time] : [unit, time];
  return Array.from(byFrequency.values(), (rows) => {
    const own = rows.length === table.rows ? table : takeRows(table, rows);
    const [naming, numbers] = [namedColumn(own, series), namedColumn(own, figures.name)];
    const names = labelsOf(naming);
    const wide = spreadSeries({
      rowKeys: keys.map((key) => namedColumn(own, key)),
      series: names,
      values: numbers.type === 'number' ? numbers : figures,
      describe: (row) => naming.seriesFacts?.get(names[row] ?? '') ?? {},
    });
    return sortedBy(wide, keys);
  });
}

/** The columns beside time and units; of a long table its series, unless they repeat. */
export function variablesOf(table: Table, structure: Structure): Variable[] {
  const wide = structure.shape === 'long' ? unlessRefused(() => wideTables(table, structure)) : undefined;
  const own = wide ? { ...structure, series: undefined } : structure;
  const seen = new Set<string>();
  return (wide ?? [table]).flatMap((part) => {
    const axes = axesOf(part, own);
    return part.columns
      .filter(({ name }) => !keyNames(own).includes(name) && !seen.has(name) && seen.add(name))
      .map((column) => ({ column, axes }));
  });
}

/** As the user stated it, or else as its words and its values suggest. */
export function kindOfColumn({ name, description = '', unit = '', kind, values, type }: Column): VariableKind {
  if (kind || type !== 'number') return kind ?? 'other';
  const words = `${description} ${unit}`.trim();
  return kindByValues(kindByWords(words) ?? kindByName(name), values as Float64Array, words);
}
