import { createCanvas } from '@napi-rs/canvas';
import { expect, test } from 'vitest';
import { PanelChart } from '../../core/export/chart/panel-chart';
import { themes } from '../../core/export/palette';

const look = { theme: themes.light, width: 300, height: 180, fontFamily: 'sans-serif', fontSize: 11 };
const panel = (values) => ({ form: 'series', x: ['2020', '2021', '2022', '2023'], series: [{ label: 'a', values }] });

function pixelsAfter(...paths) {
  const canvas = createCanvas(1, 1);
  const chart = new PanelChart(canvas.getContext('2d'));
  for (const values of paths) chart.draw(panel(values), look);
  return Buffer.from(canvas.data());
}

test.each([
  ['within the same axes', [0, 7, 3, 10]],
  ['with a gap', [0, 7, null, 10]],
  ['onto other axes', [0, 70, -30, 100]],
])('a chart that is redrawn %s looks as if it were new', (_, next) => {
  const first = [0, 2, 5, 10];
  expect(pixelsAfter(first, next).equals(pixelsAfter(next))).toBe(true);
  expect(pixelsAfter(first).equals(pixelsAfter(next))).toBe(false);
});
