import { expect, test } from 'vitest';
import { readTable } from '../../core/formats/read-table';
import { dataType } from '../../core/features/data/item-type';
import { quotableTables, quotationsIn, writeQuotation } from '../../core/report/quotation';
import { panelCsv } from '../estimation/linking/sample-data';
import { pdfPages } from '../export/read-back';
import { testEngine } from '../support/engine';

const search = { kind: 'panel-breaks', index: ['country', 'year'], indicators: { step: {} } };

async function withEstimate(written = { ...search, formula: 'log(emissions) ~ log(gdp)' }) {
  const { engine, api, project } = await testEngine();
  const fields = { name: 'Panel', spec: {}, content: await readTable(Buffer.from(panelCsv(2017)), 'data.csv') };
  const data = await engine.session((session) => session.edit('Import', (editor) => editor.create(dataType, fields)));
  const job = { ...written, data: `project:${data}` };
  const id = await api.estimates.create({ name: 'Breaks', job });
  await api.items.keep({ id });
  const partsOf = (text) => [{ id: '0', type: 'text', text }];
  async function read(text) {
    const [{ blocks, error }] = await api.reports.fill({ parts: partsOf(text) });
    return error ?? blocks[0].paragraphs[0].runs.map((run) => run.text).join('');
  }
  const report = (text) => api.items.create({ type: 'report', name: 'Note', spec: { parts: partsOf(text) } });
  const change = (more) => api.items.update({ id, spec: { job: { ...job, ...more } } });
  return { api, project, id, read, report, change, result: () => project.content(project.item(id)) };
}

const step = 'step:Borland:2012';

test('text quotes a coefficient, its error and the size of a break, and says what it cannot find', async () => {
  const { api, id, read, result, change, report } = await withEstimate();
  const { coefficients } = result();
  const slope = `#${id} | coefficients | log(gdp)`;
  expect(await read(`**{${slope} | Estimate}** ({${slope} | Std. error | decimals=4})`)).toBe(
    `${coefficients['log(gdp)'].estimate.toFixed(3)} (${coefficients['log(gdp)'].stdError.toFixed(4)})`,
  );
  const fall = -100 * Math.expm1(coefficients[step].estimate);
  expect(await read(`fell by {#${id} | breaks | ${step} | Size | unsigned}`)).toBe(`fell by ${fall.toFixed(1)}%`);
  expect(await read(`p {#${id} | coefficients | ${step} | p-value}`)).toBe('p <0.001');

  const error = await read(`{${slope} | Std. error}`);
  await change({ robust: {} });
  await api.items.keep({ id });
  expect([await read(`{${slope} | Ordinary, Std. error}`), await read(`{${slope} | Std. error}`)]).toEqual([
    error,
    error,
  ]);

  await change({ robust: {}, notes: { [step]: '*A* {Y 2020} tax' } });
  expect(await read(`{#${id} | breaks | ${step} | Policy or event}`)).toBe('*A* {Y 2020} tax');
  expect(await read(`{#${id} | coefficients | rain | Estimate}`)).toMatch(
    /^“Breaks” no longer shows “Estimate” for “rain”/,
  );
  expect(await read(`{#${await report('')} | a | b | c}`)).toContain('not an estimate');
});

test('a report that quotes an estimate rests on it, under any name', async () => {
  const { api, project, id, report, change } = await withEstimate();
  const note = await report(`{#${id} | fit-figures | Observations | Value}`);
  const firstWords = async () => (await api.items.blocks({ id: note }))[0].paragraphs[0].runs[0].text;
  expect(await firstWords()).toBe('144');
  await change({ ar: [1] });
  await api.items.update({ id, name: 'Renamed' });
  expect(project.item(note).state).toBe('outOfDate');
  await api.items.keep({ id: note });
  expect(await firstWords()).toBe('136');
  expect((await api.items.blocks({ id: note })).at(-1).rows.at(-1).cells[0]).toBe('Renamed (estimate)');
});

test('the effect of a break can be quoted from what is on offer', async () => {
  const { api, id, read } = await withEstimate();
  const item = await api.estimates.whatIfNot({ id, term: step });
  const blocks = await api.items.blocks({ id: item });
  const [{ value: block, rows, columns }] = quotableTables(blocks);
  const quotation = { item, block, row: rows[1].value, column: columns[0].value, decimals: 0, unsigned: true };
  expect(quotationsIn(writeQuotation(quotation))).toEqual([quotation]);
  expect(await read(writeQuotation(quotation))).toBe(`${(-blocks[0].figures[1].value).toFixed(0)}%`);
});

test('an estimate’s warnings reach its exports and its briefing, for as long as it has them', async () => {
  const formula = 'log(emissions) ~ log(gdp)';
  const { api, id, change, result } = await withEstimate({ ...search, formula: `${formula} + I(2 * log(gdp))` });
  const [warning] = result().warnings;
  const [{ bytes }] = await api.items.export({ id, fileName: 'a.pdf' });
  expect(pdfPages(bytes)[0].join(' ')).toContain(warning);
  const briefing = await api.reports.briefing({ from: id });
  const isWarned = async () => JSON.stringify(await api.items.blocks({ id: briefing })).includes(warning);
  expect(await isWarned()).toBe(true);
  await change({ formula });
  await api.items.keep({ id });
  expect(await isWarned()).toBe(false);
});
