import type { TableBlock, TableRow } from '../../blocks/blocks';
import { fitTable, joinsNext, type TablePart } from '../table-fit';
import { wrap } from '../wrap';
import { horizontal, stacked, type Drawing, type Mark } from './drawing';
import { measureIn } from './fonts';
import { lineHeightOf, textMark, type Style } from './lettering';
import { paper } from './press';

/** A part of a table as strips: its head, which each page repeats, and its rows. */
export interface TableStrips {
  head: Drawing;
  rows: (Drawing & Pick<TableRow, 'style'> & { joined: boolean })[];
  /** The rule under the last row. */
  end: Drawing;
}

interface SetCell {
  text: string;
  suffix?: string;
  style: Style;
  align: 'left' | 'center' | 'right';
  span?: number;
  indent?: number;
}

function stripsOf(part: TablePart, size: number): TableStrips {
  const edges = part.widths.reduce((list, width) => [...list, list[list.length - 1] + width], [0]);
  const width = edges[edges.length - 1];
  const [line, inset, air] = [lineHeightOf({ size }), size / 2, 0.22 * size];
  const ruled = (strip: Drawing, y: number, stroke: string): Drawing => ({
    ...strip,
    marks: [...strip.marks, horizontal(0, width, y, { stroke, thickness: 0.7 })],
  });

  function strip(cells: SetCell[], onFloor = false, above = air): Drawing {
    let column = 0;
    const set = cells.map((cell) => {
      const [first, last] = [column, (column += cell.span ?? 1)];
      const left = edges[first] + (first > 0 ? inset : (cell.indent ?? 0));
      const right = edges[last] - inset - (cell.span ? 0 : part.suffixWidths[first]);
      const lines = cell.style.tabular ? [cell.text] : wrap(cell.text, right - left + 1, measureIn(cell.style), 40);
      return { ...cell, left, right, lines };
    });
    const count = Math.max(...set.map((cell) => cell.lines.length));
    const marks = set.flatMap(({ left, right, lines, align, style, suffix, text }): Mark[] => {
      if (!text) return [];
      const top = above + (onFloor ? (count - lines.length) * line : 0);
      const x = { left, center: (left + right) / 2, right }[align];
      const end = align === 'right' ? right : left + measureIn(style)(lines[0]);
      return [
        ...lines.map((one, i) => textMark(one, x, top + i * line, style, align)),
        ...(suffix ? [textMark(suffix, end, top, { ...style, tabular: false })] : []),
        ...(align === 'center'
          ? [horizontal(left, right, above + count * line + air, { stroke: paper.axis, thickness: 0.5 })]
          : []),
      ];
    });
    return { width, height: above + count * line + air, marks };
  }

  const alignOf = (column: number): SetCell['align'] => (part.numeric[column] ? 'right' : 'left');
  const heading = { size, bold: true, colour: paper.muted };
  const head = stacked([
    ...(part.groups
      ? [
          strip(
            part.groups.map(({ label, span }) => ({ text: label, span, style: heading, align: 'center' })),
            true,
          ),
        ]
      : []),
    strip(
      part.labels.map((text, column) => ({ text, style: heading, align: alignOf(column) })),
      true,
    ),
  ]);
  const rows = part.rows.map(({ style: kind, caption, indent, cells }, place) => {
    const bold = kind !== undefined;
    const row =
      kind === 'caption'
        ? strip([{ text: caption, span: part.labels.length, style: { size, bold }, align: 'left' }], false, 3 * air)
        : strip(
            cells.map(({ value, text, suffix, tone, bracketed }, column) => {
              const colour = tone ? paper.tones[tone] : bracketed ? paper.muted : paper.ink;
              return {
                text,
                suffix,
                indent,
                style: { size, bold, colour, tabular: typeof value === 'number' },
                align: alignOf(column),
              };
            }),
          );
    const drawing = kind ? ruled(row, kind === 'caption' ? row.height : 0, paper.grid) : row;
    return { ...drawing, style: kind, joined: joinsNext(part, place) };
  });
  return {
    head: ruled(head, head.height, paper.muted),
    rows,
    end: ruled({ width, height: 0, marks: [] }, 0, paper.axis),
  };
}

export function tableStrips(table: TableBlock, width: number, size: number): TableStrips[] {
  const measure = measureIn({ size, tabular: true });
  return fitTable(table, { width, padding: 1.2 * size, measure }).map((part) => stripsOf(part, size));
}
