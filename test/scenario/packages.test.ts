import { describe, expect, test } from 'vitest';
import { person } from '../support/people';
import { keynes, simulate } from './toy';

const measures = [
  { name: 'spend', steps: [{ update: '<2022 2025> G + 4' }] },
  { name: 'set', steps: [{ update: '<2024 2025> G = 30' }] },
  { name: 'hold', steps: [{ fix: 'C', start: '2023' }, { update: '<2023 2025> C_X = 90' }] },
  { name: 'on top', parent: 'spend', steps: [{ update: '<2025 2025> C_A + 2' }] },
];

/** The effect on Y = 2.5·(20 + G) in 2025. */
async function effectOf(steps, more = []) {
  const outputs = { y: { type: 'table', variables: 'Y', datatype: 'dif' } };
  const result = await simulate(
    keynes,
    { G: 20 },
    { scenarios: [...measures, ...more, { name: 'package', steps }], outputs },
  );
  return [Number(result.outputs.y.Y[2025].toFixed(4)), ...result.warnings.map((text) => text.replace(/^.*?: /, ''))];
}

describe('a job that includes scenarios', () => {
  test('switches and scales them, whatever their steps', async () => {
    expect(await effectOf([{ include: 'spend', scale: 0.5 }])).toEqual([5]);
    expect(await effectOf([{ include: 'spend', off: true }])).toEqual([0]);
    expect(await effectOf([{ include: 'set', scale: 0.5 }])).toEqual([12.5]);
    expect(await effectOf([{ include: 'hold', scale: 0.5 }])).toEqual([5]);
    const inner = { name: 'inner', steps: [{ include: 'set', scale: 0.5 }] };
    expect(await effectOf([{ include: 'inner', scale: -2 }], [inner])).toEqual([-25]);
  });

  test('shows clashes, and a measure without the one that it is built on', async () => {
    expect(await effectOf([{ include: 'spend' }, { include: 'set' }])).toEqual([
      25,
      'Both “spend” and “set” change G. Where they overlap, only “set” counts.',
    ]);
    expect(await effectOf([{ include: 'set' }, { include: 'spend' }])).toEqual([
      35,
      expect.stringContaining('on top of the first'),
    ]);
    expect(await effectOf([{ include: 'on top' }])).toEqual([5, expect.stringContaining('is built on “spend”')]);
    expect(await effectOf([{ include: 'spend' }, { include: 'on top' }])).toEqual([15]);
  });

  test('has a scorecard whose parts and interaction add up', async () => {
    // Y = A·B, from 10·10: the measures give 20 and 15 alone, and 2·1.5 more together.
    const scenarios = [
      { name: 'a', steps: [{ update: 'A + 2' }] },
      { name: 'b', steps: [{ update: 'B + 3' }] },
      {
        name: 'all',
        steps: [{ include: 'a' }, { include: 'b', scale: 0.5 }, { include: 'a', off: true }, { update: 'Z + 1' }],
      },
    ];
    const request = { type: 'package', variables: 'Y', datatype: 'dif' };
    const run = (outputs) => simulate('Y = A*B + Z', { A: 10, B: 10, Z: 0 }, { scenarios, outputs });
    const { outputs, blocks } = await run({ own: request, other: { ...request, against: 'a' } });
    expect(outputs.own.parts).toEqual(['a', 'b at 50% of its size', 'Other steps']);
    expect(blocks.find(({ type }) => type === 'table').rows[0].cells.slice(2)).toEqual([20, 15, 1, 3, 39]);
    const { parts, total } = outputs.other.variables.Y;
    expect([parts['Change of baseline'][2025], total[2025]]).toEqual([-20, 19]);
    await expect(run({ x: { ...request, datatype: 'level' } })).rejects.toThrow(/add up only to a difference/);
    await expect(run({ x: { ...request, scenario: 'a' } })).rejects.toThrow(/not a package/);
  });

  test('refuses one that is not there, and names the measure at fault', async () => {
    await expect(effectOf([{ include: 'package' }])).rejects.toThrow(/step 1: There is no scenario "package"/);
    await expect(effectOf([{ include: 'x', steps: [{ fix: 'NO' }] }])).rejects.toThrow(/step 1: In “x”: .*NO/);
    await expect(effectOf([{ include: 'x', steps: [{ oops: 1 }] }])).rejects.toThrow(/“x”/);
  });
});

test('a package in a project follows its measures, and travels with them', async () => {
  const [ana, ben] = [await person('Ana'), await person('Ben')];
  const { api, project } = ana;
  const spend = await ana.scenario('Spend', measures[0].steps);
  const id = await ana.scenario('Package', [{ include: spend, scale: 0.5 }]);
  const [{ label }] = await api.scenarios.sliders({ ids: [id] });
  expect([ana.effect('Package').toFixed(4), label]).toEqual(['5.0000', 'Scale of “Spend”']);

  const respecify = (steps) => api.items.update({ id: spend, spec: { ...project.item(spend).spec, steps } });
  await expect(respecify([{ include: id }])).rejects.toThrow(/itself/);
  await respecify([{ update: '<2022 2025> G + 8' }]);
  await api.items.keep({ id: spend });
  expect(project.item(id).reason).toBe('“Spend” has changed.');
  await api.items.updateEverything({});
  expect(ana.effect('Package')).toBeCloseTo(10, 4);

  await ben.scenario('First', [{ update: 'G + 1' }]);
  await ben.take(await ana.send(id));
  expect(ben.named('Package')).toMatchObject({
    state: 'current',
    spec: { steps: [{ include: ben.named('Spend').id }] },
  });
});

test('packages that include each other over and over are refused at once', async () => {
  const { api, baseline, scenario } = await person('Ana');
  let id = await scenario('Spend', measures[0].steps);
  for (let i = 0; i < 12; i++)
    id = await api.scenarios.branch({ parent: baseline, steps: Array(9).fill({ include: id }) });
  await expect(api.items.blocks({ id })).rejects.toThrow(/at most 500/);
  expect((await api.register.words({})).size).toBe(14);
});
