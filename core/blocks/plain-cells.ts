import type { TableBlock } from './blocks';
import { captionOf, tableText } from './table-text';

/** A table as rows of bare text and unrounded numbers, under its captions and labels. */
export function plainRows(table: TableBlock): (string | number | null)[][] {
  const text = tableText(table);
  return [
    ...(text.groups ? [table.columns.map((column) => column.group ?? '')] : []),
    table.columns.map((column) => column.label),
    ...table.rows.map((row) =>
      row.style === 'caption'
        ? table.columns.map((_, place) => (place === 0 ? captionOf(row) : ''))
        : text
            .cells(row)
            .map(({ value, suffix }) =>
              typeof value === 'string' ? value + suffix : Number.isFinite(value) ? value : null,
            ),
    ),
  ];
}

/** Plain text has no way to say "this is text" to a spreadsheet but its own: an apostrophe in front. */
export const neverFormula = (text: string): string => (/^\s*[=+\-@]./s.test(text) ? `'${text}` : text);
