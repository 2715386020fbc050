import type { Block } from '../../blocks/blocks';
import { horizontal, placed, space, stacked, type Drawing } from '../draw/drawing';
import { equationLines } from '../draw/equation';
import { measureIn } from '../draw/fonts';
import { footOf, lettered, paper, textMark, titlesOf } from '../draw/lettering';
import { pdfOf, type Page } from '../draw/pdf';
import { pictureRows } from '../draw/picture';
import { figureStrips, textStrips } from '../draw/prose';
import { tableStrips, type TableStrips } from '../draw/table';
import { captionOver, isKeptWhole } from '../table-fit';
import { shorten } from '../wrap';
import type { BlockDocument } from '../document';

// A4, at 0.75 points to a pixel.
const page = { width: 793.7, height: 1122.5, margin: 68, foot: 84 };
const width = page.width - 2 * page.margin;
const room = page.height - page.margin - page.foot;
const sizes = { body: 13.3, table: 11.3, chart: 10.7 };

/** A page may end after any strip that is not `joined` to the next. */
interface Strip {
  drawing: Drawing;
  joined?: boolean;
  /** Stands over the strip if it opens a page, as a table's head does. */
  resume?(): Drawing;
  bookmark?: string;
}

/** A long, narrow table is folded into columns that stand side by side. */
function foldedStrips({ head, rows, end }: TableStrips, across: number): Strip[] {
  const bands = Math.ceil(rows.length / (19 * across));
  const each = Math.ceil(rows.length / (bands * across));
  return Array.from({ length: bands }, (_, band) => {
    const runs = Array.from({ length: across }, (_, i) =>
      rows.slice((band * across + i) * each, (band * across + i + 1) * each),
    );
    const columns = runs
      .filter((run) => run.length > 0)
      .map((run) => stacked([space(band > 0 ? 12 : 0), head, ...run, end]));
    const marks = columns.map((column, i) => placed(column, (i * (width + 24)) / across, 0));
    return { drawing: { width, height: Math.max(...columns.map((column) => column.height)), marks } };
  });
}

function rowStrips(part: TableStrips): Strip[] {
  const { head, rows, end } = part;
  const across = Math.min(3, Math.floor((width + 24) / (head.width + 24)));
  if (across > 1 && rows.length > 14 && rows.every((row) => !row.joined && row.height < 2 * sizes.table))
    return foldedStrips(part, across);
  return [
    { drawing: head, joined: true },
    ...rows.map((row, i) => {
      const near = isKeptWhole(rows) || i < 2 || i >= rows.length - 3;
      const resume = (): Drawing => stacked([head, ...captionOver(rows, i)]);
      return { drawing: row, resume, joined: near || row.joined };
    }),
    { drawing: end },
  ];
}

async function bodyStrips(block: Block): Promise<Strip[]> {
  const plain = (drawings: Drawing[]): Strip[] => drawings.map((drawing) => ({ drawing }));
  switch (block.type) {
    case 'heading':
      return [
        {
          drawing: stacked([space(8), lettered(block.text, width, { size: 19, bold: true })]),
          joined: true,
          bookmark: block.text,
        },
      ];
    case 'text':
      return textStrips(block, width, sizes.body).map((drawing, i, all) => ({
        drawing,
        joined: i < all.length - 1 && (i === 0 || i >= all.length - 2 || all.length < 6),
      }));
    case 'figures':
      return plain(figureStrips(block, width, sizes.table));
    case 'equation':
      return plain(equationLines(block, width, 12));
    case 'table':
      return tableStrips(block, width, sizes.table).flatMap((part, i) => [
        ...(i > 0 ? [{ drawing: space(14) }] : []),
        ...rowStrips(part),
      ]);
    default: {
      const [legend, ...rows] = await pictureRows(block, width, sizes.chart, room - 200);
      return [
        { drawing: legend, joined: true },
        ...rows.map((drawing, i) => ({ drawing, resume: () => legend, joined: i === 0 && rows.length === 2 })),
      ];
    }
  }
}

async function stripsOf(block: Block): Promise<Strip[]> {
  const body = await bodyStrips(block);
  if (block.type === 'heading') return [...body, { drawing: space(10), joined: true }];
  if (body.length > 0) body[body.length - 1].joined = true;
  return [
    { drawing: titlesOf(block, width, sizes.table), joined: true },
    ...body,
    { drawing: footOf(block, width, sizes.table) },
    { drawing: space(22) },
  ];
}

function paginate(strips: Strip[]): Strip[][] {
  const pages: Strip[][] = [[]];
  let used = 0;
  strips.forEach((strip, first) => {
    let needed = strip.drawing.height;
    if (!strips[first - 1]?.joined)
      for (let i = first; strips[i].joined && strips[i + 1]; i++) needed += strips[i + 1].drawing.height;
    if (used > 0 && used + (needed > room ? strip.drawing.height : needed) > room) {
      // A gap at the foot of a page is dropped.
      if (strip.drawing.marks.length === 0 && !strip.joined) return;
      const drawing = strip.resume?.() ?? space(0);
      pages.push([{ drawing }]);
      used = drawing.height;
    }
    pages[pages.length - 1].push(strip);
    used += strip.drawing.height;
  });
  return pages;
}

export async function writePdf({ title, subtitle, blocks }: BlockDocument): Promise<Uint8Array> {
  const masthead = stacked([
    lettered(title, width, { size: 27, bold: true }),
    lettered(subtitle, width, { size: sizes.body, colour: paper.muted }),
    { width, height: 30, marks: [horizontal(0, width, 12, { stroke: paper.accent, thickness: 1.5 })] },
  ]);
  const strips: Strip[] = [{ drawing: masthead, joined: true }];
  for (const block of blocks) for (const strip of await stripsOf(block)) strips.push(strip);

  const small = { size: 10, colour: paper.muted };
  const footTop = page.height - 56;
  const pages = paginate(strips).map((own, place, all): Page => ({
    ...page,
    bookmarks: own.flatMap((strip) => strip.bookmark ?? []),
    marks: [
      placed(stacked(own.map((strip) => strip.drawing)), page.margin, page.margin),
      textMark(shorten(title, width - 100, measureIn(small)), page.margin, footTop, small),
      textMark(`Page ${place + 1} of ${all.length}`, page.margin + width, footTop, small, 'right'),
    ],
  }));
  return pdfOf(pages, title, 0.75);
}
