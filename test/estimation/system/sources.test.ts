import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { readTable } from '../../../core/formats/read-table';
import { runJob } from '../../../core/features/run-job';
import { system } from '../../../core/estimation/system/kind';
import { startMockServices } from '../../data/remote/mock-services';
import { noise } from '../search/support';
import { demand, estimated, plain, run, sourcesOf, wide } from './support';

const job = { ...plain, modules: [estimated('Import', 'GDP')] };
const file = wide({ GDP: [...noise(80, 1)] }, 'quarterly', 2000);
const fromFile = noise(1, 1)[0];
let services;

beforeEach(async () => {
  services = await startMockServices();
  for (const [name, address] of Object.entries(services.env)) vi.stubEnv(name, address);
});

afterEach(async () => {
  vi.unstubAllEnvs();
  await services.close();
});

test('with files, only what they lack is downloaded', async () => {
  const result = await run(job, file);
  expect(result.data.GDP['2000Q1']).toBe(fromFile);
  expect(Object.keys(result.downloads)).toEqual(['Import']);
  expect(Object.keys(result.labels)).toEqual(['Import']);
  expect(services.requests).toHaveLength(1);
});

test('a download wins when it is the primary source, and the files stand in when it fails', async () => {
  const download = { ...job, primarySource: 'download' };
  expect((await run(download, file)).data.GDP['2000Q1']).not.toBe(fromFile);
  const { answer } = services;
  services.answer = (url) =>
    url.search.includes('B1GQ')
      ? { status: 404, body: { error: [{ status: 404, id: 100, label: 'None' }] } }
      : answer(url);
  const result = await run(download, file);
  expect(result.data.GDP['2000Q1']).toBe(fromFile);
  expect(result.warnings).toEqual([
    expect.stringMatching(/Import ends in 2019Q4/),
    expect.stringMatching(/GDP was taken from the files/),
  ]);
});

test('what was downloaded and saved runs again with no connection', async () => {
  const written = { ...demand, ...job, data: undefined, saveData: 'saved.csv' };
  const { result, files } = await runJob(written, sourcesOf());
  const downloads = system.present(result, system.schema.parse(written)).find(({ id }) => id === 'downloads');
  expect(downloads.rows.map(({ cells }) => cells.slice(0, 3))).toEqual([
    ['Import', 'Eurostat', 'AT'],
    ['GDP', 'Eurostat', 'AT'],
  ]);
  expect(new TextDecoder().decode(files[0].bytes)).toMatch(/time,na_item,values,geo\s+2000-01-01,Import,[\d.]+,AT/);

  services.requests.length = 0;
  expect((await run(job, await readTable(files[0].bytes, 'saved.csv'))).modules).toEqual(result.modules);
  expect(services.requests).toEqual([]);
});
