import { expect, test } from 'vitest';
import { readModel, writePcim } from '../../core/model/formats/model-file';
import { printPcim } from '../../core/model/formats/pcim';
import { modelNames } from '../../core/estimation/linking/names';
import { modelOn, solved } from '../model/support';
import { expectClose, levelsAfter, simulate } from './toy';

test('a variable that is named like a function can be lagged, saved and read again', () => {
  const document = modelOn('Y = DIFF(EXP) + @LAG(ERF, -1)', { EXP: [1, 3, 7, 15], ERF: [0, 0, 10, 20] });
  expect(solved(document).of('Y')).toEqual([0, 12, 24, 0]);
  expect(solved(readModel(writePcim(document), 'm.pcim')).of('Y')).toEqual([0, 12, 24, 0]);
  expect(JSON.parse(printPcim(document)).frml).toBe('FRML <> Y = EXP_ - EXP_(-1) + ERF_(+1) $');
  expect(modelNames([{ key: 'exp', name: 'exp', explained: true }]).get('exp')).toBe('EXP');
});

test('a refusal keeps a one-letter name in upper case', () => {
  expect(() => modelOn('A*A = 1')).toThrow('line 1: A occurs');
  expect(() => modelOn('Q(-1) = 1')).toThrow('line 1: Q must');
  expect(() => modelOn('Q = (A)(-1)')).toThrow('line 1: a lag');
});

test('@IDENTITY may stand on either side of the flags', () => {
  expect(modelOn('@IDENTITY <Z> Y = 1').equations).toBe(modelOn('<Z> @IDENTITY Y = 1').equations);
});

test('a pattern on descriptions leaves out variables that have none', async () => {
  const { outputs } = await simulate(
    'GDP = Y',
    { Y: 1 },
    { outputs: { found: { type: 'variables', variables: '!*GDP*' } } },
    { descriptions: new Map([['Y', 'Real GDP']]) },
  );
  expect(outputs.found.names).toEqual(['Y']);
});

test.each(['auto', 'gaussSeidel', 'newton', 'stackedNewton'])('%s starts from zeros outside a domain', (method) => {
  const { of } = solved(modelOn('Q = SQRT(R - 8)\nR = Q + 10', { G: 0 }), { method });
  expectClose(of('R'), [12, 12, 12, 12]);
});

test.each([
  ['<STOC,J,JR> Y = G', { G: 20, Y_J: 2, Y_JR: 0.5 }, 7],
  ['<STOC> DLOG(Y) = G', { G: 0.1, Y: -5 }, -7],
])('unfixing alone keeps the path of %s', async (equation, series, value) => {
  const { outputs } = await simulate(equation, series, {
    start: '2022',
    scenarios: [
      { name: 'fixed', steps: [{ fix: 'Y' }, { update: `Y_X = ${value}` }] },
      { name: 'free', parent: 'fixed', steps: [{ unfix: 'Y' }] },
    ],
    outputs: { levels: { type: 'table', variables: 'Y', datatype: 'level' } },
  });
  expectClose(outputs.levels.Y, [value, value, value, value]);
});

test('a fix value that is written outside the window gets its warning', async () => {
  const { warnings } = await levelsAfter('<STOC> Y = G', { G: 1 }, [{ update: '<2025> Y_X = 2' }], { end: '2023' });
  expect(warnings).toEqual([expect.stringMatching(/Y_X has no effect in 2025/)]);
});

test.each([
  ['Y = MAX(G - 30, 0)', 5, 35],
  ['Y = MAX(-1000 - G, 0)', 0.5, -1000.5],
  ['Y = EXP(G/10)', 1e12, 10 * Math.log(1e12)],
])('a goal is sought across the flat stretch of %s', async (equation, target, instrument) => {
  const { G } = await levelsAfter(equation, { G: 23 }, [{ seek: { Y: { 2021: target } }, instruments: ['G'] }]);
  expect(G[1]).toBeCloseTo(instrument, 4);
});

test('bands are refused for any lead', async () => {
  const outputs = { fan: { type: 'bands', variables: 'Y', shocks: { normal: { E: 1 } } } };
  await expect(simulate('Y = G(+1) + E', { G: 1, E: 0 }, { outputs })).rejects.toThrow(/leads.*G/);
});
