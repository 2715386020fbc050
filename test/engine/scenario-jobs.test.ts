import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { fileSources } from '../../core/engine/file-sources';
import { runJob } from '../../core/features/run-job';
import { parseWith } from '../../core/job/parse';
import { simulation } from '../../core/scenario/kind';
import { tabNames } from '../../core/scenario/tabs';
import { keynes, simulate } from '../scenario/toy';
import { testEngine } from '../support/engine';
import { scratchFolder } from '../support/paths';

/** The words and figures of blocks, without their colours. */
const substance = (blocks) =>
  JSON.parse(
    JSON.stringify(blocks, (key, value) => {
      if (['colour', 'dashed', 'title'].includes(key)) return undefined;
      return typeof value === 'number' ? Number(value.toFixed(5)) + 0 : value;
    }),
  );

async function zedland() {
  const made = await testEngine();
  await made.api.projects.openExample({ id: 'zedland' });
  const named = (name) => made.project.list().find((item) => item.name === name);
  async function expectSameAsJob(id, compared) {
    const folder = scratchFolder();
    const files = await made.api.items.export({ id, fileName: 'job.json' });
    for (const { name, bytes } of files) writeFileSync(path.join(folder, name), bytes);
    const job = JSON.parse(new TextDecoder().decode(files[0].bytes));
    const { result } = await runJob(job, fileSources(folder));
    const blocks = simulation.present(JSON.parse(JSON.stringify(result)), parseWith(simulation.schema, job));
    const shown = await made.api.comparisons.show({ ...compared, parts: tabNames });
    expect(substance(blocks.slice(0, -1))).toEqual(substance(shown.blocks));
    return job;
  }
  return { api: made.api, named, expectSameAsJob };
}

test('a scenario, with its fans, chances and sweep, is exported as a job that gives the window’s figures', async () => {
  const { api, named, expectSameAsJob } = await zedland();
  const { id } = named('Carbon tax 50');
  const display = {
    variables: '#Pinned',
    datatype: 'effect',
    fan: { shown: true, draws: 20 },
    why: { by: 'assumption' },
    likely: { variable: 'ZEDGGDBTTOTLCN_', value: 70, period: '2030' },
    sweep: { step: 1, line: 1, from: 0, to: 100, points: 3 },
  };
  await api.items.update({ id, view: { display } });
  const job = await expectSameAsJob(id, { against: { id: named('Baseline').id }, scenarios: [{ id }], display });
  expect(Object.values(job.outputs).map(({ type }) => type)).toEqual([
    'chart',
    'table',
    'assumptions',
    'why',
    'likely',
    'sweep',
  ]);
  expect(job.scenarios.map(({ name }) => name)).toEqual(['Baseline', 'Carbon tax 50']);
});

test('so is a comparison, and a baseline that stands alone', async () => {
  const { named, expectSameAsJob } = await zedland();
  const [comparison, baseline] = [named('Paying the tax back'), named('Baseline')];
  await expectSameAsJob(comparison.id, comparison.spec);
  await expectSameAsJob(baseline.id, { against: { id: baseline.id }, scenarios: [], display: baseline.view.display });
});

test('so are results that rest on different baselines, of which one is no longer the model’s', async () => {
  const { api, named, expectSameAsJob } = await zedland();
  const [tax, baseline] = [named('Carbon tax 50'), named('Baseline')];
  await api.models.setValues({ id: named('Zedland').id, name: 'WLDOIL', start: '2030', end: '2030', values: [200] });
  await api.items.updateEverything({});
  const scenarios = [{ id: tax.id }, { id: tax.id, revision: tax.revision.id }];
  const spec = { against: { id: baseline.id, builtOn: true }, scenarios };
  const job = await expectSameAsJob(await api.items.create({ type: 'comparison', name: 'Then and now', spec }), spec);
  expect(job.outputs.table.againstEach).toEqual({ 'Carbon tax 50 (result 1)': 'Baseline (result 1)' });
});

test('a job asks for a network', async () => {
  const { blocks } = await simulate(
    keynes,
    { G: 20 },
    {
      scenarios: [{ name: 'more', steps: [{ update: 'G + 4' }] }],
      outputs: { around: { type: 'network', variable: 'y', down: 0 } },
    },
  );
  expect(blocks[0].edges.map(({ from, label }) => [from, label])).toEqual([
    ['C', '60%'],
    ['G', '40%'],
  ]);
});
