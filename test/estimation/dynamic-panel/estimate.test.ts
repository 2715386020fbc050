import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { leastSquares } from '../../../core/estimation/regression/least-squares';
import { chiSquareTail, studentCdf } from '../../../core/numeric/distributions';
import { mean, sampleVariance } from '../../../core/numeric/summary';
import { dynamicRows, estimate } from '../panel-support';

const fit = (rows, job = {}) => estimate({ kind: 'dynamic-panel', formula: 'y ~ x1 + x2', ...job }, rows);
const rows = dynamicRows({ units: 12, waves: 5 });

/** Least squares with a dummy for each unit. */
function withDummies(data, responseOf, names) {
  const lagged = data.map((row, i) => ({ ...row, lag: data[i - 1]?.y })).filter(({ time }) => time > 1);
  const column = (name, valueOf) => ({ name, values: Float64Array.from(lagged, valueOf) });
  const units = [...new Set(data.map(({ unit }) => unit))];
  return leastSquares(Float64Array.from(lagged, responseOf), [
    ...names.map((name) => column(name, (row) => row[name])),
    ...units.map((unit) => column(`unit ${unit}`, (row) => Number(row.unit === unit))),
  ]);
}

describe('the posterior', () => {
  test('has the log density b(ρ) − (ν/2)·ln Q(ρ)', () => {
    const rho = 0.3;
    const { rss } = withDummies(rows, ({ y, lag }) => y - rho * lag, ['x1', 'x2']);
    const b = (12 / 4) * (3 * rho + rho ** 2 + rho ** 3 / 3);
    expect(fit(rows, { rhoDensityAt: [rho] }).rhoLogDensity[0]).toBeCloseTo(b - 17 * Math.log(rss), 9);
  });

  test.each([4, 6, 12, 400])('has quantiles at which its exact mixtures reach their probability: %d units', (units) => {
    const probabilities = [0.001, 0.16, 0.5, 0.975];
    const result = fit(dynamicRows({ units, waves: 3 }), { probabilities });
    const { df, squares, slopes } = result.givenRho;
    const q = (rho) => squares.least + squares.curvature * (rho - squares.at) ** 2;
    const { grid, probability } = result.rhoPosterior;
    const average = (valueAt) => grid.reduce((sum, rho, j) => sum + probability[j] * valueAt(rho), 0);
    const slopeBelow = (x, rho) =>
      studentCdf(
        (x - slopes.x1.atZero + rho * slopes.x1.perRho) / Math.sqrt((q(rho) / df) * slopes.x1.unitVariance),
        df,
      );
    for (const p of probabilities) {
      expect(average((rho) => chiSquareTail(q(rho) / result.sigma2.quantiles[p], df))).toBeCloseTo(p, 8);
      expect(average((rho) => slopeBelow(result.coefficients.x1.quantiles[p], rho))).toBeCloseTo(p, 8);
      expect(average((rho) => slopeBelow(result.longRun.x1.quantiles[p] * (1 - rho), rho))).toBeCloseTo(p, 8);
    }
    expect(result.sigma2.mean === null).toBe(df <= 2);
    expect(result.sigma2.stdError === null).toBe(df <= 4);
  });

  test('gives seeded draws with its own moments and DIC', () => {
    const result = fit(rows, { keepDraws: true, draws: 20_000, dic: true });
    const { rho, sigma2, coefficients } = result.draws;
    for (const [draws, exact] of [
      [rho, result.rho],
      [sigma2, result.sigma2],
      [coefficients.x1, result.coefficients.x1],
    ]) {
      expect(Math.abs(mean(draws) - exact.mean) / exact.stdError).toBeLessThan(0.03);
      expect(Math.sqrt(sampleVariance(draws)) / exact.stdError).toBeCloseTo(1, 1);
    }

    const likelihood = (r, variance, b1, b2) => {
      let squares = 0;
      for (let at = 0; at < rows.length; at += 5) {
        const left = [1, 2, 3, 4].map((t) => {
          const { y, x1, x2 } = rows[at + t];
          return y - r * rows[at + t - 1].y - b1 * x1 - b2 * x2;
        });
        squares += 3 * sampleVariance(left);
      }
      return -24 * Math.log(variance) + 3 * (3 * r + r ** 2 + r ** 3 / 3) - squares / (2 * variance);
    };
    const expected = mean(rho.map((r, i) => likelihood(r, sigma2[i], coefficients.x1[i], coefficients.x2[i])));
    const { x1, x2 } = result.coefficients;
    const atMeans = likelihood(result.rho.mean, result.sigma2.mean, x1.mean, x2.mean);
    expect(Math.abs(result.dic - (-4 * expected + 2 * atMeans))).toBeLessThan(0.3);

    const few = (seed) => fit(rows, { keepDraws: true, draws: 5, seed }).draws;
    expect(few(2)).toEqual(few(2));
    expect(few(2)).not.toEqual(few(3));
  });

  test('does not depend on the order of the rows, the scale, or the level of a unit', () => {
    const plain = fit(rows);
    const changes = fc.tuple(fc.shuffledSubarray(rows, { minLength: rows.length }), fc.integer({ min: -8, max: 8 }));
    fc.assert(
      fc.property(changes, ([shuffled, power]) => {
        const changed = fit(shuffled.map((row) => ({ ...row, y: (row.y + 100 * row.unit) * 10 ** power })));
        expect(changed.rho.estimate).toBe(plain.rho.estimate);
        expect(changed.longRun.x1.estimate / 10 ** power).toBeCloseTo(plain.longRun.x1.estimate, 7);
      }),
      { seed: 1, numRuns: 10 },
    );
  });
});

