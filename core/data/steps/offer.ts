import { unlessRefused } from '../../common/refusal';
import { findAcross, likelyUnit } from '../across';
import { filledDown, labelsOf, takeRows } from '../columns';
import { tellApart } from '../long';
import type { Frequency } from '../period';
import { namesTime } from '../roles';
import { namedPart, numberedPart, withoutNoteMark } from '../office-periods';
import type { Structure } from '../structure';
import type { Column, Table } from '../table';
import { frequenciesOf, namesWholeYear, periodsOfRows } from './periods';
import type { StepOf } from './step';
import { partsAcross } from './unfold';

/** A step that would give a table a row for each period and a column for each variable. */
export interface Offer {
  step: StepOf<'turn' | 'spread' | 'periods' | 'unfold' | 'fill'>;
  /** What it is about the table that the step would change. */
  layout: string;
  /** With periods across: the columns that say what each row is. */
  keys?: string[];
  /** Those that the table holds, the commonest first. The step keeps one. */
  frequencies?: Frequency[];
}

const sampledCells = 100_000;

const filled = (column: Column): string[] => labelsOf(column).filter((label) => label !== null);

/** Where it holds only 1, 2, 3 or I, II, III, its name must say that they are not regions or groups. */
function holdsParts(column: Column): boolean {
  const labels = [...new Set(filled(column))].map(withoutNoteMark).filter((label) => !namesWholeYear(label));
  const isNamed =
    /^(?:quarter|qtr|quartal|trimestre|month|monat|mois)$/i.test(column.name) ||
    (labels.length === 4 && /^(?:q|period|column \d+)$/i.test(column.name));
  return labels.length > 1 && labels.every((label) => namedPart(label) ?? (isNamed && numberedPart(label)));
}

/** Beside the months or quarters there is at most a total and its change, and no year repeats. */
function holdsYearInEachRow(table: Table, time: Column): boolean {
  const { length } = partsAcross(table);
  const keys = table.columns.filter((column) => column === time || column.type !== 'number');
  return length > 0 && table.columns.length - keys.length <= length + 2 && tellApart(keys, table.rows);
}

function periodsOffer(table: Table, structure: Structure): Offer | undefined {
  const leading = table.columns.slice(0, 8);
  const time =
    table.columns.find(({ name }) => name === structure.time) ??
    leading.find(({ name }) => namesTime(name)) ??
    leading[0];
  const parts = time.type === 'period' ? undefined : leading.find((column) => column !== time && holdsParts(column));
  const frequencies = frequenciesOf(unlessRefused(() => periodsOfRows(time, parts))?.periods ?? []);
  if (frequencies.length === 0) return undefined;
  if (!parts && frequencies.join() === 'annual' && holdsYearInEachRow(table, time))
    return { step: { type: 'unfold', time: time.name }, layout: 'Each row holds the months or quarters of a year' };
  // The series of a long table may each have a frequency of their own.
  const isMixed = frequencies.length > 1 && structure.shape === 'series';
  const isSpelt = time.type === 'text' || (time.type === 'number' && time.stray);
  if (!parts && !isMixed && !isSpelt) return undefined;
  const fault =
    frequencies.length > 1 ? 'The rows mix several frequencies' : `“${time.name}” is not yet read as periods`;
  const layout = parts ? 'Each period is written in two columns' : fault;
  return { step: { type: 'periods', time: time.name, parts: parts?.name }, layout, frequencies };
}

/** A unit that is named only in the first of its rows, as in a pivot table. */
function labelledOnce(table: Table, time: Column): Column | undefined {
  if (tellApart([time], table.rows)) return undefined;
  return table.columns.slice(0, 2).find((column) => {
    const labels = filled(column);
    const isSparse = column.type === 'text' && column.values[0] !== null && labels.length * 2 <= table.rows;
    return isSparse && new Set(labels).size === labels.length && tellApart([filledDown(column), time], table.rows);
  });
}

export function offerFor(whole: Table, structure: Structure): Offer | undefined {
  const across = structure.shape === 'across' ? findAcross(whole) : undefined;
  if (across) {
    return {
      step: { type: 'turn', unit: likelyUnit(across.keys)?.name },
      layout: 'The periods run across the columns',
      keys: across.keys.map(({ name }) => name),
      frequencies: frequenciesOf(across.periods.map(({ period }) => period)),
    };
  }
  const rows = Math.min(whole.rows, 2000, Math.ceil(sampledCells / whole.columns.length));
  const table = takeRows(whole, [...Array(rows).keys()]);
  const periods = periodsOffer(table, structure);
  if (periods) return periods;

  const { unit, time, series, values } = structure;
  const dated = table.columns.find(({ name }) => name === time);
  const column = dated && labelledOnce(table, dated)?.name;
  if (column) return { step: { type: 'fill', column }, layout: `Only the first of its rows names each “${column}”` };
  if (!time || !series || !values) return undefined;
  const layout = `Each row holds one value of the series in “${series}”`;
  return { step: { type: 'spread', keys: unit ? [unit, time] : [time], series, values }, layout };
}
