import fc from 'fast-check';
import { Matrix, solve as solveLinear } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { withColumns } from '../../core/data/frame';
import { modelFromSource } from '../../core/model/build';
import { windowOf } from '../../core/model/frames';
import { compileModel } from '../../core/model/model';
import { residuals } from '../../core/model/residuals';
import { Simulator } from '../../core/model/solve/simulator';
import { solverOptions } from '../../core/model/solve/solve';
import { feedbackNodes, peel } from '../../core/model/structure';
import { createRandom } from '../../core/numeric/random';
import { generatedWorld } from './generated-world';
import { distance, fixture, klein, modelOn, openModel, refusalOf, solved } from './support';

const methods = ['auto', 'newton', 'gaussSeidel', 'stackedNewton'];
const shocked = (frame, name, change) => withColumns(frame, [[name, frame.columns.get(name).map(change)]]);

function largestResidual(document, frame) {
  const [model, window] = [compileModel(document.equations), windowOf(document)];
  const relative = (name) =>
    residuals(model, frame, name, window).map(
      (gap, i) => Math.abs(gap) / Math.max(1, Math.abs(frame.columns.get(name)[window.start + i])),
    );
  return Math.max(...model.endogenous.map((name) => Math.max(...relative(name))));
}

test('the structure has a prologue, blocks in causal order and an epilogue', () => {
  const { equations } = modelFromSource('E = C + E(-1)\nC = 0.5*C + M\nM = A\nA = B + P\nB = A/2\nP = G + E(-1)');
  expect(compileModel(equations).structure).toEqual({
    prologue: ['P'],
    core: ['A', 'B', 'M', 'C'],
    epilogue: ['E'],
    blocks: [['A', 'B'], ['C']],
  });
});

test('without its feedback nodes, any graph is recursive', () => {
  const graphs = fc.array(fc.uniqueArray(fc.nat(11), { maxLength: 4 }), { minLength: 12, maxLength: 12 });
  const isBroken = (inputs) =>
    peel(inputs, new Set(feedbackNodes(inputs))).length === 12 - feedbackNodes(inputs).length;
  fc.assert(fc.property(graphs, isBroken), { seed: 1 });
});

describe.each(methods)('%s', (method) => {
  test('gives Klein’s impact multiplier', async () => {
    const document = await klein();
    const [base, more] = [0, 1].map((by) =>
      solved(
        document,
        { method },
        shocked(document.data, 'GOV', (value) => value + by),
      ),
    );
    const [profits, wages] = [0.0173 + 0.1502, 0.4389];
    expect(more.of('GNP')[1] - base.of('GNP')[1]).toBeCloseTo(1 / (1 - profits * (1 - wages) - 0.8102 * wages), 8);
  });

  test('converges truly from zeros and on small values', () => {
    const { of } = solved(modelOn('P = 0.9*Q + 10\nQ = P\nR = 0.9*S + 0.0005\nS = R\nY = 0.5*Y + 3'), {
      method,
      maxIterations: 1000,
    });
    expect([of('P')[3], of('R')[3], of('Y')[3]]).toEqual([
      expect.closeTo(100, 6),
      expect.closeTo(0.005, 10),
      expect.closeTo(6, 8),
    ]);
  });

  test('solves a present value, with the data as its terminal condition', () => {
    const { of, log } = solved(modelOn('Y = B + 0.95*Y(+1)\nZ = LOG(Y)', { B: 1, Y: [NaN, NaN, NaN, 10] }), { method });
    expect(of('Y')[0]).toBeCloseTo(1 + 0.95 + 0.95 ** 2 + 10 * 0.95 ** 3, 9);
    expect(log.method).toBe(['newton', 'gaussSeidel'].includes(method) ? 'fairTaylor' : 'stackedNewton');
  });

  test('solves a forward-looking economy', () => {
    const document = openModel(fixture('forward-quarterly.pcim'));
    const { frame } = solved(
      document,
      { method, tolerance: 1e-9 },
      shocked(document.data, 'POLICY', (_, t) => (t === 12 ? 0.25 : 0)),
    );
    expect(distance(frame, document.data, ['GAP'])).toBeGreaterThan(0.01);
    expect(largestResidual(document, frame)).toBeLessThan(1e-8);
  });

  test('starts where the first guess is outside a function’s range', () => {
    const { of } = solved(modelOn('Y = 2 + LOG(X)\nX = Y'), { method });
    expect(of('Y')[0] - 2 - Math.log(of('Y')[0])).toBeCloseTo(0, 8);
  });

  test('refuses equations that contradict each other, and shows the iterations', () => {
    const { message, culprit } = refusalOf(() => solved(modelOn('X = Y + 1\nY = X'), { method }));
    expect(message).toMatch(/"Trial" cannot be solved in 2020: the solution did not converge.*[XY] moves? most/);
    expect(culprit.detail.variables[0].values.length).toBeGreaterThan(0);
  });
});

