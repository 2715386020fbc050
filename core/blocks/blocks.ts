import type { Expression } from '../expression/tree';
import type { Locale } from './locale';

/**
 * Blocks are results made ready to show, as plain JSON. The screen, the slides and every export
 * draw the same blocks. Every string is plain text unless its field says otherwise.
 */
export type Block =
  HeadingBlock | TextBlock | FiguresBlock | EquationBlock | TableBlock | ChartBlock | NetworkBlock | ImageBlock;

interface BlockBase {
  /** Stays the same when the result is computed again, so that a report can refer to the block. */
  id: string;
  /** The tab that a workspace shows it under. */
  section?: string;
  title?: string;
  /** Units and span, under the title. */
  subtitle?: string;
  foot?: string;
  /** How its figures and periods are written. By default, in English. */
  locale?: Locale;
  /** A deck that is handed on has it in its notes, and on no slide. */
  forNotes?: boolean;
  /** It stands to the right of the block before it. */
  beside?: boolean;
}

/** `null` is a missing or undefined figure. */
export type Figure = number | null;

export const figure = (value: number): Figure => (Number.isFinite(value) ? value : null);

/**
 * A place in the palette for colour-blind readers, counted from 0, or a role. Each drawing turns it
 * into a colour for light or dark.
 */
export type Colour = number | 'baseline' | 'ink' | 'accent' | 'positive' | 'negative';

export type Tone = 'good' | 'warning' | 'bad';

interface HeadingBlock extends BlockBase {
  type: 'heading';
  text: string;
  /** For the speaker, while its section is presented. */
  notes?: string;
  /** In print. */
  newPage?: boolean;
}

export interface TextRun {
  text: string;
  bold?: boolean;
  italic?: boolean;
}

export interface Paragraph {
  runs: TextRun[];
  bullet?: boolean;
}

export interface TextBlock extends BlockBase {
  type: 'text';
  paragraphs: Paragraph[];
  tone?: Tone;
}

/** A few key figures, set large. */
export interface FiguresBlock extends BlockBase {
  type: 'figures';
  figures: {
    label: string;
    value: Figure;
    decimals?: number;
    unit?: string;
    note?: string;
    signed?: boolean;
    /** What it is about, such as a variable's name. */
    key?: string;
  }[];
}

export interface EquationBlock extends BlockBase {
  type: 'equation';
  /** As written, for formats that cannot typeset. */
  text: string;
  /** Without them, they are read from the text. */
  sides?: { left: Expression; right: Expression };
  /** Factors have no sign between them, so a line never breaks between a coefficient and its variable. */
  juxtaposed?: boolean;
}

export interface RichCell {
  value: string | Figure;
  decimals?: number;
  /** Set after the value, such as significance stars. */
  suffix?: string;
  /** In brackets, as a standard error under its estimate. */
  bracketed?: boolean;
  tone?: Tone;
}

export type Cell = string | Figure | RichCell;

export interface TableColumn {
  label: string;
  /** Chosen from the figures when it is left out. */
  decimals?: number;
  format?: 'pValue';
  /** A caption over neighbouring columns that share it. */
  group?: string;
}

export interface TableRow {
  cells: Cell[];
  /** A caption row has one cell, which spans the table. */
  style?: 'caption' | 'total';
  /** Steps by which its label is set in, as a part of the row above. */
  indent?: number;
  /** What a click on the row is about, such as a variable's name. */
  key?: string;
}

export interface TableBlock extends BlockBase {
  type: 'table';
  columns: TableColumn[];
  rows: TableRow[];
  /** Columns to a chunk where a wide table is broken for print. Each repeats the rows' labels. */
  chunk?: number;
}

export interface Series {
  label: string;
  /** One for each of the panel's `x`. */
  values: Figure[];
  mark?: 'line' | 'bar' | 'area' | 'point';
  colour?: Colour;
  dashed?: boolean;
  /** Read against a second axis. */
  axis?: 'right';
  /** What a click on the series is about. */
  key?: string;
}

/** A shaded range between two paths. Several make a fan. */
export interface Band {
  label: string;
  lower: Figure[];
  upper: Figure[];
  colour?: Colour;
}

interface PanelBase {
  title?: string;
  /** The unit of the values. */
  unit?: string;
  /** What a click on the panel's title is about, such as a variable's name. */
  key?: string;
}

