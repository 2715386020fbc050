import { sum } from '../numeric/summary';
import type { TableBlock } from '../blocks/blocks';
import { captionOver, fitTable, joinsNext, type TablePart } from './table-fit';
import { tableText } from '../blocks/table-text';
import { guessEms } from './wrap';

/** What one slide shows of a block. The last piece has no end, as a block that is filled again may have grown. */
export interface Piece {
  from: number;
  to?: number;
  /** Of a table. */
  columns?: number[];
}

export const piecesFrom = (starts: number[]): Piece[] => starts.map((from, i) => ({ from, to: starts.at(i + 1) }));

/** A presented slide's room at full size, in ems across and in rows down. */
const room = { width: 62, rows: 15 };

/** A table is made this much smaller before it is cut. */
const smallestWhole = 0.7;

/** Sizes below that serve while sliders take some of the width. */
const sizes = [1.15, 1.05, 0.95, 0.9, 0.85, 0.8, 0.75, smallestWhole, 0.65, 0.6, 0.55];

const padding = 1.4;

const partsAt = (size: number, table: TableBlock, width = room.width): TablePart[] =>
  fitTable({ ...table, chunk: undefined }, { width: width / size, padding, measure: guessEms });

/** Counted in rows, as are the titles, the head and the foot around them. */
function heightsOf({ rows, widths }: TablePart): number[] {
  return rows.map(({ cells }) => {
    const lines = cells.map(({ text }, i) => Math.ceil(guessEms(text) / (widths[i] - padding) - 0.1));
    return 0.3 + 0.7 * Math.max(1, ...lines);
  });
}

function surroundings({ title, subtitle = '', foot = '', columns }: TableBlock): number {
  const lines = (text: string): number => 0.75 * Math.ceil(text.length / 130);
  return 1.5 + (title ? 1 : 0) + lines(subtitle) + lines(foot) + (columns.some(({ group }) => group) ? 1 : 0);
}

/** The share of full size at which a table fits a slide that is `width` ems wide. */
export function sizeOnSlide(table: TableBlock, width: number): number {
  const fits = (size: number): boolean => {
    const parts = partsAt(size, table, width);
    return parts.length <= 1 && size * (surroundings(table) + sum(parts.flatMap(heightsOf))) <= room.rows;
  };
  return sizes.find(fits) ?? sizes[sizes.length - 1];
}

/** Where each slide's rows start, with about as many on the last as on the first. */
function startsOf(part: TablePart, most: number): number[] {
  const heights = heightsOf(part);
  if (sum(heights) <= most) return [0];
  // A caption may be said again, and a row may have to stay with the next.
  const share = sum(heights) / Math.ceil(sum(heights) / Math.max(4, most - 3));
  const starts = [0];
  let reached = 0;
  heights.forEach((height, place) => {
    if (place > 0 && reached + height / 2 > share * starts.length && !joinsNext(part, place - 1)) starts.push(place);
    reached += height;
  });
  return starts;
}

/** Cuts a table that is too long or too wide for a presented slide. */
export function tablePieces(table: TableBlock): Piece[] {
  const most = room.rows / smallestWhole - surroundings(table);
  const pieces = partsAt(smallestWhole, table).flatMap((part) =>
    piecesFrom(startsOf(part, most)).map((piece) => ({ ...piece, columns: part.places })),
  );
  return pieces.length > 1 ? pieces : [];
}

/** Its figures keep the decimals that they have in the whole table. */
export function tablePiece(table: TableBlock, { from, to, columns = [] }: Piece): TableBlock {
  const { cells } = tableText(table);
  const pick = <Value>(values: Value[]): Value[] => values.filter((_, place) => columns.includes(place));
  const rows = [...captionOver(table.rows, from), ...table.rows.slice(from, to)];
  return {
    ...table,
    foot: to === undefined ? table.foot : undefined,
    columns: pick(table.columns),
    rows: rows.map((row) => (row.style === 'caption' ? row : { ...row, cells: pick(cells(row)) })),
  };
}
