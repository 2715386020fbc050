import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Cancelled } from '../../../core/common/refusal';
import { reduce } from '../../../core/estimation/search/reduce';
import { saturate } from '../../../core/estimation/search/saturate';
import { plainSearch } from './plain-search';
import { expectNear, noise } from './support';

const intercept = (n) => ({ name: 'one', values: new Float64Array(n).fill(1) });
const periodsOf = (n) => Array.from({ length: n }, (_, t) => String(1901 + t));

function expectPlain(y, columns, options) {
  const { terminals, paths } = reduce(y, columns, options);
  const plain = plainSearch(y, columns, options);
  expect(paths).toEqual(plain.paths);
  expect(terminals.map(({ terms }) => terms)).toEqual(plain.terminals.map(({ terms }) => terms));
  expectNear(terminals, plain.terminals);
}

describe('reduction', () => {
  test('downdates and remembered states follow the same paths as a regression for each model', () => {
    const check = fc.option(fc.record({ significance: fc.constantFrom(0.05, 0.3) }), { freq: 2 });
    const options = fc.record({
      significance: fc.constantFrom(0.01, 0.05, 0.2),
      covariance: fc.constantFrom('ordinary', 'white', 'neweyWest'),
      keep: fc.subarray(['one', 'x3']),
      encompassing: fc.boolean(),
      includeGeneral: fc.boolean(),
      includeOneCut: fc.boolean(),
      includeEmpty: fc.boolean(),
      autocorrelation: check,
      arch: check,
      normality: check,
    });
    const property = fc.property(fc.nat(), options, (seed, given) => {
      const common = noise(40, seed, 20);
      const xs = Array.from({ length: 7 }, (_, i) => ({
        name: `x${i}`,
        values: noise(40, seed, i).map((value, t) => 0.6 * value + common[t]),
      }));
      const y = noise(40, seed, 21).map((e, t) => e + 0.5 * xs[0].values[t] - 0.4 * xs[1].values[t]);
      expectPlain(y, [intercept(40), ...xs], given);
    });
    fc.assert(property, { seed: 1, numRuns: 120 });
  });

  test('powers of the year, which are all but collinear, lose no accuracy', () => {
    const powers = [1, 2, 3].map((p) => ({
      name: `t${p}`,
      values: new Float64Array(90).map((_, t) => (1930 + t) ** p),
    }));
    const y = noise(90, 4).map((e, t) => e + 0.03 * t);
    const options = { significance: 0.05, keep: [], encompassing: false, includeOneCut: true };
    expectPlain(y, [intercept(90), ...powers], { ...options, autocorrelation: { significance: 0.001 }, arch: null });
  });

  test('a general model that fails its diagnostics is reported as it is', () => {
    const y = new Float64Array(60).map((_, t) => Math.sin(t / 5));
    const { fit, terminals, warnings } = reduce(y, [intercept(60), { name: 'x', values: noise(60, 1) }]);
    expect([fit.columns.length, terminals]).toEqual([2, []]);
    expect(warnings[0]).toMatch(/fails the diagnostics/);
  });

  test('a model may end with no columns', () => {
    const y = noise(50, 2);
    const { fit } = reduce(y, [{ name: 'x', values: noise(50, 3) }], {
      significance: 0.001,
      autocorrelation: null,
      arch: null,
    });
    expect([fit.columns, fit.residuals]).toEqual([[], y]);
  });
});

describe('saturation', () => {
  const n = 100;
  const found = (y, options) =>
    saturate(y, [intercept(y.length)], periodsOf(y.length), options).indicators.map(({ name }) => name);

  test('finds a planted step, outlier and trend', () => {
    const e = noise(n, 6).map((value) => 0.1 * value);
    const y = e.map((value, t) => value + (t >= 40 ? 2 : 0) + (t === 70 ? 3 : 0));
    expect(found(y, { indicators: ['step', 'impulse'] })).toEqual(['impulse:1971', 'step:1941']);
    expect(
      found(
        e.map((value, t) => value + Math.max(0, t - 49)),
        { indicators: ['trend'], maxBlockSize: 50 },
      ),
    ).toContain('trend:1951');
  });

  test('keeps impulses in noise at about the significance level', () => {
    const kept = Array.from({ length: 30 }, (_, seed) =>
      found(noise(n, seed), { indicators: ['impulse'], significance: 0.01 }),
    );
    expect(kept.flat().length / (30 * n)).toBeGreaterThan(0.004);
    expect(kept.flat().length / (30 * n)).toBeLessThan(0.025);
  });

  test('does not depend on the units of the data', () => {
    const y = noise(n, 8).map((value, t) => value + (t >= 30 ? 2 : 0));
    const options = { indicators: ['impulse', 'step', 'trend'], significance: 0.02 };
    expect(
      found(
        y.map((value) => 1e12 + 1e8 * value),
        options,
      ),
    ).toEqual(found(y, options));
    expect(
      found(
        y.map((value) => 1e-9 * value),
        options,
      ),
    ).toEqual(found(y, options));
  });

  test('refuses an exact fit, a block that is too large, and too many survivors', () => {
    expect(() => found(new Float64Array(n).fill(0.1), {})).toThrow(/fits the data exactly/);
    expect(() =>
      found(
        new Float64Array(n).map((_, t) => (t < 50 ? 0.3 : 7)),
        {},
      ),
    ).toThrow(/fits the data exactly/);
    expect(() => found(noise(n, 1), { blocks: 1 })).toThrow(/too many indicators in a block/);
    const many = { indicators: ['impulse', 'step'], significance: 0.9 };
    expect(() => found(noise(n, 1), many)).toThrow(/Too many indicators.*extraBlockSearch/);
  });

  test('warns of impulses under a robust covariance', () => {
    const { warnings } = saturate(noise(40, 1), [intercept(40)], periodsOf(40), {
      indicators: ['impulse'],
      covariance: 'white',
      significance: 1e-9,
    });
    expect(warnings.join()).toMatch(/ordinary covariance/);
  });

  test('reports rising progress, and can be cancelled', () => {
    const fractions = [];
    found(noise(n, 1), { indicators: ['impulse', 'step'], significance: 0.05, progress: (at) => fractions.push(at) });
    expect(fractions.every((at, i) => at <= 1 && at >= (fractions[i - 1] ?? 0) - 1e-12)).toBe(true);
    const cancel = (at) => {
      if (at > 0.3) throw new Cancelled();
    };
    expect(() => found(noise(n, 1), { progress: cancel })).toThrow(Cancelled);
  });
});
