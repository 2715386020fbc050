import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { withColumns } from '../../core/data/frame';
import { windowOf } from '../../core/model/frames';
import { compileModel } from '../../core/model/model';
import { programOf } from '../../core/model/solve/program';
import { Elimination } from '../../core/model/solve/stacked/elimination';
import { suitsElimination } from '../../core/model/solve/stacked/elimination-plan';
import { Simulator } from '../../core/model/solve/simulator';
import { solve, solverOptions } from '../../core/model/solve/solve';
import { createRandom } from '../../core/numeric/random';
import { modelOn, refusalOf, solved } from './support';

const partsOf = (document, settings, frame = document.data) => [
  compileModel(document.equations),
  frame,
  windowOf(document),
  solverOptions(document, settings),
];

/** A stable linear model with random lags, leads and loops, and an output that feeds nothing back. */
function randomModel(seed, size) {
  const random = createRandom(seed);
  const pick = (count) => Math.floor(random.uniform() * count);
  const term = () =>
    `${(0.4 * random.uniform() - 0.2).toFixed(3)}*X${pick(size)}(${[-3, -1, -1, 0, 0, 1, 2][pick(7)]})`;
  const lines = Array.from({ length: size }, (_, i) => `X${i} = ${[1, 2, 3, 4].map(term).join(' + ')}`);
  const source = `${lines.join('\n')} + E + 0.5*E(-2) + 0.1*X0(+1)\nOUT = 2*X${size - 1} - X0(-1) + F`;
  return modelOn(source, { E: 0, F: 0 }, 24);
}

const forRandomModels = (check) =>
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 12 }), fc.constantFrom('data', 'level'), (seed, size, terminal) => {
      const document = randomModel(seed, size);
      const simulator = new Simulator(...partsOf(document, { terminal }));
      const { start, end } = windowOf(document);
      const periods = Array.from({ length: end - start + 1 }, (_, i) => start + i);
      const pathOf = (read) => ['OUT', 'X0'].flatMap((name) => periods.map((t) => read(name, t)));
      const expectSolution = (path) =>
        expect(path).toEqual(pathOf((name, t) => expect.closeTo(simulator.get(name, t), 8)));
      check({ document, terminal, simulator, periods, pathOf, expectSolution });
    }),
    { seed: 1, numRuns: 25 },
  );

describe('on any linear model with leads', () => {
  test('elimination gives Fair-Taylor’s path, in one step', () =>
    forRandomModels(({ document, terminal, simulator, pathOf, expectSolution }) => {
      simulator.set('E', 9, 1);
      expect(simulator.solve().iterations).toBeLessThanOrEqual(terminal === 'data' ? 1 : 2);
      const frame = withColumns(document.data, [['E', simulator.series('E')]]);
      const repeated = solved(document, { method: 'newton', terminal }, frame);
      expectSolution(pathOf((name, t) => repeated.of(name)[t]));
    }));

  test('the response to news is the solution from its date on', () =>
    forRandomModels(({ simulator, pathOf, expectSolution }) => {
      const changes = [
        { name: 'E', t: 12, amount: 2 },
        { name: 'F', t: 8, amount: -1 },
      ];
      const path = pathOf(simulator.linearise().respond(changes, 7));
      for (const { name, t, amount } of changes) simulator.set(name, t, amount);
      simulator.solveFrom(7);
      expect(simulator.get('OUT', 6)).toBe(0);
      expectSolution(path);
    }));

  test('the linear rules give the extended path', () =>
    forRandomModels(({ simulator, periods, pathOf, expectSolution }) => {
      const shocks = periods.map((t) => [Math.sin(t), Math.cos(t)]);
      const path = pathOf(simulator.linearise().surprises(['E', 'F'])(shocks));
      periods.forEach((t, i) => {
        ['E', 'F'].forEach((name, k) => simulator.set(name, t, shocks[i][k]));
        simulator.solveFrom(t);
      });
      expectSolution(path);
    }));
});

