import Papa from 'papaparse';
import { Refusal } from '../../common/refusal';
import { neverFormula, plainRows } from '../../blocks/plain-cells';
import { nameOf, tablesOf } from '../sheets';
import type { BlockDocument } from '../document';

/** One table is written bare. Several follow each other, each under its title and after an empty line. */
export function writeCsv({ title, blocks }: BlockDocument): string {
  const tables = blocks.flatMap((block) => tablesOf(block).map((table) => ({ table, name: nameOf(block) })));
  if (tables.length === 0)
    throw new Refusal(`"${title}" has no table or chart to write as CSV. Write it as .pdf or .html.`);
  const parts = tables.map(({ table, name }) => {
    const titles = tables.length > 1 ? [...new Set([name, table.subtitle ?? name])].map((line) => [line]) : [];
    const rows = [...titles, ...plainRows(table)];
    return Papa.unparse(rows.map((row) => row.map((cell) => (typeof cell === 'string' ? neverFormula(cell) : cell))));
  });
  // Without the byte order mark Excel would misread accents.
  return `\uFEFF${parts.join('\r\n\r\n')}\r\n`;
}
