import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { completeFrame } from '../../../core/model/frames';
import { compileModel } from '../../../core/model/model';
import { residuals } from '../../../core/model/residuals';
import { root } from '../../support/paths';
import { estimate } from '../panel-support';

const plm = JSON.parse(readFileSync(path.join(import.meta.dirname, 'fixtures/plm.json'), 'utf8'));
const grunfeld = readFileSync(path.join(root, 'resources/examples/panels/grunfeld.csv'), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(','))
  .map(([invest, value, capital, unit, time]) => ({
    unit,
    time: +time,
    invest: +invest,
    value: +value,
    capital: +capital,
  }));
const unbalanced = grunfeld.filter((_, row) => row % 7 !== 3 && row % 41 <= 33);
const panel = (options, rows = unbalanced) =>
  estimate({ kind: 'panel', formula: 'invest ~ value + capital', ...options }, rows);
const ratios = ({ coefficients }, part, expected) =>
  Object.values(coefficients).map((one, i) => one[part] / expected[i]);
const allOne = (expected) => expected.map(() => expect.closeTo(1, 8));

const variants = Object.entries({
  within: {},
  time: { effects: 'time' },
  twoways: { effects: 'twoways' },
  pooled: { estimator: 'pooled' },
  between: { estimator: 'between' },
  random: { estimator: 'random' },
});

test.each(variants)('%s has the figures of plm in an unbalanced panel', (name, options) => {
  const { estimates, ordinary, clustered } = plm[name];
  expect(ratios(panel(options), 'estimate', estimates)).toEqual(allOne(estimates));
  expect(ratios(panel(options), 'stdError', ordinary)).toEqual(allOne(ordinary));
  if (clustered)
    expect(ratios(panel({ ...options, covariance: 'clustered' }), 'stdError', clustered)).toEqual(allOne(clustered));
});

test('random effects are tested against fixed ones, and are pooled where the units do not differ', () => {
  expect(panel({ estimator: 'random' }).hausman).toMatchObject({ statistic: expect.closeTo(plm.hausman, 6), df: 2 });
  const alike = grunfeld.map((row, i) => ({ ...row, invest: row.value + (i % 2 ? 9 : -9) }));
  const [random, pooled] = ['random', 'pooled'].map((estimator) => panel({ estimator }, alike));
  expect(random.warnings[0]).toMatch(/θ is 0/);
  expect(random.coefficients.capital.estimate).toBeCloseTo(pooled.coefficients.capital.estimate, 12);
});

test('no first difference is taken across a gap, even one that all units share', () => {
  const rows = unbalanced.filter(({ time }) => time !== 1944);
  const changes = rows.flatMap((row) => {
    const before = rows.find(({ unit, time }) => unit === row.unit && time === row.time - 1);
    return before
      ? {
          ...row,
          invest: row.invest - before.invest,
          value: row.value - before.value,
          capital: row.capital - before.capital,
        }
      : [];
  });
  const [differenced, byHand] = [
    panel({ estimator: 'firstDifference' }, rows.toReversed()),
    panel({ estimator: 'pooled' }, changes),
  ];
  expect(differenced.observations).toBe(changes.length);
  expect(differenced.coefficients).toEqual(byHand.coefficients);
});

test('a term that the effects absorb is dropped, or refused if it is the only one', () => {
  const rows = grunfeld.map((row) => ({ ...row, size: row.unit.length }));
  expect(panel({ formula: 'invest ~ size + value' }, rows).warnings).toEqual([
    expect.stringMatching(/size is collinear with the effects/),
  ]);
  expect(panel({ formula: 'invest ~ size + value', estimator: 'random' }, rows).hausman.df).toBe(1);
  expect(() => panel({ formula: 'invest ~ size' }, rows)).toThrow(/size is collinear/);
});

test.each([...variants, ['differences', { estimator: 'firstDifference' }]])(
  'the model of %s gives the data back',
  (_, options) => {
    const { model } = panel(options, grunfeld).asModel();
    const compiled = compileModel(model.equations);
    const gaps = compiled.endogenous.flatMap((name) => [
      ...residuals(compiled, completeFrame(compiled, model.data), name, model.window),
    ]);
    expect(gaps.length).toBeGreaterThan(200);
    expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(1e-9);
  },
);
