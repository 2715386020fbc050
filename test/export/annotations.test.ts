import { describe, expect, test } from 'vitest';
import { gridOf } from '../../core/export/chart/grid';
import { legendOf } from '../../core/export/chart/legend';
import { valueScales } from '../../core/export/chart/value-axes';
import { panelDrawing } from '../../core/export/draw/chart';
import { measureIn } from '../../core/export/draw/fonts';
import { themes } from '../../core/export/palette';
import { writeBlocks } from '../../core/export/write/write-blocks';
import { partsOf } from './read-back';
import { annotated, table, years } from './samples';

const chartOf = (panel) => ({ type: 'chart', id: 'c', panels: [panel] });
const marksOf = (panel, locale?) => panelDrawing(panel, gridOf({ ...chartOf(panel), locale }, 640, 11), 11).marks;
const textsIn = (marks) => marks.filter(({ kind }) => kind === 'text');

/** Points along the lines of the series. */
const inkOf = (marks) =>
  marks
    .filter(({ series, stroke }) => series && stroke)
    .flatMap(({ path }) => {
      const points = [...path.matchAll(/[ML](\S+) ([-\d.]+)/g)].map(([, x, y]) => [Number(x), Number(y)]);
      return points
        .slice(1)
        .flatMap(([x, y], i) =>
          [0, 0.25, 0.5, 0.75].map((share) => [x + share * (points[i][0] - x), y + share * (points[i][1] - y)]),
        );
    });
const covers = ({ text, x, y, size }, [px, py]) =>
  px > x && px < x + measureIn({ size })(text) && py > y - size && py < y + 0.2 * size;

const zigzag = { label: 'Output', values: years.map((_, i) => (i % 2 ? 10 : -10)) };

test('the notes of breaks hide no line and no other note, however many there are', () => {
  const markers = years.slice(2, 18).map((x) => ({ x, label: `A reform of the tax on fuel in ${x}` }));
  for (const count of [1, 3, 16]) {
    const marks = marksOf({ form: 'series', x: years, series: [zigzag], markers: markers.slice(0, count) });
    const notes = textsIn(marks).filter(({ text }) => text.startsWith('A reform'));
    expect(notes.length).toBeGreaterThanOrEqual(Math.min(count, 6));
    for (const note of notes) {
      expect(note.y - note.size).toBeGreaterThan(-1);
      expect(inkOf(marks).filter((point) => covers(note, point))).toEqual([]);
      expect(notes.filter((other) => other !== note && covers(note, [other.x + 1, other.y - 3]))).toEqual([]);
    }
  }
});

test('a note at a point and a target’s label keep clear of the lines', () => {
  const marks = marksOf(annotated.panels[1]);
  const labels = textsIn(marks).filter(({ text }) => /peak|Target/.test(text));
  expect(labels).toHaveLength(2);
  for (const label of labels) expect(inkOf(marks).filter((point) => covers(label, point))).toEqual([]);
});

test('what follows the last actual period is shaded and named', () => {
  const words = (actualsEnd) =>
    textsIn(marksOf({ form: 'series', x: years, series: [zigzag], actualsEnd })).map(({ text }) => text);
  expect(words('2024')).toContain('Forecast');
  expect(words('2040')).not.toContain('Forecast');
});

describe('a second axis', () => {
  const panel = (left, right) => ({
    form: 'series',
    x: years.slice(0, 2),
    series: [
      { label: 'a', values: left, mark: 'bar' },
      { label: 'b', values: right, axis: 'right' },
    ],
  });

  test.each([
    [
      [-3, 8],
      [-120, 900],
    ],
    [
      [1, 9],
      [61.2, 64.9],
    ],
    [
      [-4, -1],
      [0.003, 0.003],
    ],
  ])('takes in its figures on the grid lines of the first: %j, %j', (a, b) => {
    const { left, right } = valueScales(panel(a, b), 6);
    expect(right.ticks).toHaveLength(left.ticks.length);
    expect(right.ends[0] <= b[0] && right.ends[1] >= b[1]).toBe(true);
    expect(left.ends[1]).toBeLessThanOrEqual(10);
  });

  test('has its zero level with the first’s, and is named in the legend', () => {
    const { left, right } = valueScales(panel([-3, 8], [-120, 900]), 6);
    const zeroOf = ({ ticks }) => ticks.findIndex(({ value }) => value === 0);
    expect(zeroOf(right)).toBe(zeroOf(left));
    expect(legendOf(chartOf(panel([1, 2], [3, 4])), themes.light, false)[1].label).toBe('b (right axis)');
  });
});

test('a line is cut at the ends of the user’s own range', () => {
  const marks = marksOf({ form: 'series', x: years, series: [zigzag], range: { min: -5, max: 5 } });
  expect(textsIn(marks).map(({ text }) => text)).not.toContain('10');
  expect(marks.find(({ series, stroke }) => series && stroke).clip).toBeDefined();
});

test('ticks and end labels take the block’s marks', () => {
  const french = { language: 'fr', decimal: ',', thousands: ' ', words: { Q: 'T' } };
  const panel = {
    form: 'series',
    x: ['2025Q1', '2025Q2', '2025Q3'],
    series: [{ label: 'v1.5', values: [0.1, 0.2, 0.35] }],
  };
  expect(textsIn(marksOf(panel, french)).map(({ text }) => text)).toEqual(expect.arrayContaining(['2025T1', '0,35']));
});

test('Excel keeps indents, wraps its headers, and prints one page across', async () => {
  const rows = table.rows.map((row, i) => ({ ...row, indent: i === 2 ? 2 : 0 }));
  const columns = table.columns.map((column) => ({
    ...column,
    label: 'Public investment up by 1% of GDP, permanently',
  }));
  const [{ bytes }] = await writeBlocks({ title: 'T', blocks: [{ ...table, rows, columns }] }, 'a.xlsx');
  const [sheet] = partsOf(bytes, /sheet1\.xml/);
  expect(sheet).toMatch(/fitToPage="1".*fitToWidth="1" fitToHeight="0"/);
  expect(sheet).toMatch(/<row r="5" ht="45"/);
  expect(partsOf(bytes, /styles\.xml/)[0]).toContain('indent="2"');
});
