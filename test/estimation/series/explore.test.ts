import { expect, it } from 'vitest';
import { structureOf } from '../../../core/data/structure';
import { variablesOf } from '../../../core/data/variables';
import { explorationSchema } from '../../../core/estimation/series/explore/exploration';
import { explore } from '../../../core/estimation/series/explore/views';
import { csv } from '../../data/support';

async function look(text, asked) {
  const table = await csv(`${text.replaceAll(' / ', '\n')}\n`);
  return explore(variablesOf(table, structureOf(table)), explorationSchema.parse(asked)).blocks[0];
}
const near = (values) => values.map((value) => expect.closeTo(value, 9));
const economy = 'year,gdp,unemployment_rate / 2019,200,5 / 2020,220,4 / 2021,242,6';
const both = ['gdp', 'unemployment_rate'];

it('gives an amount its growth and a rate its change in points, with lags from before the dates', async () => {
  const [{ x, series }] = (await look(economy, { variables: both, measure: 'growth', start: '2020' })).panels;
  expect([x, series.map(({ label, values }) => [label, values])]).toEqual([
    ['2020', '2021'],
    [
      ['growth of gdp (%)', near([10, 10])],
      ['change in unemployment_rate (points)', [-1, 2]],
    ],
  ]);
});

it('rebases to the mean of a year, or sets a smaller series on a second axis', async () => {
  const quarters = 'q,a / 2019Q4,5 / 2020Q1,10 / 2020Q2,20 / 2020Q3,20 / 2020Q4,30';
  const [panel] = (await look(quarters, { variables: ['a'], scale: 'rebased', base: '2020' })).panels;
  expect([panel.unit, panel.series[0].values]).toEqual(['2020 = 100', [25, 50, 100, 100, 150]]);
  expect((await look(economy, { variables: both, scale: 'two' })).panels[0].series.map(({ axis }) => axis)).toEqual([
    undefined,
    'right',
  ]);
});

it('pools a panel’s changes within its units, and names each point', async () => {
  const panel = 'land,year,y,x / A,2001,1,1 / A,2002,4,2 / A,2003,9,4 / B,2001,50,9 / B,2002,57,12';
  const [scatter] = (await look(panel, { view: 'scatter', variables: ['y', 'x'], measure: 'change' })).panels;
  expect(scatter).toMatchObject({
    x: [1, 2, 3],
    y: [3, 5, 7],
    labels: ['A 2002', 'A 2003', 'B 2002'],
    line: { slope: 2, intercept: 1 },
  });
});

it('correlates each pair over the rows that have both, without time too', async () => {
  const { rows, subtitle } = await look('a,b,c / 1.5,2,3 / 2.5,1,2 / 3.5,3,1 / 4.5,,0', {
    view: 'correlations',
    variables: ['a', 'b', 'c'],
  });
  expect([rows[1].cells[1], rows[2].cells[1], rows[2].cells[2]]).toEqual(near([0.5, -1, -0.5]));
  expect(subtitle).toBe('3 to 4 observations for each pair');
});

it('takes a long table’s series as its variables, each at its own frequency', async () => {
  const long = 'series,time,value / gdp,2020Q1,1 / gdp,2020Q2,2 / cpi,2020M01,7 / cpi,2020M02,8';
  expect((await look(long, { variables: ['cpi'] })).panels[0]).toMatchObject({
    x: ['2020M01', '2020M02'],
    series: [{ values: [7, 8] }],
  });
  await expect(look(long, { variables: ['cpi', 'gdp'] })).rejects.toThrow('differ in frequency');
});
