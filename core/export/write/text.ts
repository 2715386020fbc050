import type { Block, TableBlock } from '../../blocks/blocks';
import { formatNumber, withUnit } from '../../blocks/format';
import { printable } from '../markup';
import { tablesOf } from '../sheets';
import { fitTable, type TablePart } from '../table-fit';
import { wrap } from '../wrap';
import { withSectionHeadings, type BlockDocument } from '../document';

const width = 110;
const measure = (text: string): number => [...text.normalize()].length;
const pad = (text: string, length: number, right: boolean): string => {
  const blanks = ' '.repeat(Math.max(0, length - measure(text)));
  return right ? blanks + text : text + blanks;
};

function partLines(part: TablePart): string[] {
  const rows = part.rows.map(({ cells, indent }) =>
    cells.map(
      (cell, i) => ' '.repeat(i === 0 ? indent : 0) + cell.text + pad(cell.suffix, part.suffixWidths[i], false),
    ),
  );
  const labels = part.labels.map((label, i) => label + ' '.repeat(part.suffixWidths[i]));
  const widths = labels.map((label, i) =>
    rows.reduce((most, row) => Math.max(most, measure(row[i] ?? '')), measure(label)),
  );
  let column = 0;
  const groups = part.groups?.map(({ label, span }) => {
    const spanned = widths.slice(column, (column += span)).reduce((sum, one) => sum + one + 2, -2);
    widths[column - 1] += Math.max(0, measure(label) - spanned);
    return pad(label, spanned, true);
  });
  const line = (cells: string[]): string => cells.map((cell, i) => pad(cell, widths[i], part.numeric[i])).join('  ');
  const rule = widths.map((one) => '-'.repeat(one)).join('--');
  return [
    ...(groups ? [groups.join('  ')] : []),
    line(labels),
    rule,
    ...part.rows.flatMap(({ style, caption }, i) =>
      style === 'caption' ? [caption] : style === 'total' ? [rule, line(rows[i])] : [line(rows[i])],
    ),
  ];
}

const tableLines = (table: TableBlock): string[] =>
  fitTable(table, { width, padding: 2, measure }).flatMap((part, i) => [...(i > 0 ? [''] : []), ...partLines(part)]);

function bodyLines(block: Block): string[] {
  switch (block.type) {
    case 'heading':
      return [block.text, '='.repeat(measure(block.text))];
    case 'text':
      return block.paragraphs.flatMap(({ runs, bullet }) =>
        wrap(runs.map((run) => run.text).join(''), width - 2, measure).map(
          (line, i) => (bullet ? (i === 0 ? '- ' : '  ') : '') + line,
        ),
      );
    case 'figures':
      return block.figures.map(
        (figure) =>
          `${figure.label}: ${withUnit(formatNumber(figure.value, { ...figure, locale: block.locale }), figure.unit)}${figure.note ? ` (${figure.note})` : ''}`,
      );
    case 'equation':
      return [block.text];
    default:
      return tablesOf(block).flatMap((table, i) => [...(i > 0 ? [''] : []), ...tableLines(table)]);
  }
}

/** The blocks as plain text tables, for a terminal. A chart is shown by its data. */
export function blocksAsText(blocks: Block[]): string {
  const given = (text?: string): string[] => (text ? [text] : []);
  return withSectionHeadings(blocks)
    .map((block) => [...given(block.title), ...given(block.subtitle), ...bodyLines(block), ...given(block.foot)])
    .map((lines) => lines.map((line) => printable(line).trimEnd()).join('\n'))
    .join('\n\n');
}

export const writeText = ({ title, subtitle, blocks }: BlockDocument): string =>
  `${[title, subtitle].filter(Boolean).join('\n')}\n\n${blocksAsText(blocks)}\n`;
