import { expect, test } from 'vitest';
import { readModel, writePcim } from '../../core/formats/model-file';
import { printPcim } from '../../core/formats/modelflow/pcim';
import { modelNames } from '../../core/estimation/linking/names';
import { modelOn, solved } from './support';
import { expectClose, simulate } from '../scenario/toy';

test('a variable that is named like a function can be lagged, saved and read again', () => {
  const document = modelOn('Y = DIFF(EXP) + @LAG(ERF, -1)', { EXP: [1, 3, 7, 15], ERF: [0, 0, 10, 20] });
  expect(solved(document).of('Y')).toEqual([0, 12, 24, 0]);
  expect(solved(readModel(writePcim(document), 'm.pcim')).of('Y')).toEqual([0, 12, 24, 0]);
  expect(JSON.parse(printPcim(document)).frml).toBe('FRML <> Y = EXP_ - EXP_(-1) + ERF_(+1) $');
  expect(modelNames([{ key: 'exp', name: 'exp', explained: true }]).get('exp')).toBe('EXP');
});

test('a refusal keeps a one-letter name in upper case', () => {
  expect(() => modelOn('A(-1) = 1')).toThrow('line 1: A must');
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
