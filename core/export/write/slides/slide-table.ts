import { sum } from '../../../numeric/summary';
import type { TableBlock } from '../../../blocks/blocks';
import { measureIn } from '../../draw/fonts';
import type { Style } from '../../draw/lettering';
import { paper } from '../../draw/press';
import { element } from '../../markup';
import { paragraph, stroke } from '../../office/drawingml';
import { schemas } from '../../office/package';
import { fitTable, startsGroup, type TablePart } from '../../table-fit';
import { heightOf, sureShare, type Deck } from './deck';

interface Cell extends Partial<Style> {
  text: string;
  /** Room on its left, and on its right for stars that a figure lacks, so that the digits line up. */
  before?: number;
  after?: number;
  span?: number;
  align?: 'l' | 'ctr' | 'r';
}

interface Row {
  cells: Cell[];
  rule?: string;
  isHead?: boolean;
}

function rowsOf(part: TablePart, size: number): Row[] {
  const setAs = (column: number, suffix = ''): Partial<Cell> =>
    part.numeric[column]
      ? { align: 'r', after: 0.75 * Math.max(0, part.suffixWidths[column] - measureIn({ size })(suffix)) }
      : {};
  const heading = { bold: true, colour: paper.muted };
  const groups = part.groups?.map(({ label, span }): Cell => ({ text: label, span, align: 'ctr', ...heading }));
  return [
    ...(groups ? [{ cells: groups, rule: paper.grid, isHead: true }] : []),
    { cells: part.labels.map((text, i) => ({ text, ...heading, ...setAs(i) })), rule: paper.muted, isHead: true },
    ...part.rows.map(({ style, caption, indent, cells }, place): Row => {
      if (style === 'caption')
        return { cells: [{ text: caption, span: part.labels.length, bold: true }], rule: paper.grid };
      const next = part.rows.at(place + 1);
      const shown = cells.map(({ text, suffix, tone, bracketed }, i): Cell => {
        const colour = tone ? paper.tones[tone] : bracketed ? paper.muted : paper.ink;
        return {
          text: text + suffix,
          bold: style === 'total',
          colour,
          before: i === 0 ? indent : 0,
          ...setAs(i, suffix),
        };
      });
      return { cells: shown, rule: next ? (next.style === 'total' ? paper.grid : undefined) : paper.axis };
    }),
  ];
}

export const tableParts = (table: TableBlock, width: number, size: number): TablePart[] =>
  fitTable(
    { ...table, chunk: undefined },
    { width, padding: 1.4 * size, measure: measureIn({ size: size / sureShare, tabular: true }) },
  );

/** A table that is stretched across the width, unless it is very narrow. `air` is added to each row's height. */
export function slideTable(part: TablePart, width: number, size: number, { lettering }: Deck) {
  const spare = Math.min(width - sum(part.widths), 5 * size * part.widths.length);
  const widths = part.widths.map((one) => one + spare / part.widths.length);
  const emus = (pixels: number): number => Math.round(pixels * lettering.unit);
  const rows = rowsOf(part, size).map((row) => {
    let column = 0;
    const heights = row.cells.map(({ text, span = 1, before = 0, after = 0, ...style }) =>
      heightOf([{ text }], sum(widths.slice(column, (column += span))) - 12 - before - after, { size, ...style }),
    );
    return { ...row, height: Math.max(1.22 * size, ...heights) + 6 };
  });

  function cellXml(
    { text, span = 1, align = 'l', before = 0, after = 0, ...style }: Cell,
    { rule, isHead }: Row,
    column: number,
    above?: Row,
  ): string {
    const rules = [
      startsGroup(part, column) ? paper.grid : undefined,
      startsGroup(part, column + span) ? paper.grid : undefined,
      above?.isHead && isHead && !part.numeric[column] ? undefined : above?.rule,
      text || align !== 'ctr' ? rule : undefined,
    ];
    const lines = ['L', 'R', 'T', 'B'].map((side, i) => stroke(rules[i], 0.75, false, `a:ln${side}`));
    const margins = {
      marL: emus(6 + before),
      marR: emus(6 + after + (align === 'r' && startsGroup(part, column + 1) ? 8 : 0)),
      marT: emus(3),
      marB: emus(3),
      anchor: isHead ? 'b' : 'ctr',
    };
    const content = (words: string): string =>
      element(
        'a:txBody',
        {},
        '<a:bodyPr/>',
        paragraph(
          [{ text: words, size, colour: paper.ink, font: lettering.font, ...style }],
          lettering,
          `<a:pPr algn="${align}"/>`,
        ),
      ) + element('a:tcPr', margins, ...lines, '<a:noFill/>');
    return (
      element('a:tc', { gridSpan: span > 1 && span }, content(text)) +
      element('a:tc', { hMerge: 1 }, content('')).repeat(span - 1)
    );
  }
  const graphic = (air: number): string =>
    element(
      'a:graphic',
      {},
      element(
        'a:graphicData',
        { uri: `${schemas}/drawingml/2006/table` },
        element(
          'a:tbl',
          {},
          '<a:tblPr firstRow="1"/>',
          element('a:tblGrid', {}, ...widths.map((one) => element('a:gridCol', { w: emus(one) }))),
          ...rows.map((row, i) =>
            element(
              'a:tr',
              { h: emus(row.height + air) },
              ...row.cells.map((cell, j) =>
                cellXml(cell, row, sum(row.cells.slice(0, j).map(({ span = 1 }) => span)), rows[i - 1]),
              ),
            ),
          ),
        ),
      ),
    );
  return { width: sum(widths), height: sum(rows.map((row) => row.height)), count: rows.length, graphic };
}
