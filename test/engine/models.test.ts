import { expect, test } from 'vitest';
import { Editor } from '../../core/engine/editor';
import { readStoredReport } from '../../core/features/reports/modelflow';
import { readModel } from '../../core/formats/model-file';
import { traceBlock } from '../../core/model/views/solve-log';
import { fixture } from '../model/support';
import { testEngine, uploaded } from '../support/engine';

const withEditor = (project, work) => project.store.edit('Test', (writer) => work(new Editor(project, writer, 'Test')));

const gdp = 'ZEDNYGDPMKTPKN';

async function withZedland() {
  const engine = await testEngine();
  const { model: id, baseline } = await engine.api.models.import({ file: uploaded(fixture('zedland.pcim')) });
  const taxes = engine.project.list().find(({ name }) => name === 'Higher taxes').id;
  return { ...engine, id, baseline, taxes };
}

test('only changes that can move a solution put scenarios out of date', async () => {
  const { api, project, id, baseline } = await withZedland();
  await Promise.all([
    api.models.describe({ id, descriptions: [['ZEDNEIMPGNFSKN', 'Purchases abroad']] }),
    api.models.configure({ id, groups: [['Oil', '*OIL']] }),
  ]);
  const { variables, groups } = await api.models.catalogue({ id });
  expect(variables.find(({ name }) => name === 'ZEDNEIMPGNFSKN_A').description).toBe('Add factor: Purchases abroad');
  expect([groups, project.item(baseline).state]).toEqual([['Pinned', 'Oil'], 'current']);

  await api.models.configure({ id, solver: { method: 'gaussSeidel' } });
  expect(project.item(baseline).state).toBe('outOfDate');
  await api.items.undo({});
  expect(project.item(baseline).state).toBe('current');
});

test('a refused edit leaves no revision', async () => {
  const { api, project, id } = await withZedland();
  await expect(api.models.saveEquations({ id, text: 'Y = (1' })).rejects.toMatchObject({
    culprit: { line: 1, column: 5 },
  });
  await expect(api.models.configure({ id, window: { start: '2017', end: '2030' } })).rejects.toThrow(/lag of 2/);
  await expect(
    api.models.configure({
      id,
      groups: [
        ['A', ''],
        ['a', ''],
      ],
    }),
  ).rejects.toThrow(/already/);
  expect(project.item(id).revisions).toHaveLength(1);
});

test('a network’s arrows are shares of the change, and a threshold prunes them', async () => {
  const { api, id, taxes } = await withZedland();
  const ask = async (more) =>
    (await api.inspector.network({ id, scenario: { id: taxes }, variable: gdp, down: 0, period: '2030', ...more }))
      .block;
  const { edges } = await ask({});
  const shares = edges.map(({ label }) => parseInt(label?.replace('−', '-') ?? '0'));
  expect(edges).toHaveLength(5);
  expect(Math.abs(shares.reduce((sum, share) => sum + share) - 100)).toBeLessThan(3);
  expect((await ask({ threshold: 1 })).nodes.map((node) => node.id)).not.toContain('ZEDNECONGOVTKN');
  expect((await ask({ up: 9 })).nodes.map((node) => node.id)).toContain('WLDOIL');
});

test('a card has its inputs in both scenarios', async () => {
  const { api, id, taxes } = await withZedland();
  const card = await api.inspector.card({ id, variable: gdp.toLowerCase(), scenario: { id: taxes }, period: '2030' });
  const [own, ...inputs] = card.inputs.rows.map(({ key, cells }) => (key.includes('IMP') ? -1 : 1) * cells[4].value);
  expect(card.inputs.columns.map(({ label }) => label).slice(2)).toEqual(['Baseline', 'Higher taxes', 'Difference']);
  expect(own).toBeLessThan(-1);
  expect(inputs.reduce((sum, change) => sum + change)).toBeCloseTo(own, 2);
});

test('the variables that a scenario fixes are listed', async () => {
  const { api, id, baseline } = await withZedland();
  const held = await api.scenarios.branch({
    parent: baseline,
    steps: [{ fix: 'ZEDFML*', start: '2025', end: '2026' }],
  });
  expect([await api.inspector.fixed({ id }), await api.inspector.fixed({ id, scenario: { id: held } })]).toEqual([
    [],
    ['ZEDFMLBLPOLYFR'],
  ]);
});

