import { unlessRefused } from '../common/refusal';
import { levelsOf, lookUpColumn } from '../data/columns';
import { prepareTable, type RowChoices } from '../data/prepare';
import { structureOf, type ChosenRoles } from '../data/structure';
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

export function outlineOf(table: Table, { index, time, filter }: RowChoices): Outline {
  const whole = preparedIfPossible(table, { index, time });
  const kept = preparedIfPossible(whole, { filter });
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
export function guessIndex(table: Table, confirmed: ChosenRoles): { unit?: string; time?: string } {
  const turned = preparedIfPossible(table, {});
  const { unit, time } = structureOf(turned, turned === table ? confirmed : {});
  return { unit, time };
}
