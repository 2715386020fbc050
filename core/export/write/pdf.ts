import { inRows, type Block } from '../../blocks/blocks';
import { horizontal, imageDrawing, placed, space, stacked, type Drawing } from '../draw/drawing';
import { equationLines } from '../draw/equation';
import { measureIn } from '../draw/fonts';
import { footOf, lettered, textMark, titlesOf } from '../draw/lettering';
import { paper } from '../draw/press';
import { pdfOf, type Page } from '../draw/pdf';
import { pictureRows } from '../draw/picture';
import { figureStrips, textStrips } from '../draw/prose';
import { tableStrips, type TableStrips } from '../draw/table';
import { wordIn } from '../../blocks/locale';
import { paperSizes } from '../house-style';
import { captionOver, isKeptWhole } from '../table-fit';
import { shorten } from '../wrap';
import { leadsIn, type BlockDocument } from '../document';

// In pixels, of which each is 0.75 points.
const [margin, footRoom, gutter] = [68, 84, 28];
const sizes = { body: 13.3, table: 11.3, chart: 10.7 };

/** A page may end after any strip that is not `joined` to the next. */
interface Strip {
  drawing: Drawing;
  joined?: boolean;
  /** Stands over the strip if it opens a page, as a table's head does. */
  resume?(): Drawing;
  bookmark?: string;
  newPage?: boolean;
}

/** A long, narrow table is folded into columns that stand side by side. */
function foldedStrips({ head, rows, end }: TableStrips, across: number, width: number): Strip[] {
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

function rowStrips(part: TableStrips, width: number): Strip[] {
  const { head, rows, end } = part;
  const across = Math.min(3, Math.floor((width + 24) / (head.width + 24)));
  if (across > 1 && rows.length > 14 && rows.every((row) => !row.joined && row.height < 2 * sizes.table))
    return foldedStrips(part, across, width);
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

async function bodyStrips(block: Block, width: number, room: number): Promise<Strip[]> {
  const plain = (drawings: Drawing[]): Strip[] => drawings.map((drawing) => ({ drawing }));
  switch (block.type) {
    case 'heading':
      return [
        {
          drawing: stacked([space(8), lettered(block.text, width, { size: 17, bold: true })]),
          joined: true,
          bookmark: block.text,
          newPage: block.newPage,
        },
      ];
    case 'text':
      return textStrips(block, width, sizes.body).map((drawing, i, all) => ({
        drawing,
        joined: i < all.length - 1 && (i === 0 || i >= all.length - 2 || all.length < 6),
      }));
    case 'figures':
      return plain(figureStrips(block, width, sizes.table));
    case 'image':
      return plain([imageDrawing(block.image, width, room / 2)]);
    case 'equation':
      return plain(equationLines(block, width, 12));
    case 'table':
      return tableStrips(block, width, sizes.table).flatMap((part, i) => [
        ...(i > 0 ? [{ drawing: space(14) }] : []),
        ...rowStrips(part, width),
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

async function stripsOf(block: Block, width: number, room: number): Promise<Strip[]> {
  const body = await bodyStrips(block, width, room);
  if (block.type === 'heading') return [...body, { drawing: space(10), joined: true }];
  if (body.length > 0) body[body.length - 1].joined = true;
  return [
    { drawing: titlesOf(block, width, sizes.table), joined: true },
    ...body,
    { drawing: footOf(block, width, sizes.table) },
    { drawing: space(block.type === 'text' ? 14 : 22) },
  ];
}

/** Two blocks side by side, unless one is too tall to stay on a page. */
async function rowOf(blocks: Block[], width: number, room: number): Promise<Strip[]> {
  if (blocks.length === 2) {
    const half = (width - gutter) / 2;
    const columns = await Promise.all(
      blocks.map(async (block) => stacked((await stripsOf(block, half, room)).map(({ drawing }) => drawing))),
    );
    const height = Math.max(...columns.map((column) => column.height));
    if (height < room - 100)
      return [
        { drawing: { width, height, marks: columns.map((column, i) => placed(column, i * (half + gutter), 0)) } },
      ];
  }
  return (await Promise.all(blocks.map((block) => stripsOf(block, width, room)))).flat();
}

function paginate(strips: Strip[], room: number): Strip[][] {
  const pages: Strip[][] = [[]];
  let used = 0;
  strips.forEach((strip, first) => {
    let needed = strip.drawing.height;
    if (!strips[first - 1]?.joined)
      for (let i = first; strips[i].joined && strips[i + 1]; i++) needed += strips[i + 1].drawing.height;
    if (used > 0 && (strip.newPage || used + (needed > room ? strip.drawing.height : needed) > room)) {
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

export async function writePdf({ title, subtitle, blocks, locale, house = {} }: BlockDocument): Promise<Uint8Array> {
  const page = paperSizes[house.paper ?? 'A4'];
  const [width, room] = [page.width - 2 * margin, page.height - margin - footRoom];
  const logo = house.logo ? imageDrawing(house.logo, 150, 54) : space(0);
  const titles = stacked([
    lettered(title, width - (logo.width && logo.width + 20), { size: 25, bold: true }),
    lettered(subtitle, width - logo.width, { size: sizes.body, colour: paper.muted }),
  ]);
  const masthead = stacked([
    {
      width,
      height: Math.max(titles.height, logo.height),
      marks: [...titles.marks, placed(logo, width - logo.width, 0)],
    },
    { width, height: 24, marks: [horizontal(0, width, 12, { stroke: paper.accent, thickness: 1.5 })] },
  ]);
  const strips: Strip[] = [{ drawing: masthead, joined: true }];
  for (const row of inRows(blocks, (block) => block))
    for (const strip of await rowOf(row, width, room))
      strips.push(row.length === 1 && leadsIn(row[0], blocks) ? { ...strip, joined: true } : strip);

  const small = { size: 10, colour: paper.muted };
  const footTop = page.height - 56;
  const pages = paginate(strips, room).map((own, place, all): Page => ({
    ...page,
    bookmarks: own.flatMap((strip) => strip.bookmark ?? []),
    marks: [
      placed(stacked(own.map((strip) => strip.drawing)), margin, margin),
      textMark(house.marking ?? '', page.width / 2, 28, { size: 12, bold: true, colour: paper.tones.bad }, 'center'),
      textMark(
        shorten(house.footer || (place > 0 ? title : ''), width - 110, measureIn(small)),
        margin,
        footTop,
        small,
      ),
      textMark(wordIn(locale, 'Page {0} of {1}', place + 1, all.length), margin + width, footTop, small, 'right'),
    ].filter((mark) => mark.kind !== 'text' || mark.text),
  }));
  return pdfOf(pages, title, 0.75, locale?.language);
}