/** Lines, bars, areas and points over periods or categories (strings), or over a number line. */
export interface SeriesPanel extends PanelBase {
  form: 'series';
  x: string[] | number[];
  xLabel?: string;
  series: Series[];
  bands?: Band[];
  /** Bars and areas add up; lines and points stay as they are. */
  stacked?: boolean;
  zeroLine?: boolean;
  /** Vertical lines, as at breaks. */
  markers?: { x: string | number; label?: string; colour?: Colour; dashed?: boolean }[];
  /** Shaded ranges, as of a forecast. */
  spans?: { from: string | number; to: string | number; label?: string }[];
  /** Horizontal lines, as at a threshold. */
  levels?: { y: number; label?: string }[];
  /** The last period with actual figures. What follows is shaded as a forecast. */
  actualsEnd?: string;
  /** At a period, or at the point of the series with that label. */
  notes?: { x: string | number; text: string; series?: string }[];
  /** The ends of the axis, where they are not left to the figures. */
  range?: { min?: number; max?: number };
  /** Of the figures at the ends of its lines. By default they have about three digits. */
  decimals?: number;
  /** The unit of the second axis. */
  rightUnit?: string;
}

export interface HeatPanel extends PanelBase {
  form: 'heat';
  x: string[];
  y: string[];
  /** A row for each `y`. */
  values: Figure[][];
  /** Diverging is centred on zero; presence shows only which cells exist. */
  scale: 'diverging' | 'sequential' | 'presence';
}

export interface DistributionPanel extends PanelBase {
  form: 'box' | 'violin';
  groups: { label: string; values: number[]; colour?: Colour }[];
}

/** A caterpillar: a dot for each row, with a thin outer and a thick inner interval. */
export interface IntervalPanel extends PanelBase {
  form: 'intervals';
  rows: { label: string; estimate: number; outer: [number, number]; inner?: [number, number]; colour?: Colour }[];
}

/** Steps that add up to a total. */
export interface WaterfallPanel extends PanelBase {
  form: 'waterfall';
  steps: { label: string; value: number; key?: string }[];
  totalLabel: string;
}

/** A point for each pair of figures. */
export interface ScatterPanel extends PanelBase {
  form: 'scatter';
  x: number[];
  y: number[];
  xLabel: string;
  yLabel: string;
  /** For each point. A label is drawn where there is room for it, and else only in the point's tooltip. */
  labels?: string[];
  keys?: string[];
  colours?: Colour[];
  /** A fitted line. */
  line?: { intercept: number; slope: number };
  zeroLines?: boolean;
}

export type Panel = SeriesPanel | ScatterPanel | HeatPanel | DistributionPanel | IntervalPanel | WaterfallPanel;

/** One or more small charts under one title and one legend. */
export interface ChartBlock extends BlockBase {
  type: 'chart';
  panels: Panel[];
  columns?: number;
  size?: 'small' | 'medium' | 'large';
  sharedAxis?: boolean;
  legend?: boolean;
}

export interface NetworkBlock extends BlockBase {
  type: 'network';
  nodes: { id: string; label: string; note?: string; class: string; focus?: boolean }[];
  /** `weight`, from 0 to 1, sets an arrow's thickness. */
  edges: { from: string; to: string; label?: string; weight?: number; dashed?: boolean }[];
  /** The legend: a label and a colour for each class of node. */
  classes: { id: string; label: string; colour: Colour }[];
}

/** A photograph or a logo. */
export interface Image {
  format: 'png' | 'jpeg';
  /** In base 64. */
  data: string;
  width: number;
  height: number;
}

export interface ImageBlock extends BlockBase {
  type: 'image';
  image: Image;
  /** For those who cannot see it. */
  description?: string;
}

export type PictureBlock = ChartBlock | NetworkBlock;

export const isPicture = (block: Block): block is PictureBlock => block.type === 'chart' || block.type === 'network';

/** The blocks one to a row, or two where one stands beside another. A heading stands alone. */
export function inRows<Item>(
  items: Item[],
  blockOf: (item: Item) => Pick<Block, 'beside'> & { type: string },
): Item[][] {
  const rows: Item[][] = [];
  for (const item of items) {
    const last = rows.at(-1);
    const isPair =
      last?.length === 1 && blockOf(item).beside && [last[0], item].every((one) => blockOf(one).type !== 'heading');
    if (isPair) last.push(item);
    else rows.push([item]);
  }
  return rows;
}

/** A text block of plain paragraphs. */
export function plainText(id: string, lines: string[], more: Partial<Omit<TextBlock, 'type'>> = {}): TextBlock {
  return { type: 'text', id, paragraphs: lines.map((text) => ({ runs: [{ text }] })), ...more };
}

/** What the user clicked in a block. */
export interface Picked {
  /** The block's id. */
  block: string;
  /** The `key` of the row, series, step or panel, or the id of the node. */
  key?: string;
  /** The panel's place in its chart. */
  panel?: number;
  /** The label of the series, row or group. */
  label?: string;
  /** The period, category or number under the pointer; in a table, the column's label. */
  x?: string | number;
  /** The row of a heat map. */
  y?: string;
}