test('the response of a nonlinear model without leads is its derivative', () => {
  const document = modelOn('<STOC> LOG(C) = 0.5*LOG(Y) + 0.2*LOG(C(-1))\nY = C + G', {
    G: 5,
    C: 3,
    C_D: [0, 0, 0, 1],
    C_X: 4,
  });
  const simulator = new Simulator(...partsOf(document, {}, solved(document).frame));
  const response = simulator.linearise().respond([{ name: 'G', t: 1, amount: 1 }]);
  const [up, down] = [1e-5, -1e-5].map((by) => {
    simulator.set('G', 1, 5 + by);
    simulator.solve();
    return simulator.series('Y');
  });
  for (const t of [1, 2, 3]) expect(response('Y', t)).toBeCloseTo((up[t] - down[t]) / 2e-5, 8);
});

test.each([
  ['growth', 'P = G + 0.6*P(+2)', { G: [1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8], P: 4 }],
  // The last period alone is singular, since it asks R to be zero and cannot move it.
  ['level', 'P = P(+1) - R(+1)\nR = -0.1*K(-1)\nK = 1.05*K(-1) - P + G', { G: new Array(9).fill(0) }],
])('the response under the terminal rule %s is the derivative of the solution', (terminal, source, series) => {
  const document = modelOn(source, series);
  const { frame } = solved(document, { terminal });
  const simulator = new Simulator(...partsOf(document, { terminal }, frame));
  const response = simulator.linearise().respond([{ name: 'G', t: 5, amount: 1 }]);
  const expected = [1, 4, 6].map((t) => expect.closeTo(response('P', t), 3));
  simulator.set('G', 5, series.G[5] + 1e-6);
  simulator.solve();
  expect([1, 4, 6].map((t) => 1e6 * (simulator.get('P', t) - frame.columns.get('P')[t]))).toEqual(expected);
});

test('growth from zero is refused', () => {
  const document = modelOn('Y = 0.5*X(+1)\nX = G', { G: [0, 0, 0, 1, 1] });
  expect(() => solved(document, { terminal: 'growth' })).toThrow(/"growth" cannot be used for X.*2022/);
});

test('a solve from a date gives the same bits whatever was solved before the reset', () => {
  const document = modelOn('R = MAX(0, 1 + Y)\nY = 0.4*Y(+1) + 0.3*Y(-1) - 0.3*(R - 1) + E', { E: 0 }, 20);
  const simulator = new Simulator(...partsOf(document, {}, solved(document).frame));
  const after = (shock) => {
    simulator.reset();
    simulator.set('E', 5, shock);
    simulator.solveFrom(5);
    return simulator.series('Y');
  };
  const first = after(0.3);
  expect(after(-9)[5]).toBeLessThan(-1);
  expect(after(0.3)).toEqual(first);
});

describe.each(['auto', 'newton', 'gaussSeidel'])('terminal rules under %s', (method) => {
  const dividend = Array.from({ length: 14 }, (_, t) => 1.02 ** t);
  const share = (guess) => modelOn('P = DIV + 0.9*P(+1)', { DIV: dividend, P: dividend.map(guess) });

  test('level and growth give their closed forms, and need no data after the end', () => {
    const document = share((value, t) => (t < 13 ? 12 * value : NaN));
    const level = solved(document, { method, terminal: 'level' }).of('P');
    expect(level.slice(12)).toEqual([0, 0].map(() => expect.closeTo(10 * dividend[12], 7)));
    expect(solved(document, { method, terminal: { 'P*': 'growth', P: 'level' } }).of('P')).toEqual(
      dividend.map((value) => expect.closeTo(value / (1 - 0.9 * 1.02), 7)),
    );
  });

  test('gap keeps the last difference from the parent, and a baseline takes the data', () => {
    const document = share(() => 20);
    const settings = { method, terminal: 'gap' };
    const parent = solve(...partsOf(document, settings)).frame;
    expect(parent.columns.get('P')[13]).toBe(20);
    const more = withColumns(parent, [['DIV', parent.columns.get('DIV').map((value) => value + 1)]]);
    const { frame } = solve(...partsOf(document, settings, more), { parent });
    expect([...frame.columns.get('P')]).toEqual([...parent.columns.get('P')].map((p) => expect.closeTo(p + 10, 7)));
  });
});

test('a rule that leaves the path open is named', () => {
  const document = modelOn('P = P(+1) + DIV', { DIV: [1, 1, 1, 0, 0], P: 3 });
  expect(refusalOf(() => solved(document, { method: 'stackedNewton', terminal: 'level' })).message).toMatch(
    /singular.*"level" for P/,
  );
});

