import { describe, expect, test } from 'vitest';
import { modelType } from '../../core/features/models/item-type';
import { scenariosForFile } from '../../core/features/scenarios/for-file';
import { modelFromSource } from '../../core/model/build';
import { readModel, writePcim } from '../../core/formats/model-file';
import { expectClose, keynes } from '../scenario/toy';
import { testEngine } from '../support/engine';
import { frameOf } from '../support/tables';

const toy = (more = {}) => modelFromSource(keynes, { data: frameOf({ G: 20 }), ...more });

/** A project with the model Y = 2.5·(20 + G), its baseline, and a kept scenario that adds 4 to G. */
async function withScenario() {
  const made = await testEngine();
  const { api, engine } = made;
  const edit = (work) => engine.session((session) => session.edit('Test', work));
  const addModel = (content) => edit((editor) => editor.create(modelType, { name: 'Toy', spec: {}, content }));
  const model = await addModel(toy());
  const baseline = await api.scenarios.baselineOf({ model });
  const more = await api.scenarios.branch({ parent: baseline, name: 'More', steps: [{ update: '<2022 2025> G + 4' }] });
  await api.items.keep({ id: more });

  async function outputs(scenarios, request = {}) {
    const display = { variables: 'Y', datatype: 'diflevel', start: '2025' };
    const shown = await api.comparisons.show({
      against: { id: baseline },
      scenarios: scenarios.map((id) => (id.id ? id : { id })),
      display,
      parts: ['table'],
      ...request,
    });
    return shown.blocks[0].rows.map(({ cells }) => Number(cells.at(-1).toFixed(4)));
  }
  const respecify = (id, changes) => api.items.update({ id, spec: { ...made.project.item(id).spec, ...changes } });
  const stateOf = (id) => made.project.item(id).state;
  return { api, engine, project: made.project, edit, addModel, model, baseline, more, outputs, respecify, stateOf };
}

