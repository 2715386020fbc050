import { describe, expect, test } from 'vitest';
import { examples } from '../../core/features/examples/examples';
import { modelType } from '../../core/features/models/item-type';
import { adoptStoredReports } from '../../core/features/reports/from-model';
import { modelFromSource } from '../../core/model/build';
import { pdfPages } from '../export/read-back';
import { keynes } from '../scenario/toy';
import { testEngine } from '../support/engine';
import { frameOf } from '../support/tables';

const wordsOf = (block) => block.paragraphs.map(({ runs }) => runs.map((run) => run.text).join('')).join('\n');

/** The model Y = 2.5·(20 + G) with G = 20, so that Y is 100, and a scenario that adds 4 to G, so that Y is 110. */
async function withComparison(more = {}) {
  const { api, engine, project } = await testEngine();
  const labels = {
    substitutions: new Map([['cty_name', 'Toyland']]),
    descriptions: new Map([['Y', '*Output* {real}']]),
  };
  const content = modelFromSource(keynes, { data: frameOf({ G: 20 }), ...labels, ...more });
  const model = await engine.session((session) =>
    session.edit('Test', (editor) => editor.create(modelType, { name: 'Toy', spec: {}, content })),
  );
  const baseline = await api.scenarios.baselineOf({ model });
  const steps = (amount) => [{ update: `<2022 2025> G + ${amount}` }];
  async function branch(name, amount) {
    const id = await api.scenarios.branch({ parent: baseline, name, steps: steps(amount) });
    await api.items.keep({ id });
    return id;
  }
  const scenario = await branch('=1+1', 4);
  const cast = { against: { id: baseline }, scenarios: [{ id: scenario }] };
  const comparison = await api.items.create({
    type: 'comparison',
    name: 'More',
    spec: { ...cast, display: { variables: 'Y C' } },
  });
  const respecify = (id, changes) => api.items.update({ id, spec: { ...project.item(id).spec, ...changes } });
  return {
    ...{ api, engine, project, model, baseline, scenario, cast, comparison, branch, respecify },
    spend: (amount) => respecify(scenario, { steps: steps(amount) }),
    report: (...parts) =>
      api.items.create({
        type: 'report',
        name: 'Note',
        spec: { cast, parts: parts.map((part, i) => ({ id: String(i), ...part })) },
      }),
    firstWords: async (id) => wordsOf((await api.items.blocks({ id }))[0]),
  };
}

const sentence = { type: 'text', text: 'Output is {Y 2025 effect}.' };

describe('live figures', () => {
  test.each([
    ['{Y 2025 effect}', '10.0% higher'],
    ['{y last effect signed decimals=0}', '+10%'],
    ['{Y 2021 effect}', 'unchanged'],
    ['{Y 2022 difgrowth}', '10.0 points higher'],
    ['{G 2025}, not {G 2025 baselevel}', '24, not 20'],
    ['{scenario} in {cty_name} against {against} to {last}', '=1+1 in Toyland against baseline to 2025'],
    ['{G 2025 gdppct of=y} of {y description}', '21.8% of *Output* {real}'],
    ['{see annex} \\{Y 2025}', '{see annex} {Y 2025}'],
  ])('%s reads "%s"', async (text, expected) => {
    const { report, firstWords } = await withComparison();
    expect(await firstWords(await report({ type: 'text', text }))).toBe(expected);
  });

  test('do not call a larger deficit higher', async () => {
    const { report, firstWords } = await withComparison({ data: frameOf({ G: -40 }) });
    expect(await firstWords(await report(sentence))).toBe('Output is 20.0% less negative.');
  });

  test('that cannot be filled say why in their place, and hold back an export', async () => {
    const { api, report } = await withComparison();
    const id = await report(sentence, { type: 'text', text: '{NOPE 2025}' }, { type: 'text', text: '{Y 2099}' });
    const { parts } = await api.reports.whole({ id });
    expect(parts.slice(0, 3).map((part) => part.error)).toEqual([
      undefined,
      expect.stringContaining('no variable NOPE'),
      expect.stringContaining('2099'),
    ]);
    await expect(api.items.export({ id, fileName: 'a.pdf' })).rejects.toThrow('Part 2 of “Note”');
  });
});

