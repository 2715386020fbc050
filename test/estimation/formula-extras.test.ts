import { expect, it } from 'vitest';
import { indexSeries } from '../../core/data/panel-index';
import { applyStep } from '../../core/data/steps/step';
import { buildDesign } from '../../core/estimation/formula/design';
import { cells, csv } from '../data/support';

const table = await csv(
  'quarter,y,x,I,region\n2020-Q3,5,1,9,North\n2020-Q4,6,2,8,South\n2021-Q1,8,4,7,East\n2021-Q2,9,8,6,South\n2021-Q3,9,9,5,North\n',
);
const design = (formula, of = table) => buildDesign(of, formula, indexSeries(of, 'quarter'));
const columns = (right) => cells(design(`y ~ ${right}`));
const near = (values) => values.map((value) => (value === null ? null : expect.closeTo(value, 7)));

it.each([
  ['I(quarter == "2021-Q1")', [0, 0, 1, 0, 0]],
  ['I(quarter != "Q1 2021")', [1, 1, 0, 1, 1]],
  ['I(quarter >= 2021Q2)', [0, 0, 0, 1, 1]],
  ['I("2020Q4" >= quarter)', [1, 1, 0, 0, 0]],
  ['I(quarter == 2020)', [1, 1, 0, 0, 0]],
  ['I(quarter > 2020 & quarter < "2021-07-01")', [0, 0, 1, 1, 0]],
  ['region %in% c("North", "East")', [1, 0, 1, 0, 1]],
  ['I(x %in% 2:4)', [0, 1, 1, 0, 0]],
  ['I(quarter %in% c("2020Q3", "2021Q3"))', [1, 0, 0, 0, 1]],
  ['x(-1)', [null, 1, 2, 4, 8]],
  ['X(+1)', [2, 4, 8, 9, null]],
  ['I(-1)', [null, 9, 8, 7, 6]],
  ['DLOG(x(-1))', [null, null, Math.LN2, Math.LN2, Math.LN2]],
  ['D(x, 2)', [null, null, 1, 2, -3]],
  ['@movav(x, 2)', [null, 1.5, 3, 6, 8.5]],
  ['MOVAVG(region == "South", 2)', [null, 0.5, 0.5, 0.5, 0.5]],
  ['scale(x, scale = FALSE)', [-3.8, -2.8, -0.8, 3.2, 4.2]],
  ['scale(x)', [-3.8, -2.8, -0.8, 3.2, 4.2].map((value) => value / Math.sqrt(12.7))],
])('the term %s', (term, values) => expect(Object.values(columns(term))).toEqual([near(values)]));

it('gives the orthogonal polynomials of equally spaced values, named as in R', () => {
  expect(columns('poly(I, 2)')).toEqual({
    'poly(I, 2)1': near([2, 1, 0, -1, -2].map((value) => value / Math.sqrt(10))),
    'poly(I, 2)2': near([2, -1, -2, -1, 2].map((value) => value / Math.sqrt(14))),
  });
  expect(columns('poly(x, 2, raw = TRUE)')['poly(x, 2, raw = TRUE)2']).toEqual([1, 4, 16, 64, 81]);
});

it('takes an offset from the outcome, and a chosen level as the base', () => {
  const { response, columns } = design('y ~ offset(x + 1) + relevel(region, ref = "South")');
  expect([response.name, [...response.values]]).toEqual(['y - (x + 1)', [3, 3, 3, 0, -1]]);
  expect(columns.map(({ name }) => name)).toEqual(
    ['East', 'North'].map((level) => `relevel(region, ref = "South")${level}`),
  );
});

it.each([
  ['I(quarter >= "soon")', 'holds periods'],
  ['relevel(region, ref = "West")', 'a level that the data lack'],
  ['log(poly(x, 2))', 'a term of its own'],
  ['poly(x, 5)', 'more than 5 different values'],
  ['x:offset(I)', 'An offset cannot be part of'],
])('refuses %s', (term, words) => expect(() => columns(term)).toThrow(words));

it('warns of a level that no row has', () => {
  expect(design('y ~ I(region == "north")').warnings).toEqual([expect.stringContaining('"north"')]);
});

it('derives columns in the same notation', () => {
  const derive = (formula) => cells(applyStep(table, { type: 'derive', name: 'z', formula, time: 'quarter' }));
  expect(derive('MOVAVG(x, 2) - x(-1)').z).toEqual([null, 0.5, 1, 2, 0.5]);
  expect(derive('poly(x, 2, raw = TRUE)')).toMatchObject({ z1: [1, 2, 4, 8, 9], z2: [1, 4, 16, 64, 81] });
});
