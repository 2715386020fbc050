import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fixtureBytes } from '../data/support';
import { testEngine } from '../support/engine';

const first = 'land,year,gdp\nAT,2020,100\nAT,2021,tbc\nBE,2020,200\nBE,2021,220\n';
const unchanged = { options: {}, roles: {} };

async function withData(text = first) {
  const setting = await testEngine();
  const { api } = setting;
  const upload = (text) => api.data.upload({ file: { name: 'accounts.csv', bytes: Buffer.from(text) } });
  const bring = async (text, into?) =>
    api.data.import({ upload: await upload(text), settings: unchanged, name: 'Accounts', into });
  const id = await bring(text);
  const column = async (j, of = id) => (await api.data.cells({ of, rows: [0, 99], columns: [j, j + 1] })).flat();
  const type = (row, text, column = 2) => api.data.editCells({ id, cells: [{ row, column, text }] });
  return { api, project: setting.project, id, upload, bring, column, type };
}

it('records where a data set came from', async () => {
  const { project, id } = await withData();
  expect(project.item(id).spec.origin).toMatchObject({
    file: 'accounts.csv',
    size: first.length,
    sha256: expect.stringMatching(/^[\da-f]{64}$/),
  });
});

it.each(readdirSync(new URL('../data/fixtures', import.meta.url)).filter((name) => name.startsWith('frame')))(
  'imports %s sent in parts',
  async (name) => {
    const { api } = await testEngine();
    const bytes = fixtureBytes(name);
    const upload = await api.data.upload({ file: { name, bytes: bytes.subarray(0, 100) }, size: bytes.length });
    await expect(api.data.preview({ upload, settings: unchanged })).rejects.toThrow('Only a part');
    await api.data.uploadMore({ upload, bytes: bytes.subarray(100) });
    const of = await api.data.import({ upload, settings: unchanged, name });
    expect(await api.data.cells({ of, rows: [2, 3], columns: [0, 5] })).toEqual([['Côte', '2020Q3', 3, -2, '10']]);
  },
);

it('previews a refusal with the rows of the file, and imports nothing', async () => {
  const { api, upload } = await withData();
  const request = { upload: await upload('a;b\n1.234;5\n'), settings: unchanged };
  expect((await api.data.preview(request)).findings).toMatchObject({
    problem: { culprit: { field: 'decimal' } },
    top: [{ line: 1 }, { cells: ['1.234', '5'] }],
  });
  await expect(api.data.import({ ...request, name: 'x' })).rejects.toThrow('decimal');
});

it('makes one revision of a run of edits, and undoes them one by one', async () => {
  const { api, project, id, column, type } = await withData();
  await type(1, '110,5');
  await type(0, '');
  expect(await column(2)).toEqual([null, 110.5, 200, 220]);
  expect((await api.items.revisions({ id })).map(({ label }) => label)).toEqual([
    'Import accounts.csv',
    'Edit 2 cells',
  ]);
  expect((await api.data.outline({ id })).warnings).toEqual([]);
  await api.items.undo({});
  expect(await column(2)).toEqual([100, 110.5, 200, 220]);
  await api.items.undo({});
  expect(await column(2)).toEqual([100, 'tbc', 200, 220]);
  expect(project.item(id).state).toBe('current');
  await expect(type(0, 'much')).rejects.toThrow('"much" is not a number');
  await expect(type(0, '1,234')).rejects.toThrow('may mean');
});

it('reads pasted cells by the decimal mark that they prove, and no later edit changes that', async () => {
  const { api, id, bring, column, type } = await withData();
  await api.data.editCells({ id, cells: ['1.234', '2.345,5'].map((text, row) => ({ row, column: 2, text })) });
  await type(2, '1.234');
  await bring(first, id);
  expect(await column(2)).toEqual([1234, 2345.5, 1.234, 220]);
});

it('empties all the words of a column at once', async () => {
  const { api, id, column } = await withData(`${first}BE,2022,x\n`);
  await api.data.emptyWords({ id, column: 'gdp' });
  expect([await column(2), (await api.data.outline({ id })).warnings]).toEqual([[100, null, 200, 220, null], []]);
});

it('does the steps again on a newer file, whose own corrections win over edits', async () => {
  const { api, id, bring, column, type } = await withData();
  await type(1, '110');
  await type(3, '230');
  await api.data.addStep({
    id,
    step: { type: 'derive', name: 'change', formula: 'diff(gdp)', unit: 'land', time: 'year' },
  });
  await bring('land,year,gdp\nBE,2020,200\nBE,2021,220\nAT,2020,100\nAT,2021,105\n', id);
  expect(await column(2)).toEqual([200, 230, 100, 105]);
  expect(await column(3)).toEqual([null, 30, null, 5]);
  expect((await api.data.outline({ id })).warnings).toEqual(['The newer data replace 1 cell that you had edited.']);

  await expect(bring('land,year,output\nAT,2020,1\n', id)).rejects.toThrow(/Step 2 .*no column "gdp"/);
  await api.data.replaceStep({ id, index: 0 });
  expect(await column(3)).toEqual([null, 20, null, 5]);
});

it('marks what rests on the figures out of date, but not for a description', async () => {
  const { api, project, id, column, type } = await withData();
  const step = { type: 'filter', conditions: [{ column: 'land', in: ['BE'] }] };
  const belgium = await api.data.addStep({ id, step, newName: 'Belgium' });
  await api.data.addStep({ id, step: { type: 'describe', column: 'gdp', description: 'Output', unit: 'EUR' } });
  expect(project.item(belgium).state).toBe('current');
  await type(2, '201');
  expect(project.item(belgium).state).toBe('outOfDate');
  await api.items.updateEverything({});
  expect(await column(2, belgium)).toEqual([201, 220]);
  await expect(
    api.data.addStep({ id, step: { type: 'join', with: belgium, on: [['year', 'year']], keep: 'these' } }),
  ).rejects.toThrow('depend on itself');
});

it('adds the next period to each unit, and removes rows', async () => {
  const { api, id, bring, column, type } = await withData();
  await api.data.addRows({ id });
  await type(2, '120');
  await api.data.removeRows({ id, rows: [1, 2] });
  expect(await column(1)).toEqual([2020, 2022, 2020, 2021, 2022]);
  expect((await api.data.outline({ id })).columns[2].strayAt).toBeUndefined();
  await bring(`${first}BE,2022,240\n`, id);
  expect(await column(2)).toEqual([100, 120, 200, 220, 240]);
});

it('turns periods across by default, summarises and exports', async () => {
  const { api, id } = await withData('Country,Indicator,2019,2020\nPeru,gdp,1,2\nChad,gdp,3,6\n');
  expect(await api.data.summaries({ id })).toMatchObject([
    { name: 'gdp', count: 4, first: '2019', gaps: 0, numbers: { mean: 3, median: 2.5 } },
  ]);
  const [file] = await api.items.export({ id, fileName: 'out.csv' });
  expect(Buffer.from(file.bytes).toString()).toBe(
    'Country,year,gdp\r\nPeru,2019,1\r\nPeru,2020,2\r\nChad,2019,3\r\nChad,2020,6\r\n',
  );
  expect((await api.items.blocks({ id })).map((block) => block.id)).toEqual(['summary', 'presence', 'variable:gdp']);
});
