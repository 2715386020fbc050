/** @module-tag slow */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { fileSources } from '../../core/engine/file-sources';
import { runJob } from '../../core/features/run-job';
import { launcher, root, scratchFolder } from '../support/paths';

const example = (file) => path.join(root, 'resources', 'examples', 'zedland', file);
const job = {
  kind: 'simulation',
  model: example('zedland.frm'),
  data: example('zedland.csv'),
  start: '2025',
  scenarios: [
    { name: 'tax', steps: [{ update: '<2026 2040> ZEDGGREVCO2ER = 50' }] },
    { name: 'rebate', parent: 'tax', steps: [{ update: 'ZEDGGEXPREBATE_ = 100' }] },
  ],
  outputs: { effect: { type: 'table', variables: 'ZEDCCEMISCO2TKN', datatype: 'difpctlevel' } },
};

const ceteris = (...words) =>
  JSON.parse(execFileSync(process.execPath, [launcher, ...words], { encoding: 'utf8', stdio: 'pipe' }));

function run(folder, written, ...words) {
  writeFileSync(path.join(folder, 'job.json'), JSON.stringify(written));
  return ceteris('run', path.join(folder, 'job.json'), ...words);
}

test('a saved model holds the scenarios, and a project gets them as items', async () => {
  const folder = scratchFolder();
  const project = path.join(folder, 'kept.ceteris');
  const raw = { name: 'raw', parent: 'data', steps: [{ update: 'WLDOIL % 5' }] };
  const first = run(
    folder,
    { ...job, scenarios: [raw, ...job.scenarios], saveModel: 'saved.pcim' },
    '--project',
    project,
  );
  const scenarios = ceteris('list', project).filter(({ type }) => type === 'scenario');
  expect(scenarios.map(({ name }) => name)).toEqual(['Baseline', 'raw', 'tax', 'rebate']);

  const again = {
    kind: 'simulation',
    model: 'saved.pcim',
    outputs: { effect: { ...job.outputs.effect, scenario: 'rebate' } },
  };
  const { result } = await runJob(again, fileSources(folder));
  expect(result.outputs).toEqual(first.outputs);
}, 60_000);

test('bands are the same on one thread as on all', async () => {
  const fan = {
    type: 'bands',
    variables: 'ZEDNYGDPMKTPKN',
    shocks: { history: { start: '2005', end: '2024' } },
    draws: 3000,
  };
  const { result } = await runJob({ ...job, outputs: { fan } }, fileSources(root));
  expect(run(scratchFolder(), { ...job, outputs: { fan } }).outputs).toEqual(result.outputs);
}, 60_000);

test('a model is solved where no code may be made from text', () => {
  const file = path.join(scratchFolder(), 'job.json');
  writeFileSync(file, JSON.stringify(job));
  const words = ['--disallow-code-generation-from-strings', launcher, 'run', file];
  const { outputs } = JSON.parse(execFileSync(process.execPath, words, { encoding: 'utf8', stdio: 'pipe' }));
  expect(outputs.effect.ZEDCCEMISCO2TKN['2030']).toBeLessThan(0);
});
