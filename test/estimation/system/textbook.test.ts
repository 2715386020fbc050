import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { dieboldMariano } from '../../../core/estimation/system/forecast/horizons';
import { systemSchema } from '../../../core/estimation/system/job';
import { presentSystem } from '../../../core/estimation/system/present/present';
import { systemToModel } from '../../../core/estimation/system/to-model';
import { readTable } from '../../../core/formats/read-table';
import { root } from '../../support/paths';
import { demand, estimated, identity, plain, run, wide } from './support';

const klein = await readTable(readFileSync(path.join(root, 'test/model/fixtures/klein1.csv')), 'klein.csv');
const wave = (length, speed) => Array.from({ length }, (_, t) => 10 + Math.sin(speed * t * t));
const near = (values, digits = 4) => values.map((value) => expect.closeTo(value, digits));

describe('lags in identities', () => {
  const modules = [
    estimated('CONS', 'PROF + LastProfit + Wages'),
    estimated('INV', 'PROF + LastProfit + KAP(-1)'),
    estimated('WP', 'GNP + LastGNP + TREND'),
    identity('LastProfit', 'PROF(-1)'),
    identity('LastGNP', 'GNP (-1)'),
    identity('Wages', 'WP + WG'),
    identity('GNP', 'CONS + INV + GOV'),
    identity('PROF', 'GNP - TAX - WP'),
    identity('KAP', 'KAP(-1) + INV'),
  ];

  test('give Klein’s model, with Greene’s least squares, and its forecast and model accumulate capital', async () => {
    const job = { ...plain, modules, forecast: { horizon: 3, fill: 'last' } };
    const result = await run(job, klein);
    expect(Object.keys(result.modules.INV.coefficients)).toEqual(['(Intercept)', 'PROF', 'LastProfit', 'L1.KAP']);
    expect(result.modules.INV.terms.map(({ estimate }) => estimate)).toEqual(near([10.1258, 0.4796, 0.333, -0.1118]));
    expect(result.blocks.flat()).not.toContain('KAP');
    const { KAP, INV } = result.forecast.central;
    expect([KAP[1942], KAP[1943]]).toEqual(near([result.data.KAP[1941] + INV[1942], KAP[1942] + INV[1943]], 8));
    const whole = systemSchema.parse({ ...demand, ...job });
    expect(systemToModel(whole, result).model.equations).toContain('KAP(-1) + INV');
    expect(presentSystem(result, whole).find(({ id }) => id === 'module.equation.KAP').text).toBe(
      'KAP = KAP(-1) + INV',
    );
  });

  const stock = { ...plain, modules: [identity('K', 'K(-1) + N'), identity('N', 'I - 0.1*K(-1)')] };

  test('need one starting value, which does not shorten the sample', async () => {
    const result = await run(stock, wide({ I: [5, 20, 21, 22], K: [100, NaN, NaN, NaN] }));
    expect(Object.values(result.data.K)).toEqual(near([100, 110, 120, 130], 10));
    expect(result.warnings).toEqual([]);
    await expect(run(stock, wide({ I: [5, 20] }))).rejects.toThrow(/K builds on its own past, so it needs a starting/);
  });

  test('leave observed values as they are, and say where those break the identity', async () => {
    const result = await run(stock, wide({ I: [5, 20, 21, 22], K: [100, 110, 200, NaN] }));
    expect(Object.values(result.data.K)).toEqual(near([100, 110, 200, 202], 10));
    expect(result.warnings).toEqual(['The data of K do not follow its identity, first in 1982.']);
  });
});

const data = wide({ x: wave(40, 1), z: wave(40, 2), y: wave(40, 3) });
const termsOf = async (module, options = {}) =>
  Object.keys((await run({ ...plain, ...options, modules: [module] }, data)).modules.y.coefficients).slice(1);

test('a regressor that enters only with lags never has its present value', async () => {
  expect(await termsOf(estimated('y', 'x + z(-2)'))).toEqual(['x', 'L2.z']);
  expect(await termsOf(estimated('y', 'x + z(-1)'), { form: 'ecm' })).toEqual(['L1.y', 'L1.x', 'L1.z', 'D.x']);
});

test('logs are chosen by regressor', async () => {
  expect(await termsOf(estimated('y', 'x + z'), { logs: 'both', inLogs: { z: false } })).toEqual(['ln.x', 'z']);
  expect(await termsOf(estimated('y', 'x + z', { inLogs: { z: true } }))).toEqual(['x', 'ln.z']);
  const { warnings } = await run({ ...plain, inLogs: { w: true }, modules: [estimated('y', 'x')] }, data);
  expect(warnings).toEqual([expect.stringMatching(/logs for w has no effect/)]);
});

test('a module’s sample dates are no filter: lags reach before them', async () => {
  const modules = [estimated('y', 'x(-1)', { end: '2010' })];
  const result = await run({ ...plain, start: '1990', modules, forecast: { horizon: 1, fill: 'last' } }, data);
  expect(result.modules.y).toMatchObject({ observations: 21, sample: { start: '1990', end: '2010' } });
  expect(result.forecast.start).toBe('2020');
});

describe('errors by horizon', () => {
  // From R's acf and pt, by Harvey, Leybourne and Newbold's formula. At 3 only Bartlett's weights give a variance.
  test.each([
    [1, -1.73483575345, 0.09896322861],
    [2, -6.722228001, 2.004736692e-6],
    [3, -4.0403372892872, 0.0006987522614],
  ])('Diebold-Mariano at %i', (horizon, statistic, pValue) => {
    const periods = Array.from({ length: 20 }, (_, t) => t + 1);
    const theirs = periods.map((t) => 1.3 * Math.cos(2 * t) + 0.2);
    expect(Object.values(dieboldMariano(periods.map(Math.sin), theirs, horizon))).toEqual(near([statistic, pValue], 7));
  });

  test('a drift knows only the data up to each origin, and beats the mean of a growing series', async () => {
    const y = wave(30, 1).map((value, t) => 1.05 ** t * (1 + value / 1000));
    const job = { ...plain, modules: [estimated('y')], evaluation: { fill: ['last'] } };
    const result = await run(job, wide({ y }));
    const [, second] = result.evaluation.last.byHorizon.y;
    const errors = y.slice(14, -2).map((last, i) => last * (last / y[0]) ** (2 / (14 + i)) - y[16 + i]);
    expect(second).toMatchObject({ horizon: 2, forecasts: 14 });
    expect(second.drift.rmsfe).toBeCloseTo(Math.hypot(...errors) / Math.sqrt(14), 10);
    expect(second.autoregression.rmsfe).toBeLessThan(0.01);
    const table = presentSystem(result, systemSchema.parse({ ...demand, ...job })).find(({ id }) =>
      /horizons/.test(id),
    );
    expect(table.rows[0].cells[4].tone).toBe('bad');
  });
});
