import {
  BorderStyle,
  Paragraph,
  Table,
  TableCell,
  TableLayoutType,
  TableRow,
  WidthType,
  type IParagraphOptions,
  type ITableCellOptions,
  type TextRun,
} from 'docx';
import { sum } from '../../../numeric/summary';
import type { FiguresBlock, TableBlock } from '../../../blocks/blocks';
import { measureIn } from '../../draw/fonts';
import { paper } from '../../draw/lettering';
import { figuresInRow, formatNumber, withUnit } from '../../../blocks/format';
import { rgb } from '../../palette';
import { fitTable, isKeptWhole, joinsNext, type TablePart } from '../../table-fit';
import { gap, line, run, twips, width, type Content } from './paragraphs';

const none = { style: BorderStyle.NONE, size: 0, color: 'auto' };
const noBorders = { top: none, bottom: none, left: none, right: none, insideHorizontal: none, insideVertical: none };

function tableOf(rows: TableRow[], widths: number[]): Table {
  const columnWidths = widths.map((one) => Math.round(one * twips));
  const size = sum(columnWidths);
  const margins = { top: 35, bottom: 35, left: 70, right: 70 };
  return new Table({
    rows,
    columnWidths,
    width: { size, type: WidthType.DXA },
    layout: TableLayoutType.FIXED,
    borders: noBorders,
    margins,
  });
}

function partTable(part: TablePart): Table {
  const cell = (
    children: TextRun[],
    paragraph: IParagraphOptions,
    more: Omit<ITableCellOptions, 'children'> = {},
  ): TableCell => new TableCell({ children: [new Paragraph({ style: 'Cell', ...paragraph, children })], ...more });
  // A figure without stars is indented by their width, so that the digits line up.
  const setAs = (column: number, suffix = ''): IParagraphOptions => {
    const right = Math.round(twips * 0.75 * (part.suffixWidths[column] - measureIn({ size: 12 })(suffix)));
    return part.numeric[column] ? { alignment: 'right', indent: { right: Math.max(0, right) } } : {};
  };
  const heading = (text: string): TextRun[] => [run(text, { bold: true, color: rgb(paper.muted) })];
  const groups = part.groups?.map(({ label, span }) =>
    cell(
      heading(label),
      { alignment: 'center', keepNext: true },
      { columnSpan: span, borders: label ? { bottom: line(paper.grid) } : {} },
    ),
  );
  const labels = part.labels.map((label, i) =>
    cell(
      heading(label),
      { ...setAs(i), keepNext: true },
      { verticalAlign: 'bottom', borders: { bottom: line(paper.muted) } },
    ),
  );
  const rows = part.rows.map(({ style, caption, cells }, place) => {
    const last = place === part.rows.length - 1;
    const keepNext = !last && (isKeptWhole(part.rows) || place < 2 || joinsNext(part, place));
    const borders = { ...(last && { bottom: line(paper.axis) }), ...(style === 'total' && { top: line(paper.grid) }) };
    const children =
      style === 'caption'
        ? [
            cell(
              [run(caption, { bold: true })],
              { keepNext: true, spacing: { before: 80 } },
              { columnSpan: labels.length, borders: { bottom: line(paper.grid) } },
            ),
          ]
        : cells.map(({ text, suffix, tone, bracketed }, i) => {
            const color = tone ? rgb(paper.tones[tone]) : bracketed ? rgb(paper.muted) : undefined;
            return cell(
              [run(text + suffix, { bold: style === 'total' || undefined, color })],
              { ...setAs(i, suffix), keepNext },
              { borders },
            );
          });
    return new TableRow({ children, cantSplit: true });
  });
  const heads = [...(groups ? [groups] : []), labels].map((children) => new TableRow({ children, tableHeader: true }));
  return tableOf([...heads, ...rows], part.widths);
}

export const tableContent = (table: TableBlock): Content[] =>
  fitTable(table, { width, padding: 12, measure: measureIn({ size: 11.3, tabular: true }) }).flatMap((part, i) => [
    ...(i > 0 ? [gap()] : []),
    partTable(part),
  ]);

export function figuresTable({ figures, locale }: FiguresBlock): Table {
  const across = figuresInRow(figures.length);
  const white = { style: BorderStyle.SINGLE, size: 36, color: 'FFFFFF' };
  const small = (text = ''): Paragraph =>
    new Paragraph({ style: 'Cell', children: [run(text, { color: rgb(paper.muted) })] });
  const cards = figures.map(
    (figure) =>
      new TableCell({
        shading: { fill: rgb(paper.shade) },
        borders: { left: white, right: white, bottom: white },
        margins: { top: 100, bottom: 100, left: 160, right: 120 },
        children: [
          new Paragraph({
            style: 'Cell',
            children: [
              run(withUnit(formatNumber(figure.value, { ...figure, locale }), figure.unit), { bold: true, size: 30 }),
            ],
          }),
          small(figure.label),
          ...(figure.note ? [small(figure.note)] : []),
        ],
      }),
  );
  const rows = Array.from(
    { length: Math.ceil(cards.length / across) },
    (_, i) => new TableRow({ cantSplit: true, children: cards.slice(i * across, (i + 1) * across) }),
  );
  return tableOf(rows, Array<number>(across).fill(width / Math.max(2, across)));
}
