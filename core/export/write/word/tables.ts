import { sum } from '../../../numeric/summary';
import type { FiguresBlock, TableBlock } from '../../../blocks/blocks';
import { figuresInRow, formatNumber, withUnit } from '../../../blocks/format';
import { measureIn } from '../../draw/fonts';
import { paper } from '../../draw/press';
import type { Run } from '../../office/drawingml';
import { rgb } from '../../palette';
import { fitTable, isKeptWhole, joinsNext, startsGroup, type TablePart } from '../../table-fit';
import { paragraph, rule, run, twips, w, type Layout } from './paragraphs';
import type { Styles } from './styles';

export const cell = (content: string, properties = ''): string => w('tc', {}, w('tcPr', {}, properties), content);

export const row = (cells: string[], isHead = false): string =>
  w('tr', {}, w('trPr', {}, '<w:cantSplit/>', isHead && '<w:tblHeader/>'), cells.join(''));

/** `inset` is the room at each side of a cell, in pixels. */
export function table(rows: string[], widths: number[], inset = 4.5): string {
  const margins = Object.entries({ top: inset / 2, left: inset, bottom: inset / 2, right: inset }).map(
    ([side, length]) => w(side, { w: twips(length), type: 'dxa' }),
  );
  return `<w:tbl>${w('tblPr', {}, w('tblW', { w: sum(widths.map(twips)), type: 'dxa' }), w('tblLayout', { type: 'fixed' }), w('tblCellMar', {}, ...margins))}${w(
    'tblGrid',
    {},
    ...widths.map((one) => w('gridCol', { w: twips(one) })),
  )}${rows.join('')}</w:tbl>`;
}

export const inRowsOf = (across: number, cells: string[], empty: string): string[] =>
  Array.from({ length: Math.ceil(cells.length / across) }, (_, i) =>
    row(Array.from({ length: across }, (_, j) => cells[i * across + j] ?? empty)),
  );

const size = 11.4;

function partTable(part: TablePart, styles: Styles, hasFoot: boolean): string {
  const text = (words: Run, layout: Layout, borders = '', span = 1, more = ''): string =>
    cell(
      paragraph(styles.cell, run(words), layout),
      (span > 1 ? w('gridSpan', span) : '') + (borders && w('tcBorders', {}, borders)) + more,
    );
  // A figure without stars is indented by their width, so that the digits line up.
  const setAs = (column: number, suffix = '', indent = 0): Layout => {
    const right = twips(0.75 * Math.max(0, part.suffixWidths[column] - measureIn({ size })(suffix)));
    return part.numeric[column]
      ? { align: 'right', more: right ? w('ind', { right }) : '' }
      : { more: indent ? w('ind', { left: twips(indent) }) : '' };
  };
  const heading = { bold: true, colour: paper.muted };
  const edge = (column: number): string => (startsGroup(part, column) ? rule('left', paper.grid) : '');
  const groups = part.groups?.map(({ label, span }) =>
    text(
      { text: label, ...heading },
      { align: 'center', keepNext: true },
      label && rule('bottom', paper.grid),
      span,
      w('vAlign', 'bottom'),
    ),
  );
  const labels = part.labels.map((label, i) =>
    text(
      { text: label, ...heading },
      { ...setAs(i), keepNext: true },
      edge(i) + rule('bottom', paper.muted),
      1,
      w('vAlign', 'bottom'),
    ),
  );
  const rows = part.rows.map(({ style, caption, indent, cells }, place) => {
    if (style === 'caption')
      return row([
        text(
          { text: caption, bold: true },
          { keepNext: true, more: w('spacing', { before: 80 }) },
          rule('bottom', paper.grid),
          labels.length,
        ),
      ]);
    const left = part.rows.length - 1 - place;
    // No page opens or ends with fewer than three of its rows.
    const keepNext = left === 0 ? hasFoot : isKeptWhole(part.rows) || place < 2 || left < 3 || joinsNext(part, place);
    const [top, bottom] = [
      style === 'total' ? rule('top', paper.grid) : '',
      left === 0 ? rule('bottom', paper.axis) : '',
    ];
    return row(
      cells.map(({ text: figure, suffix, tone, bracketed }, i) => {
        const colour = tone ? paper.tones[tone] : bracketed ? paper.muted : undefined;
        return text(
          { text: figure + suffix, bold: style === 'total', colour },
          { ...setAs(i, suffix, i === 0 ? indent : 0), keepNext },
          top + edge(i) + bottom,
        );
      }),
    );
  });
  return table([...(groups ? [row(groups, true)] : []), row(labels, true), ...rows], part.widths);
}

export const tableXml = (block: TableBlock, width: number, styles: Styles): string =>
  fitTable(block, { width, padding: 13, measure: measureIn({ size, tabular: true }) })
    .map((part, i, all) => partTable(part, styles, Boolean(block.foot) && i === all.length - 1))
    .join(paragraph(styles.gap, ''));

export function figuresXml({ figures, locale }: FiguresBlock, width: number, styles: Styles): string {
  const across = figuresInRow(figures.length, width > 400 ? 4 : 2);
  const borders = w('tcBorders', {}, ...['left', 'bottom', 'right'].map((side) => rule(side, paper.surface, 36)));
  const cards = figures.map(({ label, note, value, unit, ...style }) => {
    const figure = {
      text: withUnit(formatNumber(value, { ...style, locale }), unit),
      bold: true,
      size: (unit?.length ?? 0) > 6 ? 15 : 20,
    };
    const lines = [figure, ...[label, note].flatMap((text) => (text ? { text, colour: paper.muted } : []))];
    return cell(
      lines.map((line) => paragraph(styles.cell, run(line))).join(''),
      borders + w('shd', { val: 'clear', fill: rgb(paper.shade) }),
    );
  });
  const rows = inRowsOf(across, cards, cell(paragraph(styles.cell, '')));
  return figures.length > 0 ? table(rows, Array<number>(across).fill(width / Math.max(2, across)), 10) : '';
}
