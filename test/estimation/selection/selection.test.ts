import { describe, expect, test } from 'vitest';
import { tableOf } from '../../support/tables';
import { blocksOf, expectNear, noise, run } from '../search/support';

const job = { kind: 'selection', data: 'breaks-series.csv', time: 'quarter', formula: 'yBreaks ~ x1 + x2', ar: [1] };
const years = (count, step = 1) => Array.from({ length: count }, (_, t) => 1950 + step * t);
const own = (columns, more = {}) =>
  run({ kind: 'selection', time: 'year', formula: 'y ~ 1', ...more }, tableOf(columns));

describe('the sample', () => {
  test('is sorted by time, and trimmed after the lags are built', async () => {
    const y = [NaN, ...noise(18, 1), NaN];
    const sorted = await own({ year: years(20), y }, { ar: [2] });
    const reversed = await own({ year: years(20).reverse(), y: y.toReversed() }, { ar: [2] });
    expect(sorted.sample).toEqual({ start: '1953', end: '1968' });
    expect(reversed.coefficients).toEqual(sorted.coefficients);
  });

  test('may have a period every five years, but none skipped', async () => {
    expect((await own({ year: years(12, 5), y: noise(12, 1) })).observations).toBe(12);
    await expect(own({ year: years(13).toSpliced(4, 1), y: noise(12, 1) })).rejects.toThrow(/1954.*"year"/);
  });

  test('names the period of a missing value that only a lag needs', async () => {
    const y = [...noise(20, 1)].with(2, NaN);
    await expect(own({ year: years(20), y }, { ar: [4] })).rejects.toThrow(/y is missing in 1952/);
  });

  test.each([
    [{ formula: 'y ~ x1 + xGap' }, /xGap.*1997Q2/],
    [{ ar: [0] }, /"ar.0"/],
    [{ ar: [1, 1] }, /twice/],
    [{ ar: [500] }, /ar500 has no values/],
    [{ reduction: { keep: ['x9'] } }, /"x9" cannot be kept/],
    [{ reduction: { maxPaths: 0 } }, /maxPaths/],
    [{ saturation: { significance: 1 } }, /significance/],
    [{ saturation: { criterion: 'aicc' } }, /criterion/],
    [{ saturation: { userIndicators: [['quarter']] } }, /"quarter".*numbers/],
    [{ saturation: { userIndicators: [['xGap']] } }, /xGap.*1997Q2/],
  ])('refuses %j', (change, message) => expect(run({ ...job, ...change })).rejects.toThrow(message));
});

test('the lag of the autocorrelation test follows the last search', async () => {
  const lagOf = async (more) => (await run({ ...job, ar: [1, 3], ...more })).diagnostics.autocorrelation.df;
  const changes = [{}, { saturation: {} }, { reduction: {} }, { saturation: {}, reduction: {} }];
  expect(await Promise.all(changes.map(lagOf))).toEqual([4, 3, 4, 1]);
});

test('the indicator path adds up the steps, with a band from their covariance', async () => {
  const { retained, coefficients, indicatorPath } = await run({ ...job, saturation: {} });
  const { estimate, stdError } = coefficients[`step:${retained[0].period}`];
  const at = (period) => ['lower', 'value', 'upper'].map((side) => indicatorPath[side][period]);
  expectNear(at('1990Q2'), [0, 0, 0]);
  expectNear(at(retained[0].period), [estimate - 1.96 * stdError, estimate, estimate + 1.96 * stdError]);
});

describe('blocks', () => {
  test('a saturation lists its breaks with notes, and marks them on the fit', async () => {
    const blocks = await blocksOf({ ...job, saturation: {}, notes: { 'step:2000Q1': 'Reform A' } });
    const row = blocks.breaks.rows.find(({ key }) => key === 'step:2000Q1');
    expect([row.cells[0], row.cells.at(-1)]).toEqual(['2000Q1', 'Reform A']);
    expect(blocks.breaks.foot).toMatch(/118 candidates, expect about 0.12/);
    expect(blocks.fit.panels[0].markers.map(({ x }) => x)).toContain('2000Q1');
    expect(Object.keys(blocks)).toEqual(expect.arrayContaining(['indicator-path', 'residuals', 'diagnostics']));
  });

  test('a break that the reduction drops is still named in words', async () => {
    const blocks = await blocksOf({
      ...job,
      saturation: { significance: 0.05 },
      reduction: { significance: 1e-5, autocorrelation: null, arch: null, encompassing: false },
    });
    expect(blocks.general.rows.length).toBeGreaterThan(blocks.coefficients.rows.length);
    expect(blocks.paths.rows[0].cells[2]).toContain('Step from');
    expect(blocks.general.rows.map(({ cells }) => cells[0]).join()).not.toContain('step:');
  });

  test('a column called like a lag keeps its name', async () => {
    const table = tableOf({ year: years(20), y: noise(20, 1), ar1: noise(20, 2) });
    const { coefficients } = await blocksOf({ kind: 'selection', time: 'year', formula: 'y ~ ar1', ar: [2] }, table);
    expect(coefficients.rows.map(({ cells }) => cells[0])).toEqual(['Intercept', 'y, lag 2', 'ar1']);
  });

  test('a reduction shows its general model, paths and terminals', async () => {
    const blocks = await blocksOf({ ...job, formula: 'y ~ x1 + x2 + x7 + x8', reduction: {} });
    expect(blocks.general.rows).toHaveLength(6);
    expect(blocks.paths.rows.map(({ cells }) => cells[2]).join()).toMatch(/x7 → x8/);
    expect(blocks.terminals.rows.filter(({ cells }) => cells[0].tone === 'good')).toHaveLength(1);
  });
});

test('a Ljung-Box lag that the job gives must be below the number of observations', async () => {
  const columns = { year: years(20), y: noise(20, 1) };
  for (const part of ['saturation', 'reduction']) {
    for (const name of ['autocorrelation', 'arch'])
      await expect(own(columns, { [part]: { [name]: { lag: 20 } } })).rejects.toThrow(`"${part}.${name}.lag"`);
  }
  expect((await own(columns, { reduction: { arch: { lag: 19 } } })).diagnostics.arch.df).toBe(19);
  expect((await own(columns, { ar: [12] })).diagnostics.autocorrelation.df).toBe(13);
});
