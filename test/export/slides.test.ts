import { expect, test } from 'vitest';
import { sizeOnSlide, tablePieces } from '../../core/export/slide-tables';
import { pieceOf, slidesOf } from '../../core/export/slides';
import { tableText } from '../../core/blocks/table-text';
import { fromRoundYear } from '../../core/export/office/chart-years';
import { everyBlock, linePanel, lines, table } from './samples';

test('a section goes on over further slides, with at most six panels on each', () => {
  const many = { ...lines, panels: Array.from({ length: 9 }, (_, i) => linePanel(String(i), i)) };
  const slides = slidesOf([...everyBlock.slice(0, 3), many].map((block) => ({ block })));
  expect(new Set(slides.map((slide) => slide.heading.text))).toEqual(new Set([everyBlock[0].text]));
  expect(slides.map(({ items }) => items.map(({ block }) => block.panels?.length ?? block.type))).toEqual([
    ['text', 'figures'],
    [5],
    [4],
  ]);
});

const tableOf = (rows, columns) => ({
  ...table,
  columns: [{ label: 'Variable' }, ...Array.from({ length: columns }, (_, j) => ({ label: String(2020 + j) }))],
  rows: [
    { style: 'caption', cells: ['Levels'] },
    ...Array.from({ length: rows }, (_, i) => ({
      cells: [`Row ${i}`, ...Array.from({ length: columns }, (_, j) => 20 * i + j / 64)],
    })),
  ],
});
const shown = (block) =>
  block.rows.slice(1).flatMap((row) =>
    tableText(block)
      .cells(row)
      .slice(1)
      .map(({ text }) => text),
  );

test.each([
  [12, 5, 1],
  [23, 5, 2],
  [60, 5, 5],
  [5, 30, 2],
  [23, 30, 4],
])('a table of %i rows and %i columns takes %i slides, and loses nothing', (rows, columns, count) => {
  const whole = tableOf(rows, columns);
  const pieces = slidesOf([{ block: whole }], tablePieces).map(({ items: [{ block }] }) => block);
  expect(pieces).toHaveLength(count);
  expect(pieces.flatMap(shown).sort()).toEqual(shown(whole).sort());
  for (const piece of pieces) {
    expect([piece.columns[0].label, piece.rows[0].cells[0]]).toEqual(['Variable', 'Levels']);
    expect(sizeOnSlide(piece, 62)).toBeGreaterThanOrEqual(0.7);
  }
});

test('a table that is filled again is cut where it was, and its last piece takes any new rows', () => {
  const last = tablePieces(tableOf(23, 5)).at(-1);
  expect(pieceOf(tableOf(25, 5), last).rows.at(-1).cells[0].value).toBe('Row 24');
});

test.each([
  ['2016', 20, 30, '2015', 5],
  ['2024', 12, 19, '2024', 2],
  ['1871', 100, 60, '1870', 10],
])('PowerPoint’s axis of years from %s starts at a round one', (first, length, ems, start, stride) => {
  const x = Array.from({ length }, (_, i) => String(Number(first) + i));
  const made = fromRoundYear({ form: 'series', x, series: [{ label: '', values: x.map(Number) }] }, ems);
  expect([made.panel.x[0], made.stride]).toEqual([start, stride]);
  expect(made.panel.series[0].values).toEqual(made.panel.x.map((year) => (year < first ? null : Number(year))));
});
