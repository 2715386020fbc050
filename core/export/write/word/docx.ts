import { Document, Footer, HeadingLevel, ImageRun, Packer, PageNumber, Paragraph, Tab, TextRun } from 'docx';
import { sum } from '../../../numeric/summary';
import { isPicture, type Block, type EquationBlock, type PictureBlock } from '../../../blocks/blocks';
import { pngOf } from '../../draw/bitmap';
import { inStacks, stacked } from '../../draw/drawing';
import { equationLines } from '../../draw/equation';
import { measureIn } from '../../draw/fonts';
import { paper } from '../../draw/lettering';
import { describePicture, pictureRows } from '../../draw/picture';
import { svgOf } from '../../draw/svg';
import { printable } from '../../markup';
import { readableEquation } from '../../maths/readable';
import { rgb } from '../../palette';
import { nameOf } from '../../sheets';
import { shorten } from '../../wrap';
import type { BlockDocument } from '../../document';
import { gap, line, margin, numbering, run, styled, styles, twips, width, type Content } from './paragraphs';
import { figuresTable, tableContent } from './tables';

/** A taller picture is cut, so that pages can end inside it. */
const tallest = 480;

/** A paragraph for each piece of a block's picture. The last stays with the foot. */
const inParagraphs = (pieces: ImageRun[], { foot }: Block): Paragraph[] =>
  pieces.map(
    (piece, i) =>
      new Paragraph({ style: 'Cell', keepNext: Boolean(foot) && i === pieces.length - 1, children: [piece] }),
  );

/** Vector pictures, with a bitmap for older programs. */
async function pictureContent(block: PictureBlock): Promise<Content[]> {
  const [legend, ...rows] = await pictureRows(block, width, 10.7, 760);
  const description = printable(describePicture(block));
  const pieces = inStacks(rows, tallest).map(async (piece, i) => {
    const drawing = i === 0 ? stacked([legend, piece]) : piece;
    return new ImageRun({
      type: 'svg',
      data: Buffer.from(svgOf(drawing, description, { 'font-family': 'Arial, sans-serif' })),
      fallback: { type: 'png', data: await pngOf(drawing) },
      transformation: { width: drawing.width, height: drawing.height },
      altText: { name: printable(nameOf(block)), description },
    });
  });
  return inParagraphs(await Promise.all(pieces), block);
}

/** Fine bitmaps: in another font than it was measured in, a name would run into its subscript. */
async function equationContent(block: EquationBlock): Promise<Content[]> {
  const altText = { name: printable(nameOf(block)), description: printable(readableEquation(block.text)) };
  const pieces = inStacks(equationLines(block, width, 12), tallest).map(
    async (drawing) =>
      new ImageRun({
        type: 'png',
        data: await pngOf(drawing, 5),
        transformation: { width: drawing.width, height: drawing.height },
        altText,
      }),
  );
  return inParagraphs(await Promise.all(pieces), block);
}

async function bodyOf(block: Block, keepNext?: boolean): Promise<Content[]> {
  switch (block.type) {
    case 'heading':
      return styled(block.text, { heading: HeadingLevel.HEADING_1 });
    case 'text':
      return block.paragraphs.map(({ runs, bullet }) => {
        const color = block.tone && rgb(paper.tones[block.tone]);
        const children = runs.map(({ text, bold, italic }) => run(text, { bold, italics: italic, color }));
        return new Paragraph({
          children,
          keepNext,
          ...(bullet ? { numbering: { reference: 'bullets', level: 0 } } : { style: 'Body' }),
        });
      });
    case 'equation':
      return equationContent(block);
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

export async function writeDocx({ title, subtitle, blocks }: BlockDocument): Promise<Uint8Array> {
  const footer = new Paragraph({
    style: 'Note',
    tabStops: [{ type: 'right', position: width * twips }],
    children: [
      run(shorten(title, width - 100, measureIn({ size: 12 }))),
      new TextRun({ children: [new Tab(), 'Page ', PageNumber.CURRENT, ' of ', PageNumber.TOTAL_PAGES] }),
    ],
  });
  const children = [
    ...styled(title, { heading: HeadingLevel.TITLE }),
    ...styled(subtitle, { style: 'Note' }),
    new Paragraph({ style: 'Gap', border: { top: { ...line(paper.accent), size: 10 } }, spacing: { before: 80 } }),
    ...(await Promise.all(blocks.map(contentOf))).flat(),
  ];
  const page = { margin: { top: margin, right: margin, bottom: margin, left: margin } };
  const sections = [{ properties: { page }, footers: { default: new Footer({ children: [footer] }) }, children }];
  return Packer.toBuffer(new Document({ title: printable(title), creator: 'Ceteris', styles, numbering, sections }));
}
