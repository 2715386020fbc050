import { afterAll, beforeEach, expect, test } from 'vitest';
import { inventedSeries, jsonStat, startMockServices } from '../data/remote/mock-services';
import { testEngine } from '../support/engine';

const mock = await startMockServices();
Object.assign(process.env, mock.env);
afterAll(() => mock.close());
beforeEach(() => Object.assign(mock, { answer: inventedSeries, requests: [] }));

async function withDictionary() {
  const rig = await testEngine();
  return { ...rig, dictionary: await rig.api.downloads.createDictionary({ country: 'SE' }) };
}

test('downloads become a data set, which a newer download revises', async () => {
  const { api, project, dictionary } = await withDictionary();
  const { data } = await api.downloads.fetch({ dictionary, names: ['GDP', 'HICP', 'TOTS'] });
  expect(mock.requests.map((url) => url.searchParams.get('geo'))).toEqual(['SE', 'SE']);
  const { columns, rows } = project.content(project.item(data[0]));
  expect([rows, ...columns.map(({ description }) => description)]).toEqual([
    80,
    undefined,
    'Real GDP',
    'Consumer prices',
  ]);
  expect((await api.downloads.copies({ id: dictionary })).variables[0]).toMatchObject({
    name: 'GDP',
    periods: expect.arrayContaining(['2000Q1', '2019Q4']),
    flags: { '2019Q4': 'provisional' },
  });

  await api.downloads.fetch({ dictionary, names: ['GDP'] });
  expect(project.item(data[0]).revisions).toHaveLength(1);
  mock.answer = () => ({ body: jsonStat({ time: ['2019-Q4', '2020-Q1'] }, [1, 2]) });
  await api.downloads.fetch({ dictionary, names: ['GDP'] });
  expect(project.content(project.item(data[0])).rows).toBe(81);
});

test('a failure is named, and leaves the earlier copy', async () => {
  const { api, dictionary } = await withDictionary();
  await api.downloads.fetch({ dictionary, names: ['GDP'] });
  mock.answer = () => ({ body: jsonStat({ time: ['2020-Q1'] }, [null]) });
  const { failures } = await api.downloads.fetch({ dictionary, names: ['GDP'] });
  expect(failures).toEqual([{ name: 'GDP', reason: expect.stringContaining('no values for GDP') }]);
  expect((await api.downloads.copies({ id: dictionary })).variables[0].values).toHaveLength(80);
});

test('an estimate never downloads by itself, and runs offline from the copies', async () => {
  const { api, dictionary } = await withDictionary();
  const modules = [{ type: 'n', dependent: 'Import', independent: 'GDP' }];
  const job = { kind: 'system', modules, maxAr: 1, maxDl: 0, dictionary: `project:${dictionary}` };
  const id = await api.estimates.create({ name: 'Imports', job });
  await expect(api.estimates.show({ id, job })).rejects.toMatchObject({ culprit: { field: 'download' } });
  expect(mock.requests).toEqual([]);
  await api.downloads.fetch({ dictionary, names: ['Import', 'GDP'] });
  const { result } = await api.estimates.show({ id, job, fields: ['sample'] });
  expect([result.sample, mock.requests.length]).toEqual([{ start: '2000Q1', end: '2019Q4' }, 2]);
});

test("the user's own address is used, and a dictionary can be edited, exported and loaded again", async () => {
  const { api, project, dictionary } = await withDictionary();
  const services = { eurostat: `http://127.0.0.1:${mock.port}/mirror` };
  await api.projects.setPreferences({ preferences: { theme: 'system', labels: 'names', services } });
  const [gdp] = await api.downloads.rows({ id: dictionary });
  for (const siec of ['1', '01']) await api.downloads.saveRows({ id: dictionary, rows: [{ ...gdp, siec }] });
  expect(project.item(dictionary).revisions).toHaveLength(2);

  const [file] = await api.items.export({ id: dictionary, fileName: 'own.csv' });
  await api.downloads.fetch({ dictionary: await api.downloads.importDictionary({ file }), names: ['GDP'] });
  expect([mock.requests[0].pathname, mock.requests[0].searchParams.get('siec')]).toEqual(['/mirror/namq_10_gdp', '01']);
});
