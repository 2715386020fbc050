import { describe, expect, test } from 'vitest';
import { stepKinds } from '../../core/scenario/steps/list';
import { expectClose, keynes, levelsAfter, simulate } from './toy';

describe('a calculation', () => {
  const data = { A: [1, 2, 3, 4, 5, 6], B: [NaN, 1, 1, 1, 1, 1], G: 1 };
  const calculated = async (calculate) => (await levelsAfter('Y = A + B', data, [{ calculate }], { start: '2021' })).A;

  test.each([
    ['A = 2*A', [2, 4, 6, 8, 10, 12]],
    ['A = 2*A(-1)', [1, 2, 4, 8, 16, 32]],
    ['A = A(+1)', [2, 3, 4, 5, 6, 6]],
    ['A = A*B', [null, 2, 3, 4, 5, 6]],
    ['# in causal order\n<2022 2023>\nA = NEW + 1\nNEW = 10*G', [1, 2, 11, 11, 5, 6]],
    ['<2021> A = 0.5*X + G\nX = A', [1, 2, 3, 4, 5, 6]],
    ['<2023 -1> A = A(+1)', [1, 2, 3, 5, 6, 6]],
    ['<2024 2025> DIFF(A) = 10', [1, 2, 3, 4, 14, 24]],
  ])('%s', async (text, expected) => expectClose(await calculated(text), expected));

  test('with an open end may fail after the solved periods, where nothing reads it', async () => {
    const divided = (time) =>
      levelsAfter('Y = A', { A: 1, B: [1, 2, 2, 2, 0, 0] }, [{ calculate: `${time} A = 4/B` }], { end: '2023' });
    expectClose((await divided('<2021 -1>')).A, [1, 2, 2, 2, null, null]);
    await expect(divided('<2021 2025>')).rejects.toThrow(/2024/);
  });

  test.each([
    ['<2023> A = LOG(-G)', /step 1.*2023/i],
    ['A = NOWHERE', /NOWHERE/],
    ['A = B(-1)', /step 1.*reads B.*2020/],
    ['<2020 2021> A = A(-1)', /lag of 1/],
    ['<2021> A = 1\n<2022> B = 1', /only one/],
  ])('refuses %s', (text, message) => expect(calculated(text)).rejects.toThrow(message));
});