describe('a report', () => {
  test('says when it is out of date and fills again, while its frozen copy never changes', async () => {
    const { api, project, report, spend, scenario, firstWords } = await withComparison();
    const id = await report(sentence);
    const frozen = await api.reports.freeze({ id });
    await spend(-8);
    expect(project.item(id).state).toBe('outOfDate');
    expect((await api.reports.whole({ id })).subtitle).toContain('Out of date');
    await api.items.keep({ id });
    expect([project.item(id).state, await firstWords(id)]).toEqual(['current', 'Output is 20.0% lower.']);
    await api.items.remove({ id: scenario });
    expect([project.item(frozen).state, await firstWords(frozen)]).toEqual(['current', 'Output is 10.0% higher.']);
  });

  test('follows other scenarios, and a slider that changes nothing that is kept', async () => {
    const { api, project, report, cast, branch, respecify, scenario, firstWords } = await withComparison();
    const id = await report(sentence);
    const sliderValues = [{ scenario, step: 1, line: 1, value: 6 }];
    const [turned] = await api.reports.fill({ parts: project.item(id).spec.parts, cast, sliderValues });
    expect(wordsOf(turned.blocks[0])).toBe('Output is 15.0% higher.');
    await respecify(id, { cast: { ...cast, scenarios: [{ id: await branch('Less', -2) }, { id: scenario }] } });
    expect(await firstWords(id)).toBe('Output is 5.0% lower with Less and 10.0% higher with =1+1.');
  });

  test('ends with the revisions and steps that its figures came from', async () => {
    const { api, report, spend, scenario } = await withComparison();
    await spend(8);
    await api.items.keep({ id: scenario });
    await spend(9);
    const { rows, foot } = (await api.items.blocks({ id: await report(sentence) })).at(-1);
    expect(rows.map(({ cells }) => [cells[0], parseInt(cells[1])])).toEqual([
      ['Toy (model)', 1],
      ['Baseline (scenario)', 1],
      ['=1+1 (scenario)', 2],
    ]);
    expect(rows[2].cells[2]).toBe('Based on Baseline. G up by 8 from 2022');
    expect(foot).toMatch(/Ceteris \d/);
  });

  test('takes a block from the screen as a part that follows its source, or else as a copy', async () => {
    const { api, project, comparison, cast } = await withComparison();
    const [chart, table] = await api.items.blocks({ id: comparison });
    const {
      blocks: [why],
    } = await api.comparisons.show({ ...cast, parts: ['why'], display: { variables: 'Y C' } });
    const { report } = await api.reports.add({ block: chart, from: comparison });
    for (const block of [table, why, { ...table, rows: table.rows.slice(1) }])
      await api.reports.add({ block, from: comparison, report });
    const { spec } = project.item(report);
    expect(spec.cast).toEqual(cast);
    expect(spec.parts.map((part) => [part.type, part.cast])).toEqual(
      ['view', 'view', 'analysis', 'copy'].map((type) => [type, undefined]),
    );
    expect((await api.items.blocks({ id: report }))[1].rows).toEqual(table.rows);
  });
});

test('a briefing states its findings in its titles, which follow the figures, and exports', async () => {
  const { api, comparison, scenario, spend } = await withComparison({ descriptions: new Map([['Y', 'Real GDP']]) });
  const id = await api.reports.briefing({ from: comparison });
  const titles = async () =>
    (await api.items.blocks({ id })).flatMap((block) => (block.type === 'heading' ? block.text : []));
  expect(await titles()).toEqual(
    expect.arrayContaining(['“=1+1” raises real GDP by 10.0% by 2025', 'Where the figures came from']),
  );
  expect(new Set(await titles()).size).toBe((await titles()).length);
  expect(wordsOf((await api.items.blocks({ id }))[1])).toBe('G up by 4 from 2022.');
  const [{ bytes }] = await api.items.export({ id, fileName: 'a.pdf' });
  expect(pdfPages(bytes)[0]).toEqual(expect.arrayContaining(['Briefing: More', 'Real GDP (%)', '10.0']));
  await spend(-2);
  await api.items.keep({ id: scenario });
  expect(await titles()).toContain('“=1+1” lowers real GDP by 5.0% by 2025');
});