test('the plain fixed-effects estimate is least squares with unit dummies, and is biased downwards', () => {
  const { estimates, covariance, columns } = withDummies(rows, ({ y }) => y, ['lag', 'x1', 'x2']);
  const { rho, coefficients } = fit(rows).fixedEffects;
  [rho, coefficients.x1, coefficients.x2].forEach(({ estimate, stdError }, k) => {
    expect(estimate).toBeCloseTo(estimates[k], 10);
    expect(stdError).toBeCloseTo(Math.sqrt(covariance[k * columns.length + k]), 10);
  });

  const large = fit(dynamicRows({ units: 3000, waves: 4 }));
  expect(Math.abs(large.rho.estimate - 0.5)).toBeLessThan(0.04);
  expect(large.fixedEffects.rho.estimate).toBeLessThan(0.3);
});

describe('unbalanced panels', () => {
  const hole = ({ unit, time }) => (unit === 1 && time === 3) || (unit === 2 && time === 1) || (unit === 3 && time > 1);

  test('treat an absent row as a blank one, and follow a unit only to its first gap', () => {
    const absent = fit(rows.filter((row) => !hole(row)));
    const blank = fit(rows.map((row) => (hole(row) ? { ...row, y: NaN, x1: NaN } : row)));
    expect(JSON.stringify(blank)).toBe(JSON.stringify(absent));
    expect(absent).toMatchObject({ design: 'unbalanced', units: 11, observations: 40 });
    expect(absent.residuals[1]).toEqual({ 2: 0 });
    expect(Object.keys(absent.fitted[2])).toEqual(['3', '4', '5']);
    expect(absent.warnings.join()).toMatch(/2 rows after a gap.*1 unit .*\(3\)/);
  });

  test('lose no wave to a term that is missing only in the initial one', () => {
    expect(fit(rows, { formula: 'y ~ lag(x1)' })).toMatchObject({ observations: 48, warnings: [] });
  });

  test('have time indicators that follow the calendar', () => {
    const all = dynamicRows({ units: 1500, waves: 6, byPeriod: (time) => (time === 5 ? 3 : 0) });
    const result = fit(
      all.filter(({ unit, time }) => time > unit % 3),
      { timeIndicators: true },
    );
    expect(result.indicatorPeriods).toEqual({ 'tind.2': '3', 'tind.3': '4', 'tind.4': '5', 'tind.5': '6' });
    [0, 0, 3, 0].forEach((effect, k) => {
      expect(Math.abs(result.coefficients[`tind.${k + 2}`].estimate - effect)).toBeLessThan(0.2);
    });
  });
});

test('warns of uneven periods and of a unit root', () => {
  const uneven = rows.map((row) => ({ ...row, time: row.time ** 2 }));
  expect(fit(uneven).warnings.join()).toContain('unevenly spaced');
  expect(fit(dynamicRows({ units: 100, waves: 8, rho: 1.02 })).warnings.join()).toContain('unit root');
});

