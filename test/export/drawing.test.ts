import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lineEnds, spread } from '../../core/export/chart/end-labels';
import { valueRange } from '../../core/export/chart/stack';
import { periodTicks, roundTicks } from '../../core/export/chart/ticks';
import { panelDrawing } from '../../core/export/draw/chart';
import { decimalsFor, formatBrief, formatNumber, formatPValue, formatTicks } from '../../core/blocks/format';
import { layOutNetwork, layoutsOf } from '../../core/export/network/layout';
import { fitTable } from '../../core/export/table-fit';
import { tableText } from '../../core/blocks/table-text';
import { wrap } from '../../core/export/wrap';
import { linePanel, network, years } from './samples';

const seeded = { seed: 9, numRuns: 200 };

test('figures are written as an economist would', () => {
  expect([-0.004, 2030, 12345, -1234.56, null, 3e-7].map((value) => formatNumber(value))).toEqual([
    '−0.0040',
    '2030',
    '12,345',
    '−1235',
    '–',
    '3e−7',
  ]);
  expect(formatNumber(-0.004, { decimals: 2, signed: true })).toBe('0.00');
  expect(formatNumber(1234.5, { decimals: 1, signed: true })).toBe('+1,234.5');
  expect([0.0004, 0.13].map((p) => formatPValue(p))).toEqual(['<0.001', '0.130']);
  expect(formatBrief(27_400_000)).toBe('27.4m');
  expect(formatBrief(11.312, 11.34, { spread: 0.4 })).toBe('11.31');
  expect(formatTicks([0, 5000, 10000])).toEqual(['0', '5,000', '10,000']);
  expect(decimalsFor([1e-14, 2e-14, 1e-13, 250.5])).toBe(2);
});

test('a small coefficient is not rounded away among large ones', () => {
  const table = {
    columns: [{ label: '' }, { label: 'Estimate' }],
    rows: [2.5, 3.25, 0.00042].map((value) => ({ cells: ['x', value] })),
  };
  expect(table.rows.map((row) => tableText(table).cells(row)[1].text)).toEqual(['2.50', '3.25', '0.00042']);
});

test('ticks are few, differ, and take in the figures', () => {
  const figure = fc.double({ min: -1e12, max: 1e12, noNaN: true });
  fc.assert(
    fc.property(figure, figure, fc.integer({ min: 2, max: 8 }), (a, b, most) => {
      const [low, high] = [Math.min(a, b), Math.max(a, b)];
      const ticks = roundTicks([low, high], most);
      const slack = (ticks.at(-1).value - ticks[0].value) / 1000;
      expect(ticks.length).toBeLessThanOrEqual(most + 1);
      expect(new Set(ticks.map((tick) => tick.label)).size).toBe(ticks.length);
      expect(ticks[0].value - slack <= low && high <= ticks.at(-1).value + slack).toBe(true);
    }),
    seeded,
  );
});

test('periods are ticked at round years', () => {
  expect(periodTicks(years.slice(3), 40).map((tick) => tick.label)).toEqual(['2025', '2030', '2035', '2040']);
  expect(periodTicks(years.slice(4, 16), 14).map((tick) => tick.label)).toEqual(['2024', '2030']);
  const quarters = Array.from({ length: 16 }, (_, i) => `${2020 + ((i + 2) >> 2)}Q${((i + 2) % 4) + 1}`);
  expect(periodTicks(quarters, 40)[0]).toEqual({ value: 2, label: '2021' });
});

test('labels at the ends of lines never collide, and keep their order', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 0, max: 120 }), { maxLength: 8 }), (wanted) => {
      const placed = spread(wanted, 14, [0, 120]);
      placed.forEach((place, i) => {
        expect(place > -1e-9 && place < 120 + 1e-9).toBe(true);
        for (let j = 0; j < i; j++)
          expect((place - placed[j]) * (wanted[i] >= wanted[j] ? 1 : -1)).toBeGreaterThan(13.999);
      });
    }),
    seeded,
  );
  expect(spread([10, 60], 14, [0, 120])).toEqual([10, 60]);
});

test('a stack’s axis takes in the gains and the losses apart', () => {
  const series = [2, -1, 3, -4].map((value) => ({ label: '', mark: 'bar', values: [value] }));
  expect(valueRange({ form: 'series', x: ['2020'], stacked: true, series })).toEqual([-5, 5]);
});

test('wrapping loses no character and keeps within the width', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), fc.integer({ min: 2, max: 20 }), (text, width) => {
      const wrapped = wrap(text, width, (line) => line.length);
      expect(wrapped.join('').replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
      expect(Math.max(...wrapped.map((line) => line.length))).toBeLessThanOrEqual(width);
    }),
    seeded,
  );
});

