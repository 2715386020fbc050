import { expect, test } from 'vitest';
import { expectClose, keynes, simulate } from './toy';

const flat = (value, length = 6) => Array(length).fill(value);
const series = { Y: flat(100), C: flat(80), G: flat(20), IDLE: flat(1) };
const path = (variables) => ({ type: 'table', variables, datatype: 'level', start: '2021', end: '2025' });

const best = (step, outputs = {}, equations = keynes) =>
  simulate(equations, series, {
    start: '2021',
    end: '2025',
    scenarios: [{ name: 'best', steps: [{ instruments: ['G'], ...step }] }],
    outputs: { path: path('G Y C'), loss: { type: 'loss' }, ...outputs },
  });

// Y = 50 + 2.5·G, so (Y − 110)² + w·(G − 20)² is least at G = 20 + 25/(6.25 + w).
const tradeOff = (weight) => [
  { variable: 'Y', target: 110 },
  { variable: 'G', target: 20, weight },
];

test('two aims are weighed against each other, and the loss is given by its parts', async () => {
  const { outputs, blocks } = await best({ optimise: tradeOff(6.25) });
  expectClose(outputs.path.G, flat(22, 5), 6);
  expectClose([outputs.loss.before, outputs.loss.total, ...outputs.loss.targets], [500, 250, 125, 125], 5);
  expect(blocks.find(({ id }) => id === 'loss').foot).toContain('for this model and these weights');
});

test('a limit binds only where it must, and the last amount stays', async () => {
  const { outputs, blocks } = await best({
    optimise: [{ variable: 'Y', datatype: 'difpctlevel', target: { 2021: 5, 2022: 20, 2023: -10 } }],
    instruments: [{ move: 'G', end: '2023', max: 24, min: 10 }],
  });
  expectClose(outputs.path.G, [22, 24, 16, 16, 16], 6);
  expect(outputs.loss).toMatchObject({ atMax: [['2022']], atMin: [[]] });
  expect(blocks.find(({ id }) => id === 'loss').foot).toContain('G is at its upper limit in 2022.');
});

test('a weight on changes counts from the period before, and the discount favours the present', async () => {
  // (2.5a − 10)² + 6.25a² in the first period alone.
  const { outputs } = await best({
    optimise: [{ variable: 'Y', target: 110 }],
    instruments: [{ move: 'G', changeWeight: 6.25 }],
    discount: 1e-7,
  });
  expect(outputs.path.G[2021]).toBeCloseTo(22, 5);
});

test('a behavioural variable is fixed over its span, and follows its equation after it', async () => {
  const { outputs } = await best({
    optimise: [{ variable: 'Y', target: 110 }],
    instruments: [{ move: 'C', end: '2022' }],
  });
  expectClose(outputs.path.C, [90, 90, 80, 80, 80], 6);
});

test('a nonlinear model is followed to its minimum, past trials that have no solution', async () => {
  const { outputs } = await best({ optimise: [{ variable: 'Y', target: -1 }] }, {}, 'Y = LOG(G)\nC = Y');
  expectClose(outputs.path.G, flat(Math.exp(-1), 5), 5);
});

test('sweeping a weight draws the frontier', async () => {
  const sweep = { type: 'sweep', variables: 'Y', line: 2, from: 0, to: 12.5, points: 3 };
  const { outputs, blocks } = await best({ optimise: tradeOff(1) }, { sweep });
  expectClose(outputs.sweep.frontier[0].misses, [4, 2, 4 / 3], 5);
  expectClose(outputs.sweep.frontier[1].misses, [0, 5, 20 / 3], 5);
  expect(blocks.map(({ id }) => id)).toContain('sweep-frontier');
});

test('under commitment, the answer to a cost shock is the textbook one', async () => {
  // Clarida, Galí and Gertler (1999): x(t) − x(t−1) = −(κ/λ)·π(t), from x = 0.
  const zeros = flat(0, 60);
  const { outputs } = await simulate(
    'PI = 0.99*PI(+1) + 0.1*X + COST',
    { PI: zeros, X: zeros, COST: zeros },
    {
      start: '2021',
      end: '2075',
      scenarios: [
        {
          name: 'best',
          steps: [
            { update: '<2022> COST = 1', known: '2022' },
            {
              optimise: [{ variable: 'PI' }, { variable: 'X', weight: 0.25 }],
              instruments: ['X'],
              discount: 0.99,
              known: '2022',
            },
          ],
        },
      ],
      outputs: { path: path('PI X') },
    },
  );
  const [gap, inflation] = [outputs.path.X, outputs.path.PI].map(Object.values);
  expect([gap[0], inflation[0]]).toEqual([0, 0]);
  expect(inflation[1]).toBeGreaterThan(0.5);
  for (let t = 1; t < 5; t++) expect(gap[t] - gap[t - 1]).toBeCloseTo(-0.4 * inflation[t], 6);
});

test.each([
  [{ instruments: ['IDLE'] }, /IDLE moves no target/],
  [{ instruments: ['Y'] }, /Y is endogenous and not fixable/],
  [{ instruments: ['G', { move: { G: 2 } }] }, /G is given twice/],
  [{ instruments: [{ move: 'G', min: 2, max: 1 }] }, /G has its min, 2, above its max, 1/],
  [{ instruments: [{ move: 'G', start: '2020' }] }, /G reaches 2020, outside the solved periods/],
  [{ optimise: [{ variable: 'Y', weight: -1 }] }, /Y has a negative weight/],
  [{ optimise: [{ variable: 'C_A', datatype: 'growth' }] }, /C_A is undefined in 2021/],
  [{ discount: 1.1 }, /discount is 1.1/],
])('a best policy is refused: %j', (step, message) =>
  expect(best({ optimise: tradeOff(1), ...step }, {}, `${keynes}\nOTHER = IDLE`)).rejects.toThrow(message),
);

test('changes may count in per cent of the instrument’s path', async () => {
  // One unit of G is 5%, so this is (2.5a − 10)² + 0.25·(5a)² in the first period alone.
  const { outputs } = await best({
    optimise: [{ variable: 'Y', target: 110 }],
    instruments: [{ move: 'G', changeWeight: 0.25, relative: true }],
    discount: 1e-7,
  });
  expect(outputs.path.G[2021]).toBeCloseTo(22, 4);
});
