import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolveOptions } from '../../../core/estimation/system/job';
import { readSpecification, upstreamOf } from '../../../core/estimation/system/specification';
import { estimated, identity, run } from './support';

const orderOf = (...modules) => readSpecification(modules).order.map(({ name }) => name);

test('a pure autoregression waits for the second round, and a round keeps the order of the job', () => {
  expect(orderOf(estimated('C', 'A'), estimated('A'), estimated('D', 'B'), estimated('B', 'X'))).toEqual([
    'B',
    'A',
    'D',
    'C',
  ]);
});

test('a circle of three enters one round, after what it needs and before what needs it', () => {
  const modules = [
    estimated('E', 'A'),
    estimated('A', 'B'),
    identity('B', 'C + D'),
    estimated('C', 'A'),
    estimated('D', 'X'),
  ];
  expect(orderOf(...modules)).toEqual(['D', 'A', 'B', 'C', 'E']);
  expect(readSpecification(modules).blocks).toEqual([['A', 'B', 'C']]);
});

test('in any network, a module comes after those that feed it, unless it feeds them too', () => {
  const links = fc.array(fc.uniqueArray(fc.nat(7), { maxLength: 3 }), { minLength: 1, maxLength: 7 });
  fc.assert(
    fc.property(links, (inputs) => {
      const written = inputs.map((own, i) =>
        estimated(
          `V${i}`,
          own
            .filter((j) => j !== i)
            .map((j) => `V${j}`)
            .join('+'),
        ),
      );
      const { order } = readSpecification(written);
      const upstream = upstreamOf(order);
      order.forEach(({ name }, place) => {
        for (const later of order.slice(place + 1)) {
          if (upstream.get(name).has(later.name)) expect(upstream.get(later.name)).toContain(name);
        }
      });
    }),
    { seed: 1 },
  );
});

test('a name is whatever stands between the operators', () => {
  const { order } = readSpecification([
    estimated('y', 'Real GDP + 10yr+`price (%)` + TRUE + Real GDP'),
    identity('z', '1e-3 * (y − Real GDP) / 2.5'),
  ]);
  expect(order.map(({ inputs }) => inputs)).toEqual([
    ['Real GDP', '10yr', 'price (%)', 'TRUE'],
    ['y', 'Real GDP'],
  ]);
});

test.each([
  [[estimated('A', 'X'), identity('A', 'Y')], /A is on the left side of two/],
  [[estimated('A', 'X + A')], /A is on both sides/],
  [[identity('A', 'B + X'), identity('B', 'A - X'), identity('C', 'A')], /identities A and B only define each other/],
  [[estimated('A', 'X - Y')], /A has "X - Y".*joined by \+/],
  [[estimated('A', 'X * Y')], /joined by \+/],
  [[estimated('A', 'X +')], /joined by \+/],
  [[identity('A', '(X + Y')], /identity A = \(X \+ Y cannot be read/],
  [[identity('A', 'log(X)')], /cannot be read/],
  [[identity('A', '')], /A needs a formula/],
  [[{ ...identity('A', 'X'), options: { maxAr: 1 } }], /no estimation options/],
  [[{ type: 'x', dependent: 'A' }], /"modules.0.type"/],
  [[estimated('A', 'X', { reduction: { keepPattern: '(' } })], /keepPattern.*regular expression/],
  [[], /at least one module/],
])('refuses %j', async (modules, message) => {
  await expect(run({ modules })).rejects.toThrow(message);
});

test("a module's options lie over the job's, field by field", () => {
  const job = { maxAr: 2, saturation: { significance: 0.05 }, reduction: null };
  const options = resolveOptions(job, { maxDl: 0, saturation: { finalBlockSize: null }, reduction: {} });
  expect(options).toMatchObject({ maxAr: 2, maxDl: 0, reduction: { significance: 0.01 } });
  expect(options.saturation).toMatchObject({ significance: 0.05, finalBlockSize: null, maxBlockSize: 20 });
  expect(resolveOptions(job, { saturation: null })).toMatchObject({ saturation: null, reduction: null });
});

test('a module with its own options is estimated as in a job with those options, and the others are unmoved', async () => {
  const own = { form: 'ecm', saturation: { indicators: ['impulse'] } };
  const mixed = await run({
    modules: [estimated('Spending', 'Income + Price'), estimated('Imports', 'Spending', own)],
  });
  expect(mixed.modules.Imports).toEqual((await run(own)).modules.Imports);
  expect(mixed.modules.Spending).toEqual((await run({})).modules.Spending);
});