describe('a scenario', () => {
  test('is tried with a slider, and nothing is kept', async () => {
    const { api, more, outputs, stateOf } = await withScenario();
    const [slider] = await api.scenarios.sliders({ ids: [more] });
    expect(slider).toMatchObject({ label: 'Change in G', value: 4, step: 1, line: 1 });
    expect(await outputs([more], { sliderValues: [{ scenario: more, step: 1, line: 1, value: 8 }] })).toEqual([20]);
    expect(await outputs([more])).toEqual([10]);
    expect(stateOf(more)).toBe('current');
  });

  test('is solved for other periods in one step of undo', async () => {
    const { api, project, model, baseline, more, stateOf } = await withScenario();
    const revisions = () => [model, baseline].map((id) => project.item(id).revision.id);
    const before = revisions();
    await api.scenarios.solveFor({ id: baseline, start: '2021', end: '2023' });
    expect(project.content(project.item(baseline)).window).toEqual({ start: 1, end: 3 });
    expect([baseline, more].map(stateOf)).toEqual(['current', 'outOfDate']);
    await api.items.undo({});
    expect([revisions(), stateOf(more)]).toEqual([before, 'current']);
  });

  test('marks its children out of date, which show what was kept until they are updated', async () => {
    const { api, project, more, outputs, respecify, stateOf } = await withScenario();
    const child = await api.scenarios.branch({ parent: more, steps: [{ update: '<2025> G + 2' }] });
    await api.items.keep({ id: child });
    await respecify(more, { steps: [{ update: '<2022 2025> G + 8' }] });
    expect([stateOf(more), stateOf(child)]).toEqual(['edited', 'outOfDate']);
    expect(await outputs([more, child])).toEqual([10, 15]);
    expect(await outputs([more, child], { solveAnew: true })).toEqual([20, 25]);

    const earlier = { id: child, revision: project.item(child).revision.id };
    await api.items.keep({ id: child });
    expect(await outputs([more, child, earlier])).toEqual([20, 25, 15]);
  });

  test('is not shown as it was kept against a baseline that has moved since', async () => {
    const { api, edit, model, baseline, more, outputs, stateOf } = await withScenario();
    await edit((editor) => editor.keep(model, toy({ data: frameOf({ G: 100 }) })));
    expect(await outputs([more])).toEqual([10]);
    await api.items.keep({ id: baseline });
    expect(stateOf(more)).toBe('outOfDate');
    expect(await outputs([more])).toEqual([10]);
  });

  test('has fans of its level, but not of its difference, beside a result from other equations', async () => {
    const { api, project, edit, model, more } = await withScenario();
    const against = { id: more, revision: project.item(more).revision.id };
    await edit((editor) => editor.keep(model, modelFromSource('Y = 2*G', { data: frameOf({ G: 20 }) })));
    await api.items.updateEverything({});
    const fan = { shown: true, draws: 20, shocks: { normal: { G: 1 } } };
    const show = (datatype) =>
      api.comparisons.show({
        against,
        scenarios: [{ id: more }],
        display: { variables: 'Y', datatype, fan },
        parts: ['charts'],
      });
    const [panel] = (await show('level')).blocks[0].panels;
    expect(panel.series.map(({ label, dashed }) => [label, dashed])).toEqual([
      ['More (result 1)', true],
      ['More', undefined],
    ]);
    expect(panel.bands).toHaveLength(2);
    await expect(show('diflevel')).rejects.toThrow(/different equations/);
  });

  test('says in each revision what was new in it', async () => {
    const { api, baseline, more, respecify } = await withScenario();
    const [raise, fix] = [{ update: '<2022 -1> G + 8' }, { fix: 'C', start: '2024' }];
    for (const steps of [[raise], [raise, fix], [fix, raise], [raise]]) {
      await respecify(more, { steps });
      await api.items.keep({ id: more });
    }
    const labels = async (id) => (await api.items.revisions({ id })).map(({ label }) => label);
    expect(await labels(baseline)).toEqual(['The model solved on its data']);
    expect(await labels(more)).toEqual([
      'G: changed by 4 in 2022–2025',
      'G: changed by 8 from 2022',
      'C: fixed from 2024',
      'The steps rearranged',
      'Without “C: fixed from 2024”',
    ]);
  });

  test('that fails names its step, and keeps what it had', async () => {
    const { api, project, more, respecify } = await withScenario();
    await respecify(more, { steps: [{ update: '' }, { update: '\nG - 1' }] });
    await expect(api.items.keep({ id: more })).rejects.toMatchObject({
      culprit: { field: `scenario.${more}`, step: 2, line: 2 },
    });
    expect(project.item(more).revisions).toHaveLength(1);
  });

  test('has a colour of its own when it is duplicated, and is left out of comparisons once deleted', async () => {
    const { api, project, more, outputs } = await withScenario();
    const copy = await api.scenarios.duplicate({ id: more });
    expect([more, copy].map((id) => project.item(id).view.colour)).toEqual([0, 1]);
    await api.items.remove({ id: more });
    expect(await outputs([more, copy])).toEqual([10]);
  });

  test('goes to the bin with its model, and brings it back', async () => {
    const { api, project, model, more } = await withScenario();
    await api.items.remove({ id: model });
    expect(project.list()).toEqual([]);
    await api.items.restore({ id: more });
    expect(project.list().map(({ name }) => name)).toEqual(['Toy', 'Baseline', 'More']);
  });

  test('goes into a .pcim with its steps, and comes out as one that can be edited', async () => {
    const { api, engine, project, addModel, model } = await withScenario();
    const document = await engine.session((session) =>
      scenariosForFile(model, session.project.content(session.project.item(model)), session),
    );
    const keptSolutions = new Map(document.keptSolutions).set('From elsewhere', frameOf({ Y: 1 }));
    const again = await addModel(readModel(writePcim({ ...document, keptSolutions }), 'toy.pcim'));
    await api.scenarios.baselineOf({ model: again });
    const items = project.list().filter((item) => item.spec.model === again);
    expect(items.map(({ name, state, spec }) => [name, state, spec.steps.length])).toEqual([
      ['Baseline', 'current', 0],
      ['From elsewhere', 'current', 0],
      ['More', 'current', 1],
    ]);
  });
});

