import type PptxGenJS from 'pptxgenjs';
import { sum } from '../../../numeric/summary';
import type { TableBlock, TableRow } from '../../../blocks/blocks';
import { measureIn } from '../../draw/fonts';
import { paper, type Style } from '../../draw/lettering';
import { printable } from '../../markup';
import { rgb } from '../../palette';
import { fitTable, joinsNext, type TablePart } from '../../table-fit';
import { heightOf, inches, typeOf } from './deck';

export interface SlideRow extends Pick<TableRow, 'style'> {
  cells: PptxGenJS.TableCell[];
  height: number;
  joined?: boolean;
}

export interface SlideTable {
  widths: number[];
  head: SlideRow[];
  rows: SlideRow[];
}

interface Cell extends Partial<Style> {
  text: string;
  /** Stars that a figure lacks, written unseen so that the digits line up. */
  lacking?: number;
  span?: number;
  align?: 'left' | 'center' | 'right';
}

function tableOf(part: TablePart, size: number): SlideTable {
  function row(cells: Cell[], rule?: string, valign: 'top' | 'bottom' = 'top'): SlideRow {
    let [column, height] = [0, 1.22 * size];
    const none = { type: 'none' as const };
    const made = cells.map(({ text, span = 1, align = 'left', lacking = 0, ...own }): PptxGenJS.TableCell => {
      const style = { size, ...own };
      const width = sum(part.widths.slice(column, (column += span)));
      height = Math.max(height, heightOf([{ text }], width - 12, style));
      const under =
        rule && (text || align !== 'center') ? { type: 'solid' as const, pt: 0.75, color: rgb(rule) } : none;
      const margin: [number, number, number, number] = [inches(3), inches(6 + lacking), inches(3), inches(6)];
      return {
        text: printable(text) || ' ',
        options: {
          ...typeOf(style),
          align,
          valign,
          margin,
          colspan: span > 1 ? span : undefined,
          border: [none, none, under, none],
        },
      };
    });
    return { cells: made, height: height + 8 };
  }
  const setAs = (column: number, suffix = ''): Partial<Cell> =>
    part.numeric[column]
      ? { align: 'right', lacking: 0.75 * Math.max(0, part.suffixWidths[column] - measureIn({ size })(suffix)) }
      : {};
  const heading = { bold: true, colour: paper.muted };
  const groups = part.groups?.map(({ label, span }): Cell => ({ text: label, span, align: 'center', ...heading }));
  return {
    widths: part.widths,
    head: [
      ...(groups ? [row(groups, paper.grid, 'bottom')] : []),
      row(
        part.labels.map((text, i) => ({ text, ...heading, ...setAs(i) })),
        paper.muted,
        'bottom',
      ),
    ],
    rows: part.rows.map(({ style, caption, cells }, place) => {
      if (style === 'caption')
        return { ...row([{ text: caption, span: part.labels.length, bold: true }], paper.grid), style, joined: true };
      const rule =
        place === part.rows.length - 1 ? paper.axis : part.rows[place + 1].style === 'total' ? paper.grid : undefined;
      const shown = cells.map(({ text, suffix, tone, bracketed }, i): Cell => {
        const colour = tone ? paper.tones[tone] : bracketed ? paper.muted : paper.ink;
        return { text: text + suffix, bold: style === 'total', colour, ...setAs(i, suffix) };
      });
      return { ...row(shown, rule), joined: joinsNext(part, place) };
    }),
  };
}

/** A long or wide table is set smaller. */
export function slideTables(table: TableBlock, width: number): SlideTable[] {
  const size = table.rows.length > 13 || table.columns.length > 10 ? 14.7 : 18.7;
  return fitTable(table, { width, padding: 1.5 * size, measure: measureIn({ size, tabular: true }) }).map((part) =>
    tableOf(part, size),
  );
}
