import {
  BorderStyle,
  Document,
  Footer,
  HeadingLevel,
  ImageRun,
  Packer,
  PageNumber,
  Paragraph,
  Table,
  TableCell,
  TableLayoutType,
  TableRow,
  TextRun,
  WidthType,
  type IParagraphOptions,
  type ITableCellOptions,
} from 'docx';
import { sum } from '../../numeric/summary';
import { isPicture, type Block, type FiguresBlock, type PictureBlock, type TableBlock } from '../blocks';
import { pngOf } from '../draw/bitmap';
import { stacked, type Drawing } from '../draw/drawing';
import { measureIn } from '../draw/fonts';
import { paper } from '../draw/lettering';
import { describePicture, pictureRows } from '../draw/picture';
import { figuresInRow } from '../draw/prose';
import { svgOf } from '../draw/svg';
import { readableEquation } from '../equation-text';
import { formatNumber, withUnit } from '../format';
import { printable } from '../markup';
import { nameOf } from '../sheets';
import { fitTable, joinsNext, type TablePart } from '../table-fit';
import type { BlockDocument } from './document';

type Content = Paragraph | Table;

// Word measures in twentieths of a point, 15 to a pixel, and type in half points.
const [margin, width, twips] = [1134, 642, 15];
const rgb = (colour: string): string => colour.slice(1);
const line = (colour: string) => ({ style: BorderStyle.SINGLE, size: 4, color: rgb(colour) });
const none = { style: BorderStyle.NONE, size: 0, color: 'auto' };
const noBorders = { top: none, bottom: none, left: none, right: none, insideHorizontal: none, insideVertical: none };

const run = (text: string, style: { bold?: boolean; italics?: boolean; color?: string; size?: number } = {}): TextRun =>
  new TextRun({ text: printable(text).replaceAll('\n', ' '), ...style });
const styled = (text: string | undefined, options: IParagraphOptions): Paragraph[] =>
  text ? [new Paragraph({ ...options, children: [run(text)] })] : [];
const gap = (keepNext?: boolean): Paragraph => new Paragraph({ style: 'Gap', keepNext });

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
    const keepNext = !last && (part.rows.length <= 12 || place < 2 || joinsNext(part, place));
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

const tableContent = (table: TableBlock): Content[] =>
  fitTable(table, { width, padding: 12, measure: measureIn({ size: 11.7, tabular: true }) }).flatMap((part, i) => [
    ...(i > 0 ? [gap()] : []),
    partTable(part),
  ]);

