import { sum } from '../numeric/summary';
import type { TableBlock, TableRow } from '../blocks/blocks';
import { captionOf, groupsOf, indentOf, tableText, type ShownCell, type TableText } from '../blocks/table-text';
import type { Measure } from './wrap';

/** As many of a table's columns as fit across a page, with their widths. */
export interface TablePart extends Omit<TableText, 'cells'> {
  /** The places of its columns in the whole table. */
  places: number[];
  labels: string[];
  /** A caption row has no cells. `indent` is a length. */
  rows: { style?: TableRow['style']; caption: string; indent: number; cells: ShownCell[] }[];
  widths: number[];
  /** The room that each column keeps for suffixes, so that its digits line up. */
  suffixWidths: number[];
}

interface Room {
  width: number;
  /** Between columns. */
  padding: number;
  measure: Measure;
}

/** A page must not end under a caption or the first of the closing rows, or between an estimate and its error. */
export const joinsNext = ({ rows }: TablePart, place: number): boolean =>
  place + 1 < rows.length && (rows[place].style !== undefined || rows[place + 1].cells.some((cell) => cell.bracketed));

/** Whether the column is the first under a caption, and follows other figures. */
export function startsGroup({ groups = [], numeric }: TablePart, column: number): boolean {
  let first = 0;
  return numeric[column - 1] && groups.some(({ label, span }) => (first += span) - span === column && label !== '');
}

/** A table of so few rows is moved to the next page sooner than broken. */
export const isKeptWhole = (rows: readonly unknown[]): boolean => rows.length <= 12;

/** The caption that a row stands under, if any. A page that opens with the row says it again. */
export function captionOver<Row extends Pick<TableRow, 'style'>>(rows: Row[], place: number): Row[] {
  let caption = Math.min(place, rows.length - 1);
  while (caption >= 0 && rows[caption].style !== 'caption') caption--;
  return caption >= 0 && caption < place ? [rows[caption]] : [];
}

/** Runs of the columns from `first` on. Columns under one caption stay together if they can. */
function runsOf(table: TableBlock, first: number, least: number[], room: number): number[][] {
  function pack(most: number): number[][] {
    const runs: number[][] = [[]];
    table.columns.forEach(({ group }, place) => {
      if (place < first) return;
      let end = place + 1;
      if (group && group !== table.columns[place - 1].group) while (table.columns[end]?.group === group) end++;
      const together = end - place <= most && sum(least.slice(place, end)) <= room ? end - place : 1;
      const run = runs[runs.length - 1];
      const width = sum(run.map((column) => least[column])) + sum(least.slice(place, place + together));
      if (run.length > 0 && (run.length + together > most || width > room)) runs.push([place]);
      else run.push(place);
    });
    return runs;
  }
  const greedy = pack(table.chunk || Infinity);
  if (table.chunk) return greedy;
  const even = pack(Math.ceil((table.columns.length - first) / greedy.length));
  return even.length === greedy.length ? even : greedy;
}

/**
 * Breaks a wide table into parts, each with the columns of words that say what its rows are. Figures never wrap;
 * words do, down to a share of the page.
 */
export function fitTable(table: TableBlock, { width, padding, measure }: Room): TablePart[] {
  if (table.columns.length === 0) return [];
  const text = tableText(table);
  const shown = table.rows.map((row) => (row.style === 'caption' ? [] : text.cells(row)));
  const step = measure('nn');
  const widest = (place: number, part: 'text' | 'suffix'): number =>
    shown.reduce((most, cells, i) => {
      const indent = place === 0 && part === 'text' ? indentOf(table.rows[i]) * step : 0;
      return Math.max(most, cells[place]?.[part] ? indent + measure(cells[place][part]) : 0);
    }, 0);
  const suffixWidths = table.columns.map((_, place) => widest(place, 'suffix'));
  const needs = table.columns.map(({ label, group = '' }, place) => {
    const span = table.columns.filter((column) => column.group === group).length || 1;
    const longestWord = (words: string): number => 1.07 * Math.max(...words.split(' ').map(measure));
    const content = widest(place, 'text');
    const cap = (place === 0 ? 0.3 : 0.2) * width;
    const heading = Math.min(cap, Math.max(longestWord(label), longestWord(group) / span, measure(label) / 3));
    const extra = suffixWidths[place] + padding;
    const isFigures = shown.every((cells) => typeof cells[place]?.value !== 'string');
    return {
      isFigures,
      narrowest: Math.max(heading, isFigures ? content : Math.min(content, 0.17 * width)) + extra,
      least: Math.max(heading, isFigures ? content : Math.min(content, cap)) + extra,
      natural: Math.max(heading, content, Math.min(cap, 1.07 * measure(label))) + extra,
    };
  });

  const least = needs.map((need) => need.least);
  // Labels on two lines are easier read than a table in two parts.
  const excess = sum(least) - width;
  if (excess > 0 && least[0] - excess - 1e-6 >= needs[0].narrowest) least[0] -= excess + 1e-6;
  const words = Math.max(
    1,
    needs.findIndex((need) => need.isFigures),
  );
  const repeated = sum(least.slice(0, words)) <= 0.6 * width ? words : 1;
  const runs = runsOf(table, repeated, least, width - sum(least.slice(0, repeated)));
  return runs.map((run) => {
    const places = [...Array(repeated).keys(), ...run];
    const pick = <Value>(values: Value[]): Value[] => places.map((place) => values[place]);
    const wishes = places.map((place) => needs[place].natural - least[place]);
    const granted = Math.max(0, Math.min(1, (width - sum(pick(least))) / (sum(wishes) || 1)));
    const widths = pick(least).map((base, i) => base + granted * wishes[i]);
    // A table that nearly fills the page is stretched to it; a narrow one gets a little air.
    const spare = width - sum(widths);
    const air = Math.max(
      0,
      spare < 0.3 * width
        ? spare / places.length
        : Math.min((table.rows.length > 14 ? 0.3 : 1.5) * padding, spare / places.length),
    );
    return {
      places,
      labels: pick(table.columns).map((column) => column.label),
      groups: groupsOf(pick(table.columns)),
      numeric: pick(text.numeric),
      rows: table.rows.map((row, i) =>
        row.style === 'caption'
          ? { style: row.style, caption: captionOf(row), indent: 0, cells: [] }
          : { style: row.style, caption: '', indent: indentOf(row) * step, cells: pick(shown[i]) },
      ),
      widths: widths.map((one) => one + air),
      suffixWidths: pick(suffixWidths),
    };
  });
}