test.each([
  [{ formula: 'y ~ x1 + I(unit / 3)' }, 'does not vary within any unit'],
  [{ formula: 'y ~ x1 + x2 + I(x1 - 2 * x2)' }, 'I(x1 - 2 * x2) is collinear with the terms before it'],
  [{ formula: 'y ~ x1 + lag(y)' }, 'lag(y) is collinear with the lagged outcome, which is already in the model'],
  [{ formula: 'y ~ I(time^2) + x1', timeIndicators: true }, 'I(time^2) is collinear with the time indicators'],
  [{ formula: 'y ~ diff(y)' }, 'perfect fit'],
  [{ formula: 'I(unit) ~ x1' }, 'does not vary'],
  [{ filter: [{ column: 'time', max: 2 }] }, 'three consecutive'],
  [{ filter: [{ column: 'unit', max: 1 }], timeIndicators: true }, 'degrees of freedom'],
  [{ draws: 0.5 }, 'positive integer'],
  [{ draws: 1e9, keepDraws: true }, 'can be kept'],
  [{ level: 1 }, 'between 0 and 1'],
  [{ probabilities: [0] }, 'between 0 and 1'],
])('refuses %j', (job, words) => {
  expect(() => fit(rows, job)).toThrow(words);
});

describe('the views', () => {
  const blockOf = (result, id) => result.blocks().find((block) => block.id === id);

  test.each([
    ['a few units', rows, {}],
    ['draws', rows, { keepDraws: true }],
    ['a unit root', dynamicRows({ units: 100, waves: 8, rho: 1.02 }), {}],
    ['no terms', dynamicRows({ units: 2000, waves: 8 }), { formula: 'y ~ 1' }],
  ])('draw densities and histograms that hold the probability, with %s', (_, data, job) => {
    const result = fit(data, job);
    for (const { x, series } of blockOf(result, 'densities').panels) {
      expect(series[0].values.reduce((sum, height) => sum + height * (x[1] - x[0]), 0)).toBeCloseTo(1, 1);
    }
    for (const { series } of blockOf(result, 'histograms').panels) {
      expect(series[0].values.reduce((sum, share) => sum + share / 100, 0)).toBeCloseTo(1, 1);
    }
    expect(Math.max(...blockOf(result, 'densities').panels[0].x)).toBeLessThanOrEqual(0.995);
  });

  test('show an effect building up from the slope to the long run', () => {
    const result = fit(dynamicRows({ units: 300, waves: 6 }));
    const path = blockOf(result, 'build-up').panels[0].series[0].values;
    expect(path[0]).toBeCloseTo(result.coefficients.x1.estimate, 9);
    expect(path.at(-1) / result.longRun.x1.estimate).toBeGreaterThan(0.98);
    expect(path).toEqual(path.toSorted((a, b) => a - b));
  });

  test("take the user's parameters, title and labels", () => {
    const display = { parameters: ['x2', 'rho'], title: 'Mine', labels: [{ parameter: 'x2', label: 'Prices' }] };
    const result = fit(rows, { display });
    expect(fit(rows, { plots: display }).blocks()).toEqual(result.blocks());
    const { title, panels } = blockOf(result, 'short-run');
    expect(title).toBe('Mine');
    expect(panels[0].rows.map(({ label }) => label)).toEqual(['Persistence (ρ)', 'Prices']);
    expect(panels[0].rows[1].outer[0]).toBeCloseTo(result.coefficients.x2.interval[0], 9);
  });

  test('name the outcome in plain words, and a time indicator by its period', () => {
    const spaced = rows.map(({ y, ...row }) => ({ ...row, 'Real pay': y }));
    const result = fit(spaced, { formula: '`Real pay` ~ x1', timeIndicators: true });
    expect(blockOf(result, 'coefficients').subtitle).toBe('Real pay, with its own lag and unit and period effects');
    expect(blockOf(result, 'coefficients').rows.at(-1).cells[0]).toBe('Period 5');
    expect(JSON.stringify(result.blocks(), (field, value) => (field === 'key' ? '' : value))).not.toMatch(/`|tind/);
    expect(result).toMatchObject({ outcome: '`Real pay`', sigma: Math.sqrt(result.sigma2.estimate) });
  });

  test('do not take a term called sigma2 for the error variance', () => {
    const scaled = rows.map(({ x1, y, ...row }) => ({ ...row, y: 1000 * y, sigma2: 1000 * x1 }));
    const { panels } = blockOf(fit(scaled, { formula: 'y ~ sigma2' }), 'short-run');
    expect(panels[0].rows.map(({ label }) => label)).toEqual(['Persistence (ρ)', 'sigma2']);
  });

  test('keep any name as data', () => {
    const named = rows.map((row) => ({ ...row, unit: row.unit === 1 ? '__proto__' : `u${row.unit}` }));
    const result = fit(named);
    expect(Object.keys(result.residuals)).toContain('__proto__');
    expect(blockOf(result, 'fit').panels[0].series[1].values).toEqual(
      Object.values(fit(rows).fitted[1]).map((value) => expect.closeTo(value, 9)),
    );
  });
});
