import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pickedDimension } from '../../../core/estimation/factor-model/scree';
import { sequentialTest } from '../../../core/estimation/factor-dimension/sequential-test';
import { condensed } from '../../../core/estimation/factor-model/condense';
import { leastSquares } from '../../../core/estimation/regression/least-squares';
import { matrixOf, times, transposed } from '../../../core/numeric/matrix';
import { createRandom } from '../../../core/numeric/random';
import { quantileOfSorted, quantilesOf } from '../../../core/numeric/summary';
import { estimate, factorRows } from '../panel-support';

const formula = 'y ~ x1 + x2';
const rows = factorRows({ units: 30, periods: 20 });
const smoothRows = factorRows({ units: 30, periods: 20, smooth: true, shared: 0 });
const bai = (job, data = rows) => estimate({ kind: 'factor-panel', formula, ...job }, data);
const smooth = (job, data = smoothRows) => estimate({ kind: 'smooth-factor-panel', formula, ...job }, data);
const count = (job, data = rows) =>
  estimate({ kind: 'factor-dimension', variable: 'I(y - 1 - x1 + x2 / 2)', ...job }, data);
const column = (name, data, valueOf = (row) => row[name]) => ({ name, values: Float64Array.from(data, valueOf) });
const upTo = (name, max) => ({ filter: [{ column: name, max }] });

describe.each([
  ['factor-panel', bai, rows, { residualVariance: 'plain' }],
  ['smooth-factor-panel', smooth, smoothRows, {}],
])('%s', (_, fit, data, plain) => {
  test('is least squares with no factors', () => {
    const columns = [column('1', data, () => 1), column('x1', data), column('x2', data)];
    const { estimates, covariance } = leastSquares(column('y', data).values, columns);
    Object.values(fit({ factors: 0, ...plain }).coefficients).forEach(({ estimate, stdError }, k) => {
      expect(estimate).toBeCloseTo(estimates[k], 9);
      expect(stdError).toBeCloseTo(Math.sqrt(covariance[4 * k]), 9);
    });
  });

  test('has parts that add up to the data, with any effects, intercept and scaling', () => {
    const effects = fc.constantFrom('none', 'individual', 'time', 'twoways');
    fc.assert(
      fc.property(
        effects,
        fc.constantFrom('', ' - 1'),
        fc.constantFrom('factors', 'loadings'),
        (effects, end, normalize) => {
          const result = fit({ formula: formula + end, effects, normalize, factors: 2 });
          const { coefficients, constant, unitEffects, timeEffects, factors, loadings, residuals } = result;
          for (const { unit, time, y, x1, x2 } of data.filter((_, i) => i % 37 === 0)) {
            const additive = constant + (unitEffects?.[unit] ?? 0) + (timeEffects?.[time] ?? 0);
            const common = factors[0][time] * loadings[0][unit] + factors[1][time] * loadings[1][unit];
            const explained = coefficients.x1.estimate * x1 + coefficients.x2.estimate * x2;
            expect(additive + explained + common + residuals[unit][time]).toBeCloseTo(y, 9);
            expect(result.common[unit][time]).toBeCloseTo(common, 9);
          }
          const scaled = Object.values(result[normalize][1]);
          expect(scaled.reduce((sum, value) => sum + value ** 2, 0)).toBeCloseTo(scaled.length, 9);
        },
      ),
      { seed: 1, numRuns: 12 },
    );
  });

  test('finds the two factors and their common component', () => {
    const result = fit({ ...(fit === bai && { criterion: 'IC2' }) });
    expect(result.dimension).toBe(2);
    const errors = data.map(({ unit, time, common }) => (result.common[unit][time] - common) ** 2);
    expect(errors.reduce((sum, error) => sum + error) / data.length).toBeLessThan(0.4);
  });

  test('shows the panels that apply, and a scree plot on which a click is a number of factors', () => {
    const blockOf = (result, id) => result.blocks().find((block) => block.id === id);
    const titles = (job) => blockOf(fit(job), 'structure')?.panels.map(({ title }) => title);
    expect(titles({ factors: 2, effects: 'twoways' })).toEqual([
      'Period effects',
      'Unit effects',
      'Factors (d = 2)',
      'Common component, by unit',
    ]);
    expect(titles({ factors: 0, effects: 'time' })).toEqual(['Period effects']);
    expect(titles({ factors: 0 })).toBeUndefined();

    const compared = fit({ compareCriteria: true });
    const [{ markers }] = blockOf(compared, 'scree').panels;
    expect(new Set(markers.map(({ x }) => x))).toEqual(new Set(Object.values(compared.dimensions)));
    expect(markers.find(({ label }) => label.includes('ER')).x).toBe(compared.dimensions.ER);
    const { key, cells } = blockOf(compared, 'criteria').rows[0];
    expect(pickedDimension({ block: 'criteria', key })).toBe(cells[2]);
    expect(pickedDimension({ block: 'scree', x: 0 })).toBe(0);
    expect(pickedDimension({ block: 'common', x: 3 })).toBeUndefined();
  });
});