describe('fixing', () => {
  const fixed = [{ fix: 'c', start: '2022', end: '2023' }, { update: '<2022 2023> C_X + 10' }];

  test('holds a variable, and unfixing alone keeps its path', async () => {
    const { outputs } = await simulate(
      keynes,
      { G: 20 },
      {
        scenarios: [
          { name: 'held', steps: fixed },
          { name: 'free', parent: 'held', steps: [{ unfix: '*' }] },
        ],
        outputs: {
          free: { type: 'table', variables: 'Y C_A', datatype: 'level' },
          which: { type: 'fixed', scenario: 'held' },
          what: { type: 'assumptions', scenario: 'held' },
        },
      },
    );
    expectClose(outputs.free.Y, [100, 100, 110, 110, 100, 100], 5);
    expectClose(outputs.free.C_A, [0, 0, 4, 4, 0, 0], 5);
    expect(outputs.which).toEqual({ C: ['2022', '2023'] });
    expect(outputs.what).toMatchObject({ C: { role: 'fixed', periods: '2022–2023', period: '2023' } });
  });

  test('an update without effect is pointed out, and no other', async () => {
    const warningsOf = async (steps) => (await levelsAfter(keynes, { G: 20 }, steps, { start: '2021' })).warnings;
    expect(await warningsOf([{ update: '<2022> C + 1' }])).toEqual([expect.stringMatching(/C has no effect in 2022/)]);
    expect(await warningsOf([{ update: '<2022> C_X = 1' }])).toEqual([expect.stringMatching(/C_D is 0/)]);
    expect(await warningsOf([...fixed, { update: '<2020> Y = 1\n<2025> C_X = 80\nC_D = 1' }])).toEqual([]);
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

  test('an identity is refused', () =>
    expect(levelsAfter(keynes, { G: 20 }, [{ fix: 'Y' }])).rejects.toThrow(/Y cannot be fixed/));
});

describe('seeking a goal', () => {
  test('finds the amounts, and the last one stays', async () => {
    const { G, Y } = await levelsAfter(keynes, { G: 20 }, [
      { seek: { y: { 2022: 105, 2023: 110 } }, instruments: ['g'] },
    ]);
    expectClose(G, [20, 20, 22, 24, 24, 24], 4);
    expectClose(Y, [100, 100, 105, 110, 110, 110], 4);
  });

  test.each([
    [{ seek: { G: { 2022: 1 } }, instruments: ['G'] }, 'The target “Spending” (G) is exogenous'],
    [{ seek: { Y: { 2022: 1 } }, instruments: ['Y'] }, 'The instrument “Output” (Y) has an equation'],
    [{ seek: { Y: { 2022: 1 } }, instruments: ['T'] }, 'the target of “Output” (Y) in 2022 with T did not converge'],
  ])('names variables by their descriptions when it refuses %j', async (step, words) => {
    const descriptions = new Map(Object.entries({ Y: 'Output', G: 'Spending' }));
    const job = { scenarios: [{ name: 'goal', steps: [step] }] };
    await expect(simulate('Y = G\nR = T', { G: 20, T: 1 }, job, { descriptions })).rejects.toThrow(words);
  });

  test('leaves the periods before its first target exactly as they were', async () => {
    const { outputs } = await simulate(
      keynes,
      { G: 20 },
      {
        solver: { method: 'gaussSeidel', tolerance: 1e-4 },
        scenarios: [{ name: 'goal', steps: [{ seek: { Y: { 2023: 110 } }, instruments: ['G'] }] }],
        outputs: { moved: { type: 'table', variables: 'Y', datatype: 'diflevel', end: '2022' } },
      },
    );
    expect(Object.values(outputs.moved.Y)).toEqual([0, 0, 0]);
  });

  test('takes targets as per cent from the path, and weighted instruments', async () => {
    const step = { seek: { Y: { 2021: 30 } }, datatype: 'difpctlevel', instruments: [{ A: 1, B: 2 }], persist: false };
    const { A, B } = await levelsAfter('Y = A + B', { A: 5, B: 5 }, [step]);
    expectClose(A, [5, 6, 5, 5, 5, 5], 5);
    expectClose(B, [5, 7, 5, 5, 5, 5], 5);
  });

  test('does not depend on units, and backs out of a logarithm’s domain', async () => {
    const { A } = await levelsAfter('Y = LOG(A)', { A: 1e12 }, [
      { seek: { Y: { 2025: 20 } }, instruments: ['A'], tolerance: 1e-10 },
    ]);
    expect(A[5] / Math.exp(20)).toBeCloseTo(1, 7);
  });

  test.each([
    ['Y = MAX(G - 30, 0)', 5, 35],
    ['Y = MAX(-1000 - G, 0)', 0.5, -1000.5],
    ['Y = EXP(G/10)', 1e12, 10 * Math.log(1e12)],
  ])('a goal is sought across the flat stretch of %s', async (equation, target, instrument) => {
    const { G } = await levelsAfter(equation, { G: 23 }, [{ seek: { Y: { 2021: target } }, instruments: ['G'] }]);
    expect(G[1]).toBeCloseTo(instrument, 4);
  });

  test('hits every target of a model with leads', async () => {
    const step = { seek: { P: { 2021: 3, 2022: 5 } }, instruments: ['DIV'], persist: false };
    const { P, DIV } = await levelsAfter('P = DIV + 0.5*P(+1)', { P: 2, DIV: 1 }, [step]);
    expectClose(P, [2.5, 3, 5, 2, 2, 2], 5);
    expectClose(DIV, [1, 0.5, 4, 1, 1, 1], 5);
  });

  test('acts with a delay, and says when one is needed', async () => {
    const seek = (delay) =>
      levelsAfter('Y = 2*A(-1)', { A: 1 }, [{ seek: { Y: { 2023: 8 } }, instruments: ['A'], delay }]);
    expectClose((await seek(1)).A, [1, 1, 4, 4, 4, 4], 5);
    await expect(seek(0)).rejects.toThrow(/Y in 2023.*delay/);
  });

  test.each([
    [{ seek: { Y: { 2021: -1 } }, instruments: ['A'] }, /"test", step 1.*Y in 2021.*converge/],
    [{ seek: { Y: { 2021: 1 } }, instruments: [] }, /1 target and 0 instruments/],
    [{ seek: { A: { 2021: 1 } }, instruments: ['A'] }, /A is exogenous/],
    [{ seek: { Y: { 2021: 1 } }, instruments: ['Y'] }, /Y has an equation/],
  ])('refuses %j', (step, message) => expect(levelsAfter('Y = A*A', { A: 2 }, [step])).rejects.toThrow(message));
});

describe('a scenario', () => {
  test('is solved early enough for the lead of an exogenous variable', async () => {
    expectClose((await levelsAfter('Y = A(+1)', { A: 1 }, [{ update: '<2023> A = 2' }])).Y, [1, 1, 2, 1, 1, 0]);
  });

  test('on the unsolved data is solved from the start', async () => {
    const scenarios = [{ name: 'late', parent: 'data', steps: [{ update: '<2025> G + 4' }] }];
    expectClose((await levelsAfter(keynes, { G: 20 }, [], { scenarios })).Y, [100, 100, 100, 100, 100, 110], 5);
  });

  test.each([
    [[{ name: 'a' }, { name: 'a' }], /"a" is already used/],
    [[{ name: 'a', parent: 'b' }, { name: 'b' }], /before its children/],
  ])('is refused for its name or parent', (scenarios, message) =>
    expect(simulate(keynes, { G: 20 }, { scenarios })).rejects.toThrow(message),
  );
});

test('a new step that takes a span starts with the forecast, and so leaves history alone', () => {
  const spanned = stepKinds.filter(({ key }) => ['fix', 'unfix', 'optimise', 'calculate', 'seek'].includes(key));
  expect(spanned).toHaveLength(5);
  for (const { blank } of spanned) expect(JSON.stringify(blank(['2023', '2024']))).toContain('2023');
});
