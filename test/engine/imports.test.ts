import { expect, test } from 'vitest';
import { island, wf2 } from '../formats/workfiles';
import { testEngine } from '../support/engine';

const file = (name, content) => ({ name, bytes: new Uint8Array(Buffer.from(content)) });

test('a workfile’s scenario can be edited, and its agreement follows an edit and its undoing', async () => {
  const { api, project } = await testEngine();
  const page = island();
  page.models.push({ ...page.models[0], name: 'AUX', text: 'y = g' });
  const { model: id, otherModels } = await api.models.import({ file: file('island.wf2', wf2(page)) });
  expect(otherModels).toEqual(['AUX']);
  expect(project.list().find(({ name }) => name === 'Spending').spec.steps).toMatchObject([
    { update: '<2022 2023> G = 27 28' },
  ]);
  expect((await api.models.overview({ id })).deviations).toEqual({ CONS_A: 2 });

  const sentence = async () => (await api.inspector.agreement({ id, stored: 'Spending' })).sentence;
  const coefficients = async () => (await api.inspector.card({ id, variable: 'CONS' })).equation.coefficients;
  expect((await coefficients()).rows[1].cells.map((cell) => cell.value ?? cell)).toEqual(['C(2)', 0.6, 0.01, 60]);
  await api.models.saveEquations({ id, text: '<STOC> CONS = C(1) + C(2)*Y\n@COEFFICIENTS C(1) = 10, C(2) = 0.5' });
  expect(await sentence()).toMatch(/^0 of 3/);
  expect((await coefficients()).columns.map(({ label }) => label)).toEqual(['Coefficient', 'Value', 'In EViews']);
  await api.items.undo({});
  expect(await sentence()).toBe('3 of 3 variables agree with the stored solution “Spending”.');
});

test('an MDL text waits for its data, and is then estimated and solved where the data allow', async () => {
  const { api } = await testEngine();
  const text =
    'MODEL\nCOMMENT> Consumption\nBEHAVIORAL> c\nTSRANGE 2020 3 2021 2\nEQ> c = a + b*TSLAG(c) + x\nCOEFF> a b\nEND';
  const { model: id } = await api.models.import({ file: file('a.mdl', text) });
  const rows = ['2020Q1,,1', '2020Q2,8,1', '2020Q3,7,1', '2020Q4,7.5,2', '2021Q1,6.75,1', '2021Q2,8.375,3', '2021Q3,,'];
  await api.models.takeFile({ id, file: file('a.csv', ['period,c,x', ...rows].join('\n')) });
  expect((await api.models.overview({ id })).window).toEqual({ start: '2020Q3', end: '2021Q2' });
  const { description, equation, unsolved } = await api.inspector.card({ id, variable: 'C' });
  expect([description, unsolved]).toEqual(['Consumption', undefined]);
  expect(equation.coefficients.rows.map(({ cells }) => cells[1].value)).toEqual([
    expect.closeTo(2),
    expect.closeTo(0.5),
  ]);
});

test('EViews’ text can be pasted in place of a model’s own', async () => {
  const { api } = await testEngine();
  const id = await api.models.create({});
  await api.models.saveSource({ id, text: "' Mine\nd(y) = (g = 1)\n@ADD y y_a" });
  expect(await api.models.text({ id })).toBe('# Mine\n<STOC> D(Y) = G == 1\n');
});

test('a workfile that came first, as a data set, still gives a text its coefficients', async () => {
  const { api } = await testEngine();
  const upload = await api.data.upload({ file: file('data.wf2', wf2(island({ models: [] }))) });
  const data = await api.data.import({ upload, settings: { options: {}, roles: {} }, name: 'Data' });
  const { model: id } = await api.models.import({ file: file('a.txt', ':EQ_C\ny = b(1)*g + k') });
  await api.models.linkData({ id, data });
  expect(await api.models.overview({ id })).toMatchObject({ unread: 0, lacking: [], equations: 2 });
  expect(await api.models.text({ id })).toContain('Y = 9*G + K');
});
