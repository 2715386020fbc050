import { Refusal } from '../../common/refusal';
import { levelsOf } from '../columns';
import { rawColumn } from '../read/grid';
import { scanColumn } from '../read/scan';
import { readAsTime } from '../read/time-column';
import { epochs } from '../dates';
import type { Table, TextColumn } from '../table';
import { timeScaleOf } from '../time-scale';

/** Labels that name no order, as seasons do not, are sorted by their letters. The rows' own order may speak against that. */
function orderWarning(column: TextColumn): string[] {
  const [{ labels }, written] = [levelsOf(column), levelsOf(column, 'appearance').labels];
  if (timeScaleOf(labels) || labels.every((label) => /^\d{4}-\d\d-\d\d/.test(label))) return [];
  const at = labels.findIndex((label, i) => label !== written[i]);
  const agrees = at < 0 || labels.every((label, i) => label === written.at(-1 - i));
  if (labels.length < 2 || (agrees && labels.every((label) => /\d/.test(label)))) return [];
  const [earlier, later] = labels.slice(Math.max(0, at));
  return [
    `The column "${column.name}" holds text, so time runs in alphabetical order: "${later}" follows "${earlier}". If that is wrong, number the periods.`,
  ];
}

/** The table for a job whose time is a column of text, which would otherwise be sorted by its letters. */
export function withTextAsTime(table: Table, column: TextColumn, field: string): Table {
  const { name, values } = column;
  const settings = { forced: false, epoch: epochs.spreadsheet, seriesOf: () => undefined };
  const parsed = readAsTime(scanColumn(rawColumn(name, values)), settings);
  const stray = parsed?.column.type === 'text' ? parsed.column.strayInTime : undefined;
  if (stray) {
    const inFile = column.strayInTime;
    // After edits, the first stray may be another than the one that the reader saw.
    const where =
      inFile?.word === stray.word && inFile.place === stray.place ? `row ${inFile.row}` : `data row ${stray.row}`;
    throw new Refusal(
      `The column "${name}" holds periods or dates, but ${where} has "${stray.word}". Correct that cell, or remove the row.`,
      { field, variable: name },
    );
  }
  const time = { ...column, ...parsed?.column };
  return {
    ...table,
    columns: table.columns.map((other) => (other === column ? time : other)),
    warnings: [...table.warnings, ...(time.type === 'text' ? orderWarning(time) : [])],
  };
}
