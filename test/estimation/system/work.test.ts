import { expect, test } from 'vitest';
import { system } from '../../../core/estimation/system/kind';
import { singleThreadContext } from '../../../core/job/context';
import { demand, estimated, fixtures } from './support';

async function runRemembering(changes, memory) {
  const job = system.schema.parse({ ...demand, forecast: {}, ...changes });
  const context = singleThreadContext();
  const searched = [];
  function spread(task, shared, items, progress) {
    searched.push(...items.map((item) => item.dependent ?? item.type));
    return context.spread(task, shared, structuredClone(items), progress);
  }
  const result = await system.run(job, await system.load(job, fixtures, () => {}), { ...context, spread, memory });
  return { result, searched };
}

test('changing one module estimates only that one again, to the same result as afresh', async () => {
  const memory = new Map();
  const evaluation = { sampleShare: 0.96 };
  await runRemembering({ evaluation }, memory);
  const changes = { evaluation, modules: demand.modules.with(1, estimated('Imports', 'Spending + Price')) };
  const again = await runRemembering(changes, memory);
  expect(again.searched).toEqual(['Imports', 'Imports', 'Imports']);
  expect(again.result).toEqual((await runRemembering(changes, undefined)).result);
});

test('editing a path searches nothing again, and other data are never taken for the same', async () => {
  const memory = new Map();
  await runRemembering({}, memory);
  expect((await runRemembering({ forecast: { exogenous: { Price: { '2024Q1': 120 } } } }, memory)).searched).toEqual(
    [],
  );
  expect((await runRemembering({ data: 'system-ragged.csv' }, memory)).searched).toHaveLength(5);
});