describe('factor-panel', () => {
  test('gives the same slopes when units and periods change places', () => {
    const job = { factors: 2, effects: 'twoways', tolerance: 1e-10, errorType: 7 };
    const [wide, long] = [bai(job), bai({ ...job, index: ['time', 'unit'] })];
    expect(long.coefficients.x1.estimate).toBeCloseTo(wide.coefficients.x1.estimate, 8);
    expect(long.coefficients.x1.stdError).toBeCloseTo(wide.coefficients.x1.stdError, 8);
  });

  test.each([2, 8])('leaves residuals at right angles to each of %d terms', (terms) => {
    const more = Array.from({ length: terms - 2 }, (_, k) => ` + abs(x2 - ${k / 2})`).join('');
    const { residuals, converged } = bai({ formula: `${formula}${more} - 1`, factors: 2, tolerance: 1e-10 });
    expect(converged).toBe(true);
    expect(rows.reduce((sum, { unit, time, x1 }) => sum + x1 * residuals[unit][time], 0)).toBeCloseTo(0, 5);
  });

  test('corrects and chooses alike on any scale', () => {
    const job = { errorType: 8, criterion: 'BIC3' };
    const [small, large] = [bai(job), bai({ ...job, formula: 'I(1e6 * y) ~ I(1e6 * x1) + I(1e6 * x2)' })];
    expect(large.dimension).toBe(small.dimension);
    expect(Object.values(large.coefficients)[1].estimate).toBeCloseTo(small.coefficients.x1.estimate, 8);
  });

  test('with the single weight 1, errors correlated over time are those of type 6', () => {
    const error = (job) => bai({ factors: 2, ...job }).coefficients.x1.stdError;
    expect(error({ errorType: 5, kernelWeights: [1] })).toBeCloseTo(error({ errorType: 6 }), 12);
  });

  test.each([
    [{ maxIterations: 2 }, 'did not converge'],
    [{ maxFactors: 1 }, 'maxFactors'],
    [{ errorType: 3 }, 'order of the units'],
    [{ errorType: 5, kernelWeights: [-1] }, 'negative'],
    [{ formula: 'I(y + unit) ~ x1', factors: 0 }, '"plain"'],
    [{ tests: ['factors'] }, 'ED and ER'],
    [{ compareCriteria: true, ...upTo('time', 5) }, 'ED needs'],
  ])('warns with %j', (job, words) => {
    expect(bai(job).warnings.join()).toContain(words);
  });

  test.each([
    [{ formula: 'y ~ 1' }, 'no terms'],
    [{ formula: 'y ~ x1 + I(2 * x1)' }, 'I(2 * x1) is collinear'],
    [{ formula: 'y ~ x1 + I(unit / 7)', effects: 'individual' }, 'unit effects absorb'],
    [{ formula: 'I(time / 7) ~ x1', effects: 'time' }, 'nothing left to explain'],
    [{ formula: 'I(x1 + common) ~ x1 - 1', factors: 4, startSlopes: [1] }, 'fitted perfectly by 2 factors'],
    [{ factors: 19 }, 'from 0 to 18'],
    [{ maxFactors: 1.5 }, 'whole number'],
    [{ factors: 12 }, 'no degrees of freedom'],
    [{ startSlopes: [1] }, 'needs 2'],
    [{ kernelWeights: Array(20).fill(1) }, 'fewer kernel weights'],
    [{ partialUnits: 31 }, 'from 1 to 30'],
    [{ criterion: 'ED' }, 'IPC3'],
    [{ tests: ['hausman'] }, 'needs effects'],
    [{ criterion: 'IPC1', ...upTo('time', 2) }, 'at least 3 periods'],
    [upTo('unit', 1), 'at least two units'],
  ])('refuses %j', (job, words) => {
    expect(() => bai(job)).toThrow(words);
  });

  test('names a hole, and drops only the periods that lags use up', () => {
    expect(() => bai({}, rows.toSpliced(23, 1))).toThrow('y is missing for unit 2 in 4');
    expect(() => bai({}, rows.with(23, { ...rows[23], x2: NaN }))).toThrow('x2 is missing for unit 2 in 4');
    expect(bai({ formula: 'diff(y) ~ lag(x1, 2)' }).periods).toBe(18);
  });
});