test('a table is broken into the chunks that it asks for, each with its first column', () => {
  const table = {
    columns: ['', ...years.slice(0, 5)].map((label) => ({ label })),
    rows: [{ cells: ['GDP', 1, 2, 3, 4, 5] }],
    chunk: 2,
  };
  const parts = fitTable(table, { width: 100, padding: 2, measure: (text) => text.length });
  expect(parts.map((part) => part.rows[0].cells.map((cell) => cell.text).join())).toEqual([
    'GDP,1,2',
    'GDP,3,4',
    'GDP,5',
  ]);
});

test('a wide table wraps its labels before it is broken, and then repeats all that tell its rows apart', () => {
  const table = {
    columns: ['Variable', 'Scenario', ...years.slice(0, 6)].map((label) => ({ label })),
    rows: [{ cells: ['General government gross debt', 'Tax 20', ...Array(6).fill(123_456)] }],
  };
  const placesIn = (width) =>
    fitTable(table, { width, padding: 2, measure: (text) => text.length }).map(({ places }) => places.join());
  expect(placesIn(84)).toEqual(['0,1,2,3,4,5,6,7']);
  expect(placesIn(70)).toEqual(['0,1,2,3,4', '0,1,5,6,7']);
});

test('a network has causes to the left of their effects, and no nodes that overlap', () => {
  const { nodes, nodeWidth, nodeHeight } = layOutNetwork(network);
  const across = new Map(nodes.map((node) => [node.id, node.x]));
  expect(across.get('__proto__') < across.get('C') && across.get('C') < across.get('Y')).toBe(true);
  for (const a of nodes) {
    expect(nodes.filter((b) => Math.abs(a.x - b.x) < nodeWidth && Math.abs(a.y - b.y) < nodeHeight)).toEqual([a]);
  }
});

test('a long chain is laid out downwards in a narrow room', () => {
  const nodes = Array.from({ length: 8 }, (_, i) => ({ id: String(i), label: 'Household consumption', class: 'in' }));
  const layoutIn = layoutsOf({
    ...network,
    nodes,
    edges: nodes.slice(1).map(({ id }, i) => ({ from: String(i), to: id })),
  });
  expect(new Set(layoutIn(600, 680).nodes.map((node) => Math.round(node.x))).size).toBe(1);
  expect(new Set(layoutIn(1900, 680).nodes.map((node) => Math.round(node.y))).size).toBe(1);
});

test('a marker starts at its label, under the labels that it would run through', () => {
  const markers = ['2026', '2025'].map((x) => ({ x, label: `A long label of ${x}` }));
  const panel = { ...linePanel('', 1), markers };
  const { marks } = panelDrawing(panel, { panelWidth: 600, panelHeight: 300 }, 12);
  const [first, second] = ['2025', '2026'].map((x) => marks.find(({ text }) => text === `A long label of ${x}`));
  const tops = marks.flatMap(({ path = '' }) => /^M([\d.]+) ([\d.]+)L\1 [\d.]+$/.exec(path)?.[2] ?? []).map(Number);
  expect(tops.at(-2) < first.y && first.y < tops.at(-1) && tops.at(-1) < second.y).toBe(true);
});

test('on a slide, each of 31 rows keeps its label', () => {
  const y = Array.from({ length: 31 }, (_, i) => `Country ${i}`);
  const panel = { form: 'heat', x: years, y, values: y.map(() => years.map(Number)), scale: 'sequential' };
  const { marks } = panelDrawing(panel, { panelWidth: 1100, panelHeight: 420 }, 17);
  expect(marks.map(({ text }) => text)).toEqual(expect.arrayContaining(y));
});

test('one long word does not turn the labels of seven boxes upright', () => {
  const groups = Array.from({ length: 7 }, (_, i) => ({ label: i ? 'Real GDP' : 'PAKGGDBTTOTLCN_', values: [1, 2] }));
  const { marks } = panelDrawing({ form: 'box', groups }, { panelWidth: 700, panelHeight: 300 }, 11.5);
  expect(marks.filter(({ text }) => text === 'Real GDP').map(({ angle }) => angle)).toEqual(Array(6).fill(0));
});

test('a bundle of lines in one colour has no figures at its ends', () => {
  const panel = linePanel('', 1);
  const series = panel.series.map((one, i) => ({ ...one, colour: i === 0 ? 'ink' : 1 }));
  expect(lineEnds({ ...panel, series }).map((end) => end.colour)).toEqual(['ink']);
});
