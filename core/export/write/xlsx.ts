import type { Block, TableBlock } from '../../blocks/blocks';
import { wordIn } from '../../blocks/locale';
import { nameOf, tablesOf } from '../sheets';
import { captionOf, indentOf, tableText, type ShownCell } from '../../blocks/table-text';
import type { BlockDocument } from '../document';
import { workbookOf, type Sheet, type SheetCell } from '../workbook';

/** Stars and brackets go into the number format, so that the cell stays a number. */
function formatOf({ decimals, suffix, bracketed, value }: ShownCell): string {
  const whole = decimals === 0 && Math.abs(Number(value)) < 10_000 ? '0' : '#,##0';
  const digits = decimals > 0 ? `${whole}.${'0'.repeat(decimals)}` : whole;
  const after = suffix.replace(/./gu, '\\$&');
  return bracketed ? `\\(${digits}\\)${after};\\(-${digits}\\)${after}` : digits + after;
}

const lines = (...texts: (string | undefined)[]): SheetCell[][] =>
  texts.flatMap((value) => (value ? [[{ value, wrapped: true }]] : []));

function tableRows(table: TableBlock): { head: SheetCell[][]; body: SheetCell[][]; widths: number[] } {
  const text = tableText(table);
  const widths = table.columns.map(({ label }) => Math.max(10, Math.min(22, 1.1 * label.length + 2)));
  const alignOf = (place: number): SheetCell['align'] => (text.numeric[place] ? 'right' : 'left');
  const groups = text.groups?.flatMap(({ label, span }) =>
    Array.from({ length: span }, (_, i): SheetCell =>
      i === 0 ? { value: label, bold: true, wrapped: true, span, align: 'center' } : { value: '' },
    ),
  );
  const labels = table.columns.map(({ label }, place) => ({
    value: label,
    bold: true,
    ruled: true,
    wrapped: true,
    align: alignOf(place),
  }));
  const body = table.rows.map((row): SheetCell[] => {
    if (row.style === 'caption') return [{ value: captionOf(row), bold: true }];
    return text.cells(row).map((cell, place) => {
      const indent = place === 0 ? indentOf(row) : 0;
      widths[place] = Math.max(widths[place], Math.min(56, cell.text.length + cell.suffix.length + 2 + 1.5 * indent));
      const style = { bold: row.style === 'total', align: alignOf(place), indent };
      // As text, a cell that begins with "=" stays so even when it is edited.
      if (typeof cell.value === 'string')
        return {
          value: cell.text + cell.suffix,
          format: cell.text.length < 256 ? '@' : undefined,
          wrapped: true,
          ...style,
        };
      return { value: cell.value, format: formatOf(cell), ...style };
    });
  });
  return { head: [...(groups ? [groups] : []), labels], body, widths };
}

/** A block with no title of its own is called after the heading that it stands under. */
function sheetOf(block: Block, tables: TableBlock[], heading: string | undefined): Sheet {
  const parts = tables.map(tableRows);
  const name = nameOf({ ...block, subtitle: heading || block.subtitle });
  const titles = [[{ value: name, bold: true }], ...lines(block.subtitle === name ? undefined : block.subtitle)];
  const columns = Math.max(...parts.map((part) => part.widths.length));
  const across = (rows: SheetCell[][]) =>
    rows.map(([cell]) => [{ ...cell, wrapped: true, span: Math.min(12, columns) }]);
  return {
    name,
    rows: [
      ...across(titles),
      ...parts.flatMap(({ head, body }) => [[], ...head, ...body]),
      [],
      ...across(lines(block.foot)),
    ],
    widths: Array.from({ length: columns }, (_, i) => Math.max(...parts.map((part) => part.widths[i] ?? 0))),
    frozenRows: parts.length === 1 ? titles.length + 1 + parts[0].head.length : undefined,
  };
}

function proseOf(block: Block): SheetCell[][] {
  if (block.type === 'equation') return [[], ...lines(block.title, block.text)];
  if (block.type !== 'text') return [];
  return [[], ...lines(block.title, ...block.paragraphs.map(({ runs }) => runs.map((run) => run.text).join('')))];
}

/** A sheet for each table and for each chart's data, and a last one for the text. */
export function writeXlsx({ title, subtitle, blocks, locale, house = {} }: BlockDocument): Uint8Array {
  const sheets = blocks.flatMap((block, place) => {
    const tables = tablesOf(block);
    const heading = blocks.slice(0, place).findLast((earlier) => earlier.type === 'heading');
    return tables.length > 0 ? [sheetOf(block, tables, heading?.text)] : [];
  });
  const notes = {
    name: wordIn(locale, 'Notes'),
    rows: [
      [{ value: title, bold: true, wrapped: true }],
      ...lines(subtitle, house.marking),
      ...blocks.flatMap(proseOf),
    ],
    widths: [95],
  };
  return workbookOf(
    [...sheets, notes].map((sheet) => ({ ...sheet, paper: house.paper, header: house.marking, footer: house.footer })),
    house.font,
  );
}
