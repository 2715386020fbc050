import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { filledDown, findColumn, labelsOf, levelsOf, lookUpColumn } from '../columns';
import { applyFilter } from '../filter';
import { spreadSeries } from '../long';
import { parsePeriod } from '../period';
import { sortedBy } from '../sort';
import type { Column, Table } from '../table';
import { derive } from './derive';
import { addRows, editCells, removeRows } from './edit';
import { changeFrequency } from './frequency';
import { join } from './join';
import { frequenciesOf, makePeriods } from './periods';
import { stepInWords, type Step, type StepOf } from './step';
import { withStraysRenewed } from './strays';
import { turn } from './transpose';
import { unfold } from './unfold';

/** The data sets that steps join, by their ids. */
export type Others = ReadonlyMap<number, { name: string; table: Table }>;

function spread(table: Table, step: StepOf<'spread'>): Table {
  const values = lookUpColumn(table, step.values);
  if (values?.type !== 'number') throw new Refusal(`The data have no column of numbers named "${step.values}".`);
  const rowKeys = step.keys.map((key) => findColumn(table, key));
  const periods = rowKeys.flatMap((key) =>
    key.type === 'period' ? levelsOf(key).labels.map((label) => parsePeriod(label)) : [],
  );
  const frequencies = frequenciesOf(periods);
  if (frequencies.length > 1) {
    throw new Refusal(`These series are ${listInWords(frequencies)}. First change their frequency, or filter to one.`);
  }
  const wide = spreadSeries({ rowKeys, series: labelsOf(findColumn(table, step.series)), values });
  return { ...sortedBy(wide, wide.columns.slice(0, rowKeys.length)), warnings: table.warnings };
}

/** A column that a newer file no longer has is passed over. */
function changeColumn(table: Table, name: string, change: (column: Column) => Column): Table {
  return { ...table, columns: table.columns.map((column) => (column.name === name ? change(column) : column)) };
}

function rename(table: Table, { column, to }: StepOf<'rename'>): Table {
  const names = table.columns.map(({ name }) => name);
  if (to !== column && names.includes(column) && names.includes(to))
    throw new Refusal(`There is already a column "${to}".`, { field: 'name' });
  return changeColumn(table, column, (old) => ({ ...old, name: to }));
}

function remove(table: Table, name: string): Table {
  const columns = table.columns.filter((column) => column.name !== name);
  if (columns.length === 0) throw new Refusal('A data set must keep at least one column.');
  return { ...table, columns };
}

function stepped(table: Table, step: Step, others: Others): Table {
  switch (step.type) {
    case 'turn':
      return turn(table, step);
    case 'periods':
      return makePeriods(table, step);
    case 'unfold':
      return unfold(table, step);
    case 'fill':
      return changeColumn(table, step.column, filledDown);
    case 'spread':
      return spread(table, step);
    case 'derive':
      return derive(table, step);
    case 'filter':
      return applyFilter(table, step.conditions);
    case 'join': {
      const other = others.get(step.with);
      if (!other) throw new Refusal('The data set to join is no longer in the project.');
      return join(table, other.table, other.name, step);
    }
    case 'frequency':
      return changeFrequency(table, step);
    case 'edit':
      return editCells(table, step);
    case 'removeRows':
      return removeRows(table, step);
    case 'addRows':
      return addRows(table, step);
    case 'describe':
      return changeColumn(table, step.column, (column) => ({
        ...column,
        description: step.description.trim() || undefined,
        unit: step.unit.trim() || undefined,
      }));
    case 'rename':
      return rename(table, step);
    case 'remove':
      return remove(table, step.column);
  }
}

export const applyStep = (table: Table, step: Step, others: Others = new Map()): Table =>
  withStraysRenewed(table, stepped(table, step, others));

/** A refusal names the step that could not be done. */
export function applySteps(source: Table, steps: readonly Step[], others: Others = new Map()): Table {
  return steps.reduce((table, step, i) => {
    try {
      return applyStep(table, step, others);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const words = stepInWords(step, (id) => others.get(id)?.name ?? 'another data set');
      throw new Refusal(`Step ${i + 1} (${words}) cannot be done. ${error.message}`, { step: i + 1 });
    }
  }, source);
}