test('a text model takes its data, and the residual check finds its stochastic equations', async () => {
  const { api } = await testEngine();
  const { model: id, baseline } = await api.models.import({
    file: uploaded(fixture('klein1.frm')),
    data: [uploaded(fixture('klein1.csv'))],
  });
  const table = (await api.inspector.residuals({ id })).blocks.at(-1);
  expect(table.rows.map(({ key }) => key).sort()).toEqual(['CONS', 'INV', 'WP']);
  expect(await api.inspector.residuals({ id, scenario: { id: baseline } })).toMatchObject({
    start: '1921',
    blocks: [{ tone: 'good' }],
  });
  expect((await api.models.structure({ id })).parts).toEqual([
    { name: 'Block 1', size: 5 },
    { name: 'Epilogue', size: 1 },
  ]);
  expect((await api.inspector.solveLog({ id, watch: 'GNP' })).map((block) => block.id)).toEqual([
    'log',
    'iterations',
    'trace',
  ]);
});

test('a model follows its data set, and an edit does not hide that it is out of date', async () => {
  const { api, project } = await testEngine();
  const id = await api.models.create({});
  await api.models.saveSource({ id, text: 'Y = 2*G' });
  const tableOf = (values) => ({
    rows: 2,
    warnings: [],
    columns: [
      { name: 'year', type: 'period', values: ['2020', '2021'] },
      { name: 'g', type: 'number', values: Float64Array.from(values) },
    ],
  });
  const data = withEditor(project, (editor) =>
    editor.create(project.types.get('data'), {
      name: 'Budget',
      spec: { origin: { file: 'b.csv' } },
      content: tableOf([1, 2]),
    }),
  );
  await api.models.linkData({ id, data });
  expect(project.item(id).state).toBe('current');

  withEditor(project, (editor) => editor.keep(data, tableOf([1, 5])));
  await api.models.saveEquations({ id, text: 'Y = 3*G' });
  expect(project.item(id).state).toBe('outOfDate');
  await api.items.keep({ id });
  expect((await api.inspector.card({ id, variable: 'G' })).chart.panels[0].series[0].values).toEqual([1, 5]);
});

test('an exported .pcim has every scenario as a kept solution', async () => {
  const { api, id, baseline } = await withZedland();
  await api.scenarios.branch({ parent: baseline, name: 'Dear oil', steps: [{ update: '<2025 2030> WLDOIL % 50' }] });
  const [{ bytes }] = await api.items.export({ id, fileName: 'out.pcim' });
  const { keptSolutions, data } = readModel(bytes, 'out.pcim');
  expect([...keptSolutions.keys()]).toEqual(['Stored baseline', 'Higher taxes', 'Dear oil']);
  expect(keptSolutions.get('Dear oil').columns.get('WLDOIL')[8]).toBeCloseTo(1.5 * data.columns.get('WLDOIL')[8], 9);
});

test('the model’s periods replace any that its baseline had', async () => {
  const { api, project, id, baseline } = await withZedland();
  await api.items.update({ id: baseline, spec: { model: id, steps: [], start: '2025', end: '2030' } });
  await api.models.configure({ id, window: { start: '2022', end: '2024' } });
  expect(project.item(baseline).spec).toEqual({ model: id, steps: [] });
  expect((await api.inspector.card({ id, variable: gdp })).periods).toEqual(['2022', '2023', '2024']);
});

test('an exported .pcim has the reports as they now stand', async () => {
  const { api, project, id } = await withZedland();
  const exported = async () => readModel((await api.items.export({ id, fileName: 'a.pcim' }))[0].bytes, 'a').reports;
  const came = project.content(project.item(id)).reports;
  expect(await exported()).toEqual(came);

  const { id: report, spec } = project.list().find(({ type }) => type === 'report');
  const [table, , chart] = spec.parts;
  const parts = [
    { id: 'new', type: 'heading', text: 'Oil' },
    { ...chart, view: { ...chart.view, form: 'bar' } },
    table,
  ];
  await api.items.update({ id: report, spec: { ...spec, parts } });
  const [oldTable, , oldChart] = readStoredReport(came.get('Overview')).map(({ part }) => part);
  expect(readStoredReport((await exported()).get('Overview')).map(({ part }) => part)).toEqual([
    { type: 'heading', text: 'Oil' },
    { ...oldChart, view: { ...oldChart.view, form: 'bar' } },
    oldTable,
  ]);

  const texts = ['In {cty_name}', `In {last}, **{${gdp} last effect}** than {against}`, '{NONE last}'];
  const live = texts.map((text) => ({ id: text, type: 'text', text }));
  await api.items.update({ id: report, spec: { ...spec, parts: live } });
  expect(readStoredReport((await exported()).get('Overview')).map(({ part }) => part.text)).toEqual([
    texts[0],
    'In 2040, **0.01% higher** than baseline',
    texts[2],
  ]);

  await api.items.remove({ id: report });
  expect((await exported()).size).toBe(0);
});

test('a solve that fails before its first step draws no iterations', () => {
  expect(traceBlock({ period: '2020', variables: [{ name: 'Y', values: [1] }] })).toBeUndefined();
});
