import { z } from 'zod';
import { itemId } from '../../common/ids';
import { Refusal } from '../../common/refusal';
import { counted, listInWords } from '../../common/words';
import { findColumn, labelAt, stacked, takeCells, sortedBy } from '../columns';
import { groupRows } from '../long';
import type { Table } from '../table';
import { columnName, defineStep, type Others } from './step-type';

const schema = z.strictObject({
  type: z.literal('join'),
  with: itemId,
  on: z.array(z.tuple([columnName, columnName])).min(1),
  keep: z.enum(['these', 'shared', 'all']),
});

/** Adds the other table's columns to the rows with the same keys. The other may have just one row for each key. */
function join(table: Table, step: z.infer<typeof schema>, others: Others): Table {
  const { table: other, name: otherName } = others.get(step.with) ?? {};
  if (!other) throw new Refusal('The data set to join is no longer in the project.');
  const pairs = step.on.map(([own, theirs]) => [findColumn(table, own, 'on'), findColumn(other, theirs, 'on')]);
  const keys = pairs.map(([own, theirs]) => stacked(own, theirs));
  const { groupOf, firstRows } = groupRows(keys, table.rows + other.rows);
  const keyOf = (row: number): string => keys.map((key) => labelAt(key, row) ?? 'a blank').join(', ');

  const rowInOther = new Int32Array(firstRows.length).fill(-1);
  for (let row = 0; row < other.rows; row++) {
    if (keys.some((key) => labelAt(key, table.rows + row) === null)) continue;
    const group = groupOf[table.rows + row];
    if (rowInOther[group] >= 0) {
      throw new Refusal(
        `“${otherName}” has several rows for ${keyOf(table.rows + row)}. Match on a further column, or filter it first.`,
        { field: 'on' },
      );
    }
    rowInOther[group] = row;
  }
  const own = [...Array(table.rows).keys()];
  const unmatched = own.filter((row) => rowInOther[groupOf[row]] < 0);
  if (unmatched.length === table.rows && step.keep !== 'all') {
    throw new Refusal(
      `No row matches: these data have ${keyOf(0)} where “${otherName}” has ${keyOf(table.rows)}. Match on other columns, or give both the same frequency.`,
      { field: 'on' },
    );
  }

  // Rows are numbered through both tables, the other's after these.
  const added = step.keep === 'all' ? firstRows.filter((row) => row >= table.rows) : [];
  const rows = (step.keep === 'shared' ? own.filter((row) => rowInOther[groupOf[row]] >= 0) : own).concat(added);
  const ownRows = rows.map((row) => (row < table.rows ? row : -1));
  const theirRows = rows.map((row) => rowInOther[groupOf[row]]);
  const kept = table.columns.map((column) => {
    const key = added.length > 0 ? keys[pairs.findIndex(([one]) => one === column)] : undefined;
    return key ? { ...takeCells(key, rows), description: column.description } : takeCells(column, ownRows);
  });
  const taken = new Set(table.columns.map((column) => column.name));
  const brought = other.columns
    .filter((column) => !pairs.some(([, theirs]) => theirs === column))
    .map((column) => {
      let { name } = column;
      while (taken.has(name)) name = `${name} (${otherName})`;
      taken.add(name);
      return { ...takeCells(column, theirRows), name };
    });

  const missing = `${counted(unmatched.length, 'row')} found no match in “${otherName}”: ${listInWords([...new Set(unmatched.slice(0, 3).map(keyOf))].map((key) => `“${key}”`))}${unmatched.length > 3 ? ', among others' : ''}.`;
  const warnings = unmatched.length > 0 ? [...table.warnings, missing] : table.warnings;
  const joined = { rows: rows.length, columns: [...kept, ...brought], warnings };
  const sorting = step.on.map(([name]) => name);
  return added.length > 0 ? sortedBy(joined, sorting) : joined;
}

export const joinStep = defineStep(schema, {
  words: (step, nameOf) => `Join “${nameOf(step.with)}” on ${listInWords(step.on.map(([own]) => own))}`,
  apply: join,
  inputs: (step) => [step.with],
});