test('Newton solves any well-posed linear system, in one period and stacked', () => {
  const check = (seed, size, method) => {
    const random = createRandom(seed);
    const a = Array.from({ length: size }, () =>
      Array.from({ length: size }, () => (random.uniform() < 0.5 ? 2 * random.normal() : 0)),
    );
    const exact = solveLinear(Matrix.eye(size).sub(a), Matrix.ones(size, 1)).to1DArray();
    fc.pre(exact.every((value) => Math.abs(value) < 100));
    const source = a
      .map((row, i) => `X${i} = 1${row.map((weight, j) => (weight ? ` + ${weight}*X${j}` : '')).join('')}`)
      .join('\n');
    const { of } = solved(modelOn(source), { method });
    exact.forEach((value, i) => expect(of(`X${i}`)[3]).toBeCloseTo(value, 6));
  };
  fc.assert(fc.property(fc.nat(), fc.integer({ min: 2, max: 9 }), fc.constantFrom('newton', 'stackedNewton'), check), {
    seed: 1,
    numRuns: 60,
  });
});

test('damping rescues Gauss-Seidel, and only flagged equations are damped', () => {
  const settings = { method: 'gaussSeidel', damping: 0.3 };
  expect(solved(modelOn('<DAMP> X = 10 - 2*Y\nY = 3 + 1.5*X'), settings).of('X')[0]).toBeCloseTo(1, 8);
  expect(() => solved(modelOn('X = 10 - 2*Y\nY = 3 + 1.5*X'), settings)).toThrow(/did not converge/);
});

test('auto turns to another method when Newton is stuck, and says so', () => {
  const document = modelOn('X = MIN(X + 1, 40)');
  expect(() => solved(document, { method: 'newton' })).toThrow(/singular/);
  const { of, log } = solved(document);
  expect([of('X')[0], log.fallbacks[0]]).toEqual([40, { period: '2020', method: 'Gauss-Seidel' }]);
});

test.each(methods)('%s takes rounding noise as converged', (method) => {
  const document = modelOn('Y = C + 2E14/3\nC = 0.7*Y + GAP\nGAP = (Y - C - 2E14/3)/7');
  expect(solved(document, { method, tolerance: 1e-14 }).of('Y')[3] / (2e14 / 0.9)).toBeCloseTo(1, 11);
});