describe('a comparison', () => {
  test('is no kept result while any of its scenarios is tried', async () => {
    const { api, baseline, more } = await withScenario();
    const copy = await api.scenarios.duplicate({ id: more });
    const compared = { against: { id: baseline }, scenarios: [{ id: more }, { id: copy }], parts: [] };
    const sliderValues = [{ scenario: copy, step: 1, line: 1, value: 8 }];
    expect((await api.comparisons.show(compared)).solve.ms).toBeUndefined();
    expect((await api.comparisons.show({ ...compared, sliderValues })).solve.ms).toBeGreaterThan(0);
  });

  test('warns of periods after the solve, where nothing responds', async () => {
    const { api, edit, model, baseline, more } = await withScenario();
    await edit((editor) => editor.keep(model, toy({ window: { start: 0, end: 3 } })));
    await api.items.updateEverything({});
    const compared = { against: { id: baseline }, scenarios: [{ id: more }], parts: [] };
    expect((await api.comparisons.show(compared)).warnings).toEqual([]);
    expect((await api.comparisons.show({ ...compared, display: { end: '2025' } })).warnings).toEqual([
      expect.stringMatching(/ends in 2023, so nothing responds in 2024–2025/),
    ]);
  });

  test('refuses two groups of one name, of which one would be lost', async () => {
    const { api, baseline, more } = await withScenario();
    const groups = ['G', 'C_A'].map((variables) => ({ name: 'Policy', variables }));
    const display = { why: { by: 'assumption', groups } };
    await expect(
      api.comparisons.show({ against: { id: baseline }, scenarios: [{ id: more }], display, parts: ['why'] }),
    ).rejects.toThrow(/Two groups are called “Policy”/);
  });

  test('gives the size of a variable before its threshold is chosen, and beside each chance', async () => {
    const { api, baseline, more } = await withScenario();
    const fan = { draws: 20, shocks: { normal: { G: 0.1 } } };
    const ask = (value) =>
      api.comparisons.show({
        parts: ['likely'],
        against: { id: baseline },
        scenarios: [{ id: more }],
        display: { fan, likely: { variable: 'Y', value } },
      });
    const { period, chances } = (await ask()).answers.likely;
    expect([period, chances[0].series.label, chances[0].unshocked]).toEqual(['2025', 'Baseline', expect.closeTo(100)]);
    expect((await ask(105)).blocks[0].figures).toMatchObject([
      { label: 'Baseline', value: 0 },
      { label: 'More', value: 100, note: expect.stringMatching(/^110(\.0+)? without shocks/) },
    ]);
  });

  test('keeps the shocks whole where the model often has no solution, and names the equation at fault', async () => {
    const { api, addModel } = await withScenario();
    const data = frameOf({ X: [0.25, 1.75, 0.25, 1.75, 1, 1], G: 0.5 });
    const model = await addModel(modelFromSource('<STOC> X = G\nY = LOG(X)', { data, window: { start: 4, end: 5 } }));
    const against = { id: await api.scenarios.baselineOf({ model }) };
    const display = {
      variables: 'X Y',
      datatype: 'level',
      fan: { shown: true, draws: 20, shocks: { history: { start: '2020', end: '2023' } } },
    };
    const { blocks, warnings } = await api.comparisons.show({ against, scenarios: [], display, parts: ['charts'] });
    expect(warnings).toEqual([]);
    expect(blocks[0].foot).toMatch(/2020–2023\. .*first order.* trial draws, mostly in the equation of Y\.$/);
    expect(blocks[0].panels[0].bands[0].upper.at(-1)).toBeGreaterThanOrEqual(1.25);
  });
});

test('a point of a sweep is kept as a scenario', async () => {
  const { api, baseline, more, outputs, stateOf } = await withScenario();
  const display = { variables: 'Y', datatype: 'diflevel', sweep: { step: 1, line: 1, from: 0, to: 10, points: 3 } };
  const { blocks } = await api.comparisons.show({
    parts: ['sweep'],
    against: { id: baseline },
    scenarios: [{ id: more }],
    display,
  });
  expectClose(blocks[0].panels[0].series[0].values, [0, 12.5, 25], 4);
  const point = await api.scenarios.keepPoint({ name: 'Ten', moved: { scenario: more, step: 1, line: 1, value: 10 } });
  expect(stateOf(point)).toBe('current');
  expect(await outputs([more, point])).toEqual([10, 25]);
});

test('the example is solved, explained, and uncertain', async () => {
  const made = await testEngine();
  const { api } = made;
  await api.projects.openExample({ id: 'zedland' });
  const items = made.project.list();
  expect(items.map(({ state }) => state)).toEqual(items.map(() => 'current'));
  const named = (name) => items.find((item) => item.name === name);
  const against = { id: named('Baseline').id };
  const about = (name, display = {}) => ({ against, scenarios: [{ id: named(name).id }], display });

  const goal = await api.comparisons.show({
    ...about('Emissions down 30%', { start: '2035', end: '2035' }),
    parts: ['table', 'assumptions'],
  });
  expect(goal.blocks[0].rows[1].cells).toEqual(['Carbon emissions (%)', expect.closeTo(-30, 4)]);
  expect(goal.blocks[1].rows.map(({ key }) => key)).toEqual(['ZEDGGREVCO2ER']);

  const why = await api.comparisons.show({
    ...about('Oil shock and slump', { why: { by: 'assumption' } }),
    parts: ['why'],
  });
  expect(why.answers.why.method).toBe('shapley');
  expect(why.blocks[1].rows.map(({ key }) => key)).toEqual(['WLDDEMAND', 'WLDOIL', undefined]);

  const display = {
    datatype: 'level',
    fan: { shown: true, draws: 200 },
    likely: { variable: 'ZEDGGDBTTOTLCN_', value: 70, period: '2030' },
  };
  const fans = await api.comparisons.show({ ...about('Carbon tax 50', display), parts: ['charts'] });
  expect(fans.blocks[0].foot).toMatch(/200 draws of the shocks of 200\d–2024\.$/);
  expect(fans.blocks[0].panels[0].bands).toHaveLength(2);
  const [without, withTax] = (await api.comparisons.show({ ...about('Carbon tax 50', display), parts: ['likely'] }))
    .blocks[0].figures;
  expect(without.value).toBeGreaterThan(withTax.value);

  const saved = await api.items.blocks({ id: named('Paying the tax back').id });
  expect(saved.map(({ type }) => type)).toEqual(['chart', 'table', 'table', 'table', 'chart']);
});
