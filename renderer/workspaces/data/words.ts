import { counted } from '../../../core/common/words';
import type { Outline } from '../../../core/data/outline';
import type { Structure } from '../../../core/data/structure';
import type { Option } from '../../controls/options';

export const typeNames = { number: 'Numbers', text: 'Text', period: 'Periods' } as const;

export const frequencyNames = { annual: 'Years', quarterly: 'Quarters', monthly: 'Months' } as const;

export function shapeInWords({ shape, time, unit }: Structure): string {
  if (shape === 'panel') return `A panel by ${unit} and ${time}`;
  if (shape === 'series') return `Series by ${time}`;
  return {
    long: 'A long table, with a row for each value',
    across: 'Periods across the columns',
    plain: 'A table without time',
  }[shape];
}

export const sizeInWords = ({ rows, columns }: Outline): string =>
  `${counted(rows, 'row')}, ${counted(columns.length, 'column')}`;

/** A list to pick from, short enough for a menu even where a table has thousands of columns. */
export function firstColumns(names: readonly string[], chosen?: string | null): Option<string>[] {
  return names.filter((name, index) => index < 300 || name === chosen).map((name) => ({ value: name, label: name }));
}

const controls = new Map([
  ['sheet', 'Sheet'],
  ['encoding', 'Encoding'],
  ['separator', 'Separator'],
  ['decimal', 'Decimal mark'],
  ['headerRow', 'Header row'],
  ['dateOrder', 'Order of dates'],
]);

/** A reader's message names the options of a job. On the import screen they are controls. */
export function withControlNames(message: string): string {
  return message
    .replace(/, or choose the column's type on import \(the option "types" of a job\)/, ' in the data set')
    .replace(/the option ("\w+"(?: or "\w+")?)(?: to "[^"]+" or "[^"]+")?/g, (_, names: string) =>
      names.replace(/"(\w+)"/g, (all, name: string) => (controls.has(name) ? `“${controls.get(name)}”` : all)),
    );
}
