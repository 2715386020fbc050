import type { TableBlock } from '../blocks/blocks';
import { element, escaped } from './markup';
import { neverFormula, plainRows } from '../blocks/plain-cells';
import { tableText } from '../blocks/table-text';

/**
 * Tables for the clipboard: tab-separated text, and HTML whose attributes tell Excel and LibreOffice
 * which cells are numbers, to all their digits, and which are text. `decimal` is the user's decimal sign.
 */
export function forClipboard(tables: TableBlock[], decimal = '.'): { text: string; html: string } {
  const local = (digits: string): string => digits.replace('.', decimal);
  const texts = tables.map((table) =>
    plainRows(table)
      .map((row) =>
        row
          .map((cell) =>
            typeof cell === 'number' ? local(String(cell)) : neverFormula(cell ?? '').replace(/[\t\r\n]/g, ' '),
          )
          .join('\t'),
      )
      .join('\n'),
  );
  const pages = tables.map((table) => {
    const [shown, rows] = [tableText(table), plainRows(table)];
    const heads = rows.length - table.rows.length;
    const markup = rows.map((row, i) => {
      const cells = i < heads ? [] : shown.cells(table.rows[i - heads]);
      const contents = row.map((cell, place) =>
        typeof cell === 'number'
          ? element('td', { align: 'right', 'x:num': cell, sdval: cell }, local(cell.toFixed(cells[place].decimals)))
          : element(
              i < heads ? 'th' : 'td',
              { style: 'mso-number-format:"\\@"', sdnum: '1033;0;@' },
              escaped(cell ?? ''),
            ),
      );
      return element('tr', {}, ...contents);
    });
    return element('table', {}, markup.join(''));
  });
  return {
    text: texts.join('\n\n'),
    html: element(
      'html',
      { 'xmlns:x': 'urn:schemas-microsoft-com:office:excel' },
      '<meta charset="utf-8">',
      pages.join('<br>'),
    ),
  };
}
