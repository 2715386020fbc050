import { listInWords } from '../../common/words';
import type { Chart, ChartConfiguration } from 'chart.js';
import type { Cell, Panel, Picked, SeriesPanel } from '../../blocks/blocks';
import type { Locale } from '../../blocks/locale';
import type { Theme } from '../palette';
import type { Measure } from '../wrap';

/** How large a panel is drawn, and in what. Lengths are in CSS pixels. */
export interface Look {
  theme: Theme;
  width: number;
  height: number;
  fontFamily: string;
  fontSize: number;
  /** A range of values that the axis must take in, when panels share one. */
  range?: Range;
  /** Lines carry their names at their ends, in place of a legend. */
  namesAtEnds?: boolean;
  locale?: Locale;
}

export type Range = [number, number];

export interface MeasuredLook extends Look {
  measure: Measure;
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A part of a panel with a tooltip. A click picks the entry whose `reach` lies nearest to the pointer's height. */
export interface Spot extends Box {
  title: string;
  /** Where a guide line is drawn across the panel. */
  guide?: number;
  entries: { label: string; text: string; colour?: string; reach?: Range; pick?: Omit<Picked, 'block'> }[];
}

/** Says which series the next strokes belong to, so that a drawing can switch it off. */
export type Tag = (label: string | undefined) => void;

/** A Chart.js configuration, with what is painted under and over its data sets. */
export interface Plan {
  config: ChartConfiguration<'line' | 'bar' | 'boxplot' | 'violin', unknown[]>;
  under?(chart: Chart, tag: Tag): void;
  over?(chart: Chart, tag: Tag): void;
  spots(chart: Chart): Spot[];
}

/** All that the screen and the exports need to know of one form of panel. */
export interface ChartForm<Own extends Panel = Panel> {
  plan(panel: Own, look: MeasuredLook): Plan;
  /** The figures that its axis, or its colour scale, must take in. */
  range(panel: Own): Range;
  /** For those who cannot see it. */
  describe(panel: Own): string;
  /** Its figures, for a sheet. */
  data(panel: Own): { columns: string[]; rows: Cell[][] };
  /** In units of the font's size, if that depends on its rows. */
  height?(panel: Own): number | undefined;
  /** What a click can reach. */
  parts?(panel: Own): { label: string; key?: string }[];
  /** Its lines and bars, for a legend and for the programs that draw their own charts. */
  series?(panel: Own): SeriesPanel;
}

export const heightOfRows = (count: number, each: number, axis = 2.6): number =>
  Math.max(7, Math.min(60, count * each + axis));

/** The first few in words, and how many more there are. */
export const someOf = <Item>(items: Item[], say: (item: Item) => string): string =>
  listInWords(
    items.map((item, i) => (i < 6 ? say(item) : '')),
    6,
  );
