import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { importFile } from '../../core/cli/import';
import { inProject } from '../../core/cli/in-project';
import { runAndKeep } from '../../core/cli/project';
import { frameToTable } from '../../core/data/frame';
import { fileSources } from '../../core/engine/file-sources';
import { runInProject } from '../../core/features/jobs/project-job';
import { modelType } from '../../core/features/models/item-type';
import { runJob } from '../../core/features/run-job';
import { modelFromSource } from '../../core/model/build';
import { keynes } from '../scenario/toy';
import { scratchFolder } from '../support/paths';
import { frameOf } from '../support/tables';

test('outturns start a round from a script, unless they are in doubt', async () => {
  const folder = scratchFolder();
  const [project, file] = ['p.ceteris', 'new.csv'].map((name) => path.join(folder, name));
  const content = modelFromSource(keynes, { data: frameOf({ G: 20 }) });
  const addModel = (session, api) =>
    api.scenarios.baselineOf({ model: session.add(modelType, { name: 'Toy', spec: {}, content }) });
  await inProject(project, addModel, { create: true });
  vi.spyOn(console, 'log').mockReturnValue();
  const bring = (value) => (
    writeFileSync(file, `year,C\n2021,${value}\n`),
    importFile(project, file, { into: 'Baseline' })
  );

  await expect(bring(90_000)).rejects.toThrow(/Nothing was taken. C: About 1000 times larger/);
  await bring(90);
  const round = await inProject(project, ({ project }) => project.content(project.list().at(-1)));
  expect(round.frame.columns.get('C')[1]).toBeCloseTo(90);
});

test('a kept job has its files of outturns and its earlier job’s data in the project', async () => {
  const folder = scratchFolder();
  const at = (name) => path.join(folder, name);
  const years = (G) => `year,G\n${[2020, 2021, 2022].map((year) => `${year},${G}`).join('\n')}`;
  const job = {
    kind: 'simulation',
    equations: keynes,
    data: 'now.csv',
    scenarios: [{ name: 'March', steps: [{ observe: 'outturns.csv' }] }],
    outputs: { data: { type: 'revision', variables: 'Y', earlier: { equations: keynes, data: 'then.csv' } } },
  };
  const files = { 'now.csv': years(22), 'then.csv': years(20), 'outturns.csv': 'year,C\n2021,90' };
  for (const [name, text] of Object.entries(files)) writeFileSync(at(name), text);
  const compute = async (sources) => (await runJob(job, sources)).result;
  const { outputs } = await runAndKeep(at('p.ceteris'), { name: 'Round', job, sources: fileSources(folder), compute });

  await inProject(at('p.ceteris'), async (session, api) => {
    const named = (name) => session.project.list().find((item) => item.name === name);
    expect(named('Round').inputs).toHaveLength(3);
    expect((await runInProject(named('Round').spec.job, session)).outputs).toEqual(outputs);
    expect((await api.scenarios.series({ id: named('March').id, name: 'C' }))[2021]).toBeCloseTo(90);
  });
});

test('a job whose data lay an outturn over a model’s own says that the solve replaces it', async () => {
  const model = modelFromSource(keynes, { data: frameOf({ G: 20, C: 80, Y: 100 }) });
  const sources = { model: async () => model, table: async () => frameToTable(frameOf({ C: [80, 90] }, 2)) };
  const job = { kind: 'simulation', model: 'toy.pcim', data: 'new.csv' };
  expect((await runJob(job, sources)).result.warnings).toEqual([expect.stringMatching(/replaces .*: C in 2021\./)]);
  const scenarios = [{ name: 'March', steps: [{ observe: 'new.csv' }] }];
  expect((await runJob({ ...job, scenarios }, sources)).result.warnings).toEqual([]);
});