describe('the horizon check', () => {
  function shortFor(length, lasting, settings, size = 1) {
    const document = modelOn('HOUSE = RENT + 0.9*HOUSE(+1)', { RENT: 10, HOUSE: 100 }, length);
    const rent = document.data.columns.get('RENT').map((value, t) => value + size * Number(lasting || t === 1));
    const frame = withColumns(document.data, [['RENT', rent]]);
    const [checked, plain] = [true, false].map((checkHorizon) =>
      solve(...partsOf(document, settings, frame), { checkHorizon }),
    );
    expect(checked.frame).toEqual(plain.frame);
    return checked.shortHorizon;
  }

  test('names a variable that a lasting change leaves far from its terminal value', () =>
    expect(shortFor(13, true)).toBe('HOUSE'));

  test('passes a long horizon, a passing shock, a rule that fits, a tiny change, and can be turned off', () =>
    expect([
      shortFor(120, true),
      shortFor(13, false),
      shortFor(13, true, { terminal: 'level' }),
      shortFor(13, true, {}, 1e-4),
      shortFor(13, true, { horizonCheck: false }),
    ]).toEqual(new Array(5).fill(undefined)));
});

test.each([
  ['few', 'X{i} = 0.25*X{i}(-1) + 0.25*X0 + G'],
  ['many', 'X{i} = 0.25*X{i}(-1) + 0.25*SQRT(X{j}(+1)*X{i}) + G'],
])('a large system with %s leads gives a small effect in full, under a terminal rule', (few, form) => {
  const [size, level] = [90, 6e7];
  const lines = Array.from({ length: size }, (_, i) => form.replaceAll('{i}', i).replace('{j}', (i + 1) % size));
  const names = lines.map((_, i) => `X${i}`);
  const total = `X0 = 0.25*X0(-1) + 0.25*SQRT(X1(+1)*(${names.join(' + ')})/${size}) + G`;
  const guess = Array.from({ length: 62 }, (_, t) => level * (t === 0 ? 1 : 1.1));
  const series = { ...Object.fromEntries(names.map((name) => [name, guess])), G: level / 2 };
  const document = modelOn([total, ...lines.slice(1)].join('\n'), series);
  expect(suitsElimination(programOf(compileModel(document.equations)).stacked(), 60)).toBe(few === 'few');
  const settings = { terminal: 'level', tolerance: 1e-7 };
  const base = solved(document, settings);
  const more = withColumns(base.frame, [['G', base.frame.columns.get('G').map((value) => value + 1)]]);
  const { of, log } = solved(document, settings, more);
  for (const t of [30, 60]) expect(of('X7')[t] - base.of('X7')[t]).toBeCloseTo(2, 2);
  expect([base.log.iterations < 10, log.iterations < 4, log.fallbacks]).toEqual([true, true, []]);
});

test.each(['data', 'growth'])('solves from one parent keep its factors, and give the same bits (%s)', (terminal) => {
  const document = modelOn('Y = 1 + 0.3*Y(+1)**0.9 + 0.3*Y(-1) + 0.1*Z*EXP(E)\nZ = 0.5*Y', { Y: 3, Z: 1, E: 0 }, 40);
  const parent = solve(...partsOf(document)).frame;
  const eliminate = vi.spyOn(Elimination.prototype, 'eliminate');
  onTestFinished(() => eliminate.mockRestore());
  function shocked(from, [at, size]) {
    const frame = withColumns(parent, [['E', parent.columns.get('E').with(at, size)]]);
    eliminate.mockClear();
    const { columns } = solve(...partsOf(document, { terminal }, frame), { parent: from }).frame;
    return { path: columns.get('Y'), periods: eliminate.mock.calls.length };
  }
  const shocks = [
    [3, 0.1],
    [3, 0.2],
    [3, 0.3],
    [20, 0.1],
    [38, 0.1],
    [3, 0.1],
    [3, 0.2],
  ];
  const alone = shocks.map((shock) => shocked({ ...parent }, shock));
  const inTurn = shocks.map((shock) => shocked(parent, shock));
  expect(inTurn.map(({ path }) => path)).toEqual(alone.map(({ path }) => path));
  expect(alone.map(({ periods }, i) => periods - inTurn[i].periods)).toEqual([0, 0, 35, 18, 0, 0, 35]);
});