describe('smooth-factor-panel', () => {
  test.each([
    [40, 12],
    [12, 40],
  ])('cross-validates %d units by %d periods within the generalised choice', (units, periods) => {
    const data = factorRows({ units, periods, smooth: true, shared: 0 });
    const [usual, chosen] = [smooth({ factors: 2 }, data), smooth({ factors: 2, crossValidate: true }, data)];
    expect(chosen.smoothing).toBeGreaterThan(0);
    expect(chosen.smoothing).toBeLessThanOrEqual(usual.smoothing / 0.75);
    expect(chosen.sigma2).toBeLessThan(1.02 * usual.sigma2);
  });

  test('searches a wide panel on a few units with the same cross-products', () => {
    const [y, x] = [1, 2].map((seed) => matrixOf(200, 6, createRandom(seed).normal));
    const [smallY, smallX] = condensed([y, x]);
    expect(smallY.rows).toBe(12);
    const wanted = [...times(transposed(y), x).values].map((value) => expect.closeTo(value, 9));
    expect([...times(transposed(smallY), smallX).values]).toEqual(wanted);
  });

  test.each([
    [upTo('time', 5), 'at least 6 periods'],
    [{ formula: 'y ~ x1 + I(time * unit / 7)' }, 'straight line in time'],
    [{ smoothing: 1e12, factors: 4 }, 'leaves only 2 factors'],
  ])('refuses %j', (job, words) => {
    expect(() => smooth(job)).toThrow(words);
  });
});

describe('factor-dimension', () => {
  test('counts two strong factors by the criteria that suit them', () => {
    const { dimensions, shares, remainingVariance, eigenvalues } = count({});
    expect(dimensions).toMatchObject({ IC1: 2, IC2: 2, BIC3: 2, 'ABC.IC1': 2, ED: 2, ER: 2, GR: 2 });
    expect(shares.reduce((sum, share) => sum + share)).toBeCloseTo(1, 12);
    expect(remainingVariance[0] - remainingVariance[1]).toBeCloseTo(eigenvalues[0], 12);
  });

  test('finds none in noise, and the rank where there is no noise', () => {
    expect(count({ variable: 'I(x2 - 2)' }).dimensions).toMatchObject({ IC2: 0, ER: 0, GR: 0, 'KSS.C': 0 });
    expect(count({ variable: 'common' }).dimensions).toMatchObject({ PC1: 2, IC1: 2, ED: 2, ER: 2, GR: 2 });
  });

  test('KSS.C seldom finds a factor in noise', () => {
    const found = Array.from({ length: 100 }, (_, seed) =>
      sequentialTest(matrixOf(40, 20, createRandom(seed).normal), { significance: 0.01 }),
    );
    expect(found.filter(({ dimension }) => dimension > 0).length).toBeLessThanOrEqual(6);
  });

  test('names each criterion with its own maximum, since that of ABC is rounded down', () => {
    const many = factorRows({ units: 15, periods: 15 });
    const { warnings } = count({ criteria: ['PC3', 'ABC.IC1'], penaltyGrid: [0] }, many);
    expect(warnings).toEqual([expect.stringMatching(/^PC3 chose 4/), expect.stringMatching(/^ABC.IC1 chose 3/)]);
  });

  test('gives null for a default criterion that cannot run, and refuses one that was asked for', () => {
    expect(count(upTo('time', 5)).dimensions).toMatchObject({ ED: null, 'KSS.C': null, ER: expect.any(Number) });
    expect(() => count({ ...upTo('time', 5), criteria: ['ED'] })).toThrow('at least 6');
  });

  test.each([
    [{ variable: 'I(unit / 7)', standardize: 'units' }, 'constant for the unit 1'],
    [{ variable: 'I(0 * y)' }, '0 everywhere'],
    [{ criteria: ['ABC.IC1'], unitSizes: [31, 20] }, 'unitSizes'],
  ])('refuses %j', (job, words) => {
    expect(() => count(job)).toThrow(words);
  });
});

test('quantiles by selection are those of a sort', () => {
  const probabilities = [0, 0.25, 0.5, 0.75, 1];
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 40 }), (list) => {
      const sorted = Float64Array.from(list).sort();
      expect(quantilesOf(Float64Array.from(list), probabilities)).toEqual(
        probabilities.map((p) => quantileOfSorted(sorted, p)),
      );
    }),
    { seed: 1 },
  );
});
