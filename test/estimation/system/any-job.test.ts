import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Refusal } from '../../../core/common/refusal';
import { system } from '../../../core/estimation/system/kind';
import { noise } from '../search/support';
import { demand, estimated, identity, run, wide } from './support';

const shapes = {
  noise: (shocks) => shocks,
  growth: (shocks) => shocks.map((shock, t) => 100 * 1.01 ** t + shock),
  constant: (shocks) => shocks.map(() => 3),
  dummy: (shocks) => shocks.map((_, t) => Number(t > 8)),
};
const series = fc.record({
  shape: fc.constantFrom('growth', 'growth', 'growth', ...Object.keys(shapes)),
  late: fc.nat(3),
  early: fc.nat(3),
});
const fill = fc.constantFrom('ar', 'last', 'arima', 'ets');
const options = fc.record({
  modules: fc.constantFrom(
    [estimated('a')],
    [estimated('a', 'b + c')],
    [identity('d', 'a / c'), estimated('a', 'b'), estimated('b', 'c')],
    [estimated('a', 'd'), identity('d', 'a + b'), estimated('c', 'd')],
    [identity('d', '2 * a - b'), identity('e', '7')],
  ),
  commonSample: fc.boolean(),
  form: fc.constantFrom('ardl', 'ecm'),
  logs: fc.constantFrom('both', 'x', 'y', 'none'),
  maxAr: fc.nat(2),
  maxDl: fc.nat(2),
  saturation: fc.constantFrom({}, null, { indicators: ['step', 'trend'], stepsFirst: true }),
  reduction: fc.constantFrom({}, null),
  forecast: fc.record({
    fill,
    horizon: fc.constantFrom(1, 5),
    draws: fc.constant(3),
    bandMethod: fc.constantFrom('osem', 'recursive'),
  }),
  evaluation: fc.constantFrom(undefined, undefined, { sampleShare: 0.95, fill: ['last'], draws: 2 }),
  sensitivity: fc.constantFrom(undefined, {}),
});

test('any job on any data is refused in words, or gives a finite forecast, blocks and a model', async () => {
  let answered = 0;
  const data = fc.tuple(
    fc.constantFrom(48, 48, 25, 9, 7),
    fc.constantFrom('annual', 'quarterly', 'monthly'),
    fc.tuple(series, series, series),
  );
  const property = fc.asyncProperty(options, data, async (changes, [length, frequency, described]) => {
    const [a, b, c] = described.map(({ shape, late, early }, stream) =>
      shapes[shape]([...noise(length, 1, stream)]).map((value, t) => (t < late || t >= length - early ? NaN : value)),
    );
    const result = await run({ ...changes, saveModel: 'model.pcim' }, wide({ a, b, c }, frequency)).catch((error) => {
      if (!(error instanceof Refusal)) throw error;
      expect(error.message).not.toMatch(/(?<!or )undefined|NaN/);
    });
    if (!result) return;
    answered++;
    for (const name of result.order)
      expect(Object.keys(result.forecast.central[name])).toHaveLength(changes.forecast.horizon);
    const blocks = system.present(JSON.parse(JSON.stringify(result)), system.schema.parse({ ...demand, ...changes }));
    expect(JSON.stringify(blocks)).not.toMatch(/(?<!or )undefined|NaN/);
  });
  await fc.assert(property, { seed: 1, numRuns: 70 });
  expect(answered).toBeGreaterThan(20);
});