function figuresTable({ figures }: FiguresBlock): Table {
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
            children: [run(withUnit(formatNumber(figure.value, figure), figure.unit), { bold: true, size: 30 })],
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

/** Vector pictures, with a bitmap for older programs. A tall chart is cut so that pages can end inside it. */
async function pictureContent(block: PictureBlock): Promise<Content[]> {
  const [legend, ...rows] = await pictureRows(block, width, 10.7, 760);
  const pieces: Drawing[][] = [];
  for (const row of rows) {
    const last = pieces.at(-1);
    if (last && stacked([...last, row]).height <= 480) last.push(row);
    else pieces.push(last ? [row] : [legend, row]);
  }
  const description = printable(describePicture(block));
  return Promise.all(
    pieces.map(stacked).map(async (drawing, i) => {
      const picture = new ImageRun({
        type: 'svg',
        data: Buffer.from(svgOf(drawing, description, { 'font-family': 'Arial, sans-serif' })),
        fallback: { type: 'png', data: await pngOf(drawing) },
        transformation: { width: drawing.width, height: drawing.height },
        altText: { name: printable(nameOf(block)), description },
      });
      return new Paragraph({
        style: 'Cell',
        keepNext: Boolean(block.foot) && i === pieces.length - 1,
        children: [picture],
      });
    }),
  );
}

async function bodyOf(block: Block, keepNext?: boolean): Promise<Content[]> {
  switch (block.type) {
    case 'heading':
      return styled(block.text, { heading: HeadingLevel.HEADING_1 });
    case 'text':
      return block.paragraphs.map(({ runs, bullet }) => {
        const color = block.tone && rgb(paper.tones[block.tone]);
        const children = runs.map(({ text, bold, italic }) => run(text, { bold, italics: italic, color }));
        return new Paragraph({ children, keepNext, ...(bullet ? { bullet: { level: 0 } } : { style: 'Body' }) });
      });
    case 'equation':
      return [new Paragraph({ style: 'Body', children: [run(readableEquation(block.text), { italics: true })] })];
    case 'figures':
      return block.figures.length > 0 ? [figuresTable(block)] : [];
    case 'table':
      return tableContent(block);
    default:
      return pictureContent(block);
  }
}

/** A line or two between a heading and a picture, or nothing at all, is too little to keep the heading company. */
function leadsIn(block: Block, place: number, blocks: readonly Block[]): boolean {
  const next = blocks.at(place + 1);
  if (block.type !== 'text' || blocks[place - 1]?.type !== 'heading' || !next) return false;
  const length = sum(block.paragraphs.flatMap(({ runs }) => runs.map(({ text }) => text.length)));
  return length === 0 || (isPicture(next) && length <= 300 && block.paragraphs.length <= 3);
}

async function contentOf(block: Block, place: number, blocks: readonly Block[]): Promise<Content[]> {
  const keepNext = leadsIn(block, place, blocks) || undefined;
  const body = await bodyOf(block, keepNext);
  if (block.type === 'heading') return body;
  return [
    ...styled(block.title, { heading: HeadingLevel.HEADING_2 }),
    ...styled(block.subtitle, { style: 'Note', keepNext: true }),
    ...body,
    ...styled(block.foot, { style: 'Note', keepNext }),
    gap(keepNext),
  ];
}

const headingStyle = (size: number, before: number, after: number) => ({
  run: { size, bold: true, color: rgb(paper.ink) },
  paragraph: { spacing: { before, after }, keepNext: true },
});

const styles = {
  default: {
    document: { run: { font: 'Arial', size: 20, color: rgb(paper.ink), language: { value: 'en-GB' } } },
    title: headingStyle(42, 0, 80),
    heading1: headingStyle(29, 280, 140),
    heading2: headingStyle(21, 60, 40),
    listParagraph: { paragraph: { spacing: { after: 60, line: 276 } } },
  },
  paragraphStyles: [
    { id: 'Body', name: 'Body Text', paragraph: { spacing: { after: 100, line: 276 } } },
    { id: 'Cell', name: 'Table Text', run: { size: 17 } },
    {
      id: 'Note',
      name: 'Note',
      run: { size: 17, color: rgb(paper.muted) },
      paragraph: { spacing: { before: 40, after: 80 } },
    },
    { id: 'Gap', name: 'Gap', run: { size: 14 } },
  ],
};

export async function writeDocx({ title, subtitle, blocks }: BlockDocument): Promise<Uint8Array> {
  const pageNumber = new Paragraph({
    style: 'Note',
    alignment: 'right',
    children: [new TextRun({ children: ['Page ', PageNumber.CURRENT, ' of ', PageNumber.TOTAL_PAGES] })],
  });
  const children = [
    ...styled(title, { heading: HeadingLevel.TITLE }),
    ...styled(subtitle, { style: 'Note' }),
    new Paragraph({ style: 'Gap', border: { top: { ...line(paper.accent), size: 10 } }, spacing: { before: 80 } }),
    ...(await Promise.all(blocks.map(contentOf))).flat(),
  ];
  const page = { margin: { top: margin, right: margin, bottom: margin, left: margin } };
  const sections = [{ properties: { page }, footers: { default: new Footer({ children: [pageNumber] }) }, children }];
  return Packer.toBuffer(new Document({ title: printable(title), creator: 'Ceteris', styles, sections }));
}