describe('a failure names its place and cause', () => {
  test.each([
    ['U = LOG(A)', /2022: the equation of U meets the logarithm of a negative number: LOG\(-1\)/],
    ['U = (A + 0)**0.5', /2022.*root of a negative number in the power \(-1\)\*\*0.5/],
    ['U = 1/(3 + 1/(A - 2))', /2021.*U meets a division by zero/],
    ['U = EXP(400*A)', /2021.*overflow: EXP\(800\)/],
    ['U = 1/EXP(400*A)', /2021.*overflow: EXP\(800\)/],
    ['U = MIN(1, 10**(200*A))', /2021.*overflow \(10 to the power 400\)/],
    ['U = 0.5*V + (GAP(-1) > 0)\nV = U', /2022: the equation of U reads GAP, which has no value in 2021/],
    ['U = A + EXPORTZ', /EXPORTZ, which the equation of U reads, is not in the data/],
    ['U = U(+1)/2 + SQRT(A)', /2022.*square root/],
  ])('%s', (source, message) =>
    expect(() => solved(modelOn(source, { A: [1, 2, -1, 1], GAP: [1, NaN, 1, 1] }))).toThrow(message),
  );

  test('a window that starts too early', () => {
    const document = { ...modelOn('Y = Y(-2)'), window: { start: 1, end: 3 } };
    expect(() => solved(document)).toThrow(/cannot start in 2021.*lag of 2.*earliest possible start is 2022/);
  });
});

test('a fixed variable takes its value, and unfixing it then changes nothing', () => {
  const series = { C: 50, C_D: [0, 1, 0.5, 0], C_X: [NaN, 70, 70, NaN], G: 30 };
  const document = modelOn('Y = C + G\n<STOC> DLOG(C) = 0.1*LOG(Y/80)', series);
  const fixed = solved(document);
  expect(fixed.of('C')[1]).toBeCloseTo(70, 9);
  expect(
    distance(
      solved(
        document,
        {},
        shocked(fixed.frame, 'C_D', () => 0),
      ).frame,
      fixed.frame,
      ['Y', 'C'],
    ),
  ).toBeLessThan(1e-9);
});

describe('a simulator', () => {
  const zedland = openModel(fixture('zedland.pcim'));
  const base = solved(zedland).frame;
  const simulator = (settings) =>
    new Simulator(compileModel(zedland.equations), base, zedland.window, solverOptions(zedland), settings);

  test('leaves a solution exactly as it is', () => {
    const again = solved(zedland, {}, base);
    expect(again.log.iterations).toBe(0);
    expect(again.frame.columns.get('ZEDNYGDPMKTPKN')).toBe(base.columns.get('ZEDNYGDPMKTPKN'));
  });

  test('gives the same bits whatever it solved before, from whichever period, and with fewer equations', () => {
    function gdp(used, oil, from) {
      used.reset();
      used.set('WLDOIL', 10, oil);
      used.solve(from);
      return used.series('ZEDNYGDPMKTPKN');
    }
    const used = simulator({ only: ['ZEDNYGDPMKTPKN'] });
    expect(gdp(used, 500, 10)).not.toEqual(gdp(used, 150, 10));
    expect(gdp(used, 150, 10)).toEqual(gdp(simulator(), 150));
    expect(used.series('ZEDGGDBTTOTLCN')).toEqual(base.columns.get('ZEDGGDBTTOTLCN'));
  });

  test('traces iterations', () => {
    const document = modelOn('Y = 0.5*Y + 8');
    const used = new Simulator(
      compileModel(document.equations),
      document.data,
      windowOf(document),
      solverOptions(document, { method: 'gaussSeidel' }),
    );
    expect(used.trace(['Y'], 2).variables[0].values.slice(0, 4)).toEqual([0, 8, 12, 14]);
  });
});

test('a large model, whose like equations share code, holds on each equation’s own code', () => {
  const { source, data } = generatedWorld(5, 3);
  const document = modelFromSource(source, { data });
  expect(largestResidual(document, solved(document).frame)).toBeLessThan(1e-9);
});

test('a block with too many feedback variables for a dense Jacobian', () => {
  const size = 450;
  const source = Array.from(
    { length: size },
    (_, i) => `X${i} = G + 0.3*X${i} + 0.2*SQRT(1 + X${(i + 1) % size}**2)`,
  ).join('\n');
  const document = modelOn(source, { G: [1, 2, 3] });
  const { frame, log } = solved(document, { method: 'newton' });
  expect(log.fallbacks).toEqual([]);
  expect(largestResidual(document, frame)).toBeLessThan(1e-10);
});