test('a briefing lists the variables that it shows, and follows their new descriptions', async () => {
  const { api, project, model, comparison } = await withComparison();
  const id = await api.reports.briefing({ from: comparison });
  expect((await api.reports.variables({ id })).split(' ')).toEqual(expect.arrayContaining(['Y', 'C', 'G']));
  expect((await api.reports.whole({ id })).parts[1].undescribed).toEqual(['G']);
  await api.models.describe({ id: model, descriptions: [['Y', 'National income']] });
  const blocks = await api.items.blocks({ id });
  expect([project.item(id).state, JSON.stringify(blocks)]).toEqual([
    'current',
    expect.stringContaining('National income'),
  ]);
  expect(JSON.stringify(blocks)).not.toContain('*Output*');
});

test('a briefing keeps the trial that it is made from, and its charts start just before anything moves', async () => {
  const { api, scenario, respecify } = await withComparison({ descriptions: new Map([['Y', 'Real GDP']]) });
  await respecify(scenario, { steps: [{ update: '<2024 2025> G + 8' }] });
  const blocks = await api.items.blocks({ id: await api.reports.briefing({ from: scenario }) });
  expect(blocks[0].text).toBe('By 2025, “=1+1” raises real GDP by 20.0% and “C” by 15.0%');
  expect(blocks.findLast(({ type }) => type === 'chart').panels[0].x).toEqual(['2023', '2024', '2025']);
});

test('a briefing shows amounts in per cent, and rates as differences', async () => {
  const { api, comparison } = await withComparison({ descriptions: new Map([['C', 'Saving rate']]) });
  const blocks = await api.items.blocks({ id: await api.reports.briefing({ from: comparison }) });
  const { rows } = blocks.find(({ type }) => type === 'table');
  expect(rows.slice(0, 2).map(({ cells }) => [/\((.*)\)$/.exec(cells[0])[1], cells.at(-1)])).toEqual([
    ['%', expect.closeTo(10)],
    ['points', expect.closeTo(6)],
  ]);
});

test('ModelFlow’s stored reports come in with their captions, options and scenarios', async () => {
  const stored = (type, options, lines = []) => JSON.stringify({ display_type: type, options, lines });
  const parts = [
    stored('DisplayVarTableDef', { title: '{cty_name}: levels', timeslice: [2024, 2025], rename: false }, [
      { textlinetype: 'textline', centertext: '--- Level ---' },
      { pat: 'Y', datatype: 'level', dec: 1, mul: 0.1 },
      { pat: 'G', datatype: 'dif' },
    ]),
    stored('DisplayTextDef', { html_text: '<script src="x"></script>Impact on {cty_name}' }),
    stored('DisplayKeepFigDef', { scenarios: '=1+1|Base*', smpl: [2023, 2025] }, [
      { pat: 'G', datatype: 'dif', kind: 'bar', ax_title_template: '{var_name}!' },
    ]),
    'not JSON',
  ];
  const reports = new Map([
    ['Overview', JSON.stringify({ display_type: 'DisplayContainerDef', options: {}, reports: parts })],
  ]);
  const { api, engine, project, model } = await withComparison({ reports });
  await engine.session((session) => adoptStoredReports(model, session));
  const [table, text, chart, note] = await api.items.blocks({
    id: project.list().findLast((item) => item.type === 'report').id,
  });
  expect(table.title).toBe('Toyland: levels');
  expect(table.rows[0].cells).toEqual(['Level']);
  expect(table.rows[1].cells).toEqual(['Y', expect.closeTo(11), expect.closeTo(11)]);
  expect(wordsOf(text)).toBe('Impact on Toyland');
  expect(chart.panels[0]).toMatchObject({
    title: 'G!',
    series: [{ label: 'Baseline', mark: 'bar', values: [-4, -4, -4] }],
  });
  expect(wordsOf(note)).toContain('could not be read');
});

test.each(examples.map(({ id }) => id))('the example %s has a report, all of whose parts are filled', async (id) => {
  const { api, engine } = await testEngine();
  await api.projects.openExample({ id });
  const report = engine.library.current.list().find((item) => item.type === 'report');
  const { parts } = await api.reports.whole({ id: report.id });
  expect(report.state).toBe('current');
  expect(parts.flatMap((part) => part.error ?? [])).toEqual([]);
  expect(parts.flatMap((part) => part.blocks.map((block) => block.type))).toEqual(
    expect.arrayContaining(['chart', 'table']),
  );
});
