import { describe, expect, test } from 'vitest';
import { withColumns } from '../../core/data/frame';
import { readModel, writePcim } from '../../core/formats/model-file';
import { windowOf } from '../../core/model/frames';
import { compileModel } from '../../core/model/model';
import { equationFunction, residuals } from '../../core/model/residuals';
import { modelOn, solved } from './support';

const methods = ['auto', 'newton', 'gaussSeidel', 'stackedNewton'];
const changed = (frame, name, change) => withColumns(frame, [[name, frame.columns.get(name).map(change)]]);

describe.each(methods)('at the default tolerance, %s', (method) => {
  const settings = { method, tolerance: 1e-7 };

  test.each([
    ['C = 0.75*Y', 6e7, 4],
    ['C = 0.75*Y', 6e11, 4],
    ['C = 0.75*Y**0.5*(4*G(-1))**0.5', 6e9, 1 / (1 - 0.375)],
    ['C = 0.5*Y + 0.25*Y(+1)', 6e7, 2],
  ])('gives one more unit its full multiplier with %s at a level of %d', (consumption, level, multiplier) => {
    // The first guess is poor, so the baseline must be exact as well.
    const guess = [level, 0.9 * level, 1.2 * level, level];
    const document = modelOn(`Y = C + G\n${consumption}`, { G: level / 4, Y: guess, C: 0.7 * level });
    const base = solved(document, settings);
    const more = solved(
      document,
      settings,
      changed(base.frame, 'G', (value, t) => value + Number(t === 1)),
    );
    expect((more.of('Y')[1] - base.of('Y')[1]) / multiplier).toBeCloseTo(1, 2);
  });

  test.each([
    ['P = P + 0.2*(EXCESS + 40 - 40)\nEXCESS = 80*P**-0.6', 2],
    ['P = P + 0.2*EXCESS\nEXCESS = 80*P**-0.6', 1e6],
    ['P = P*EXP(0.5*EXCESS)\nEXCESS = 1/P', 2],
    ['P = P + EXCESS\nEXCESS = 50*EXP(-P)', 2],
    ['P = P + EXCESS\nEXCESS = 100/P**3', 2],
    ['P: 40 = 40 + 80/P**3', 2],
    ['P: 40 = 40 + EXP(-P)', 2],
    ['P: EXCESS = 0\nEXCESS = 80*P**-0.6', 2],
    ['P: 40 + EXCESS = 40\nEXCESS = 80/P', 2],
    ['P = P + EXCESS\nEXCESS = 1/P + 0*P(+1)', 2],
  ])('refuses a price that runs away: %s from %d', (source, P) =>
    expect(() => solved(modelOn(source, { P }), settings)).toThrow(/not converge.*\bP\b/),
  );

  test.each([
    ['S = LOGIT_INVERSE(0.5*LOGIT(S) + 0.3)', 0.6],
    ['S = LOGIT_INVERSE(0.5*LOGIT(B) + 0.3)\nB = S', 0.6],
    ['LOG(S/(1 - S)) = 0.4', 0.4],
    ['LOG(S) - LOG(1 - S) = -7', -7],
  ])('finds a share without a first guess: %s', (source, logOdds) =>
    expect(solved(modelOn(source), settings).of('S')[2]).toBeCloseTo(1 / (1 + Math.exp(-logOdds)), 9),
  );

  test('gives a small lasting change its full present value', () => {
    const document = modelOn('P = RENT + 0.9*P(+1)', { RENT: 6e6, P: 6e7 }, 30);
    const more = solved(
      document,
      settings,
      changed(document.data, 'RENT', (value) => value + 1),
    );
    expect(more.of('P')[0] - 6e7).toBeCloseTo(10 * (1 - 0.9 ** 29), 3);
  });

  test('leaves the solution of a steep implicit equation as it is', () => {
    const document = modelOn('P: 1E9*(P**3 + P) = 1E9*G', { G: [3, 5, 7, 11], P: 1 });
    const { frame } = solved(document, settings);
    const again = solved(document, settings, frame);
    expect([again.frame, again.log.fallbacks]).toEqual([frame, []]);
  });

  test('leaves a share of zero at zero', () => {
    const document = modelOn('DIFF(LOGIT(S)) = 0.1*Y\nY = 5 + 0.5*Y + S', { S: 0 });
    expect(solved(document, settings).of('S')).toEqual([0, 0, 0, 0]);
  });

  test.each([
    ['P: D = S\nD = 90*P**-1.5\nS = 10*SQRT(P)', 3],
    ['P*EXP(P) = 2*EXP(2)', 2],
    ['P: 1E-14*(P**3 + P) = 1E-13', 2],
    ['P: 1E14*(P**3 + P) = 1E15', 2],
    ['P: EXP(-P) = 1E-20', 20 * Math.LN10],
    ['P: 7 = P + LOG(P - 6)', 7],
    ['P: P**3 + P = 10 + 0*P(+1)', 2],
  ])('solves the implicit equation %s', (source, root) =>
    expect(solved(modelOn(source), settings).of('P')[1]).toBeCloseTo(root, 8),
  );
});

describe('an implicit equation', () => {
  const document = modelOn('<STOC> W: W*W = COST', {
    COST: 4,
    W: [1, -1, 1, 1],
    W_A: [0, 0, 5, 0],
    W_D: [0, 0, 0, 1],
    W_X: 5,
  });
  const model = compileModel(document.equations);

  test('takes the root near its first guess, an add factor and a fix', () => {
    const { of } = solved(document);
    expect(of('W')).toEqual([2, -2, 3, 5].map((root) => expect.closeTo(root, 10)));
    expect(of('W_A')).toEqual([0, 0, 5, 21]);
  });

  test('has left less right as its residual', () =>
    expect([...residuals(model, document.data, 'W', windowOf(document))]).toEqual([-3, -3, -8, -4]));

  test('is read back from a file, also as ModelFlow holds it', () => {
    expect(document.equations).toContain('FRML <STOC,IMPLICIT> W = (W - (W*W - (COST + W_A)))*(1 - W_D)');
    const reopened = readModel(writePcim({ ...document, source: undefined, written: new Map() }), 'saved.pcim');
    expect(solved(reopened).of('W')).toEqual(solved(document).of('W'));
  });

  test('is refused where its variable cannot move it, and in attribution', () => {
    expect(() => solved(modelOn('P: D = S\nD = 5\nS = 2*P(-1)'))).toThrow(/P cannot move.*same period/);
    expect(() => equationFunction(model, 'W')).toThrow(/implicit/);
  });
});

test('a scenario starts each period from its parent, moved as much as it was the period before', () => {
  const document = modelOn('Y = 0.5*Y + G', { G: [1, 2, 3, 4] });
  const more = changed(solved(document).frame, 'G', (value) => 1.25 * value);
  expect(solved(document, { tolerance: 1e-7 }, more).log.iterationsByPeriod.slice(1)).toEqual([0, 0, 0]);
});
