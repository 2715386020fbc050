import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { readTable } from '../../core/formats/read-table';
import { renewSource } from '../../core/features/data/recipe';
import { dataType } from '../../core/features/data/item-type';
import { fileSources } from '../../core/engine/file-sources';
import { runJob } from '../../core/features/run-job';
import { accountsCsv, panelCsv } from '../estimation/linking/sample-data';
import { testEngine } from '../support/engine';

const tableOf = (csv) => readTable(Buffer.from(csv), 'data.csv');
const file = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });

const breaksJob = {
  kind: 'panel-breaks',
  index: ['country', 'year'],
  formula: 'log(emissions) ~ log(gdp)',
  ar: [1],
  indicators: { step: {} },
};

async function withEstimate(written = breaksJob, csv = panelCsv(2017)) {
  const rig = await testEngine();
  const { engine, api, project } = rig;
  const fields = { name: 'Panel', spec: { origin: { file: 'data.csv' } }, content: await tableOf(csv) };
  const data = await engine.session((session) => session.edit('Import', (editor) => editor.create(dataType, fields)));
  const job = { ...written, data: `project:${data}` };
  return {
    ...rig,
    data,
    job,
    id: await api.estimates.create({ name: 'Breaks', job }),
    content: (id) => project.content(project.item(id)),
    newData: async (next) => {
      const table = await tableOf(next);
      await engine.session((session) => renewSource(data, table, { file: 'newer.csv' }, session));
    },
  };
}

const figuresOf = (blocks) => blocks.find(({ id }) => id === 'totals').figures.map(({ value }) => value);

describe('estimates', () => {
  test('the form is told the likely index, and the units and periods that the filter leaves', async () => {
    const { api, data } = await withEstimate();
    expect(await api.estimates.guessIndex({ data })).toEqual({ unit: 'country', time: 'year' });
    const filter = [
      { column: 'year', min: 2016 },
      { column: 'country', in: ['Galt'] },
    ];
    const outline = await api.estimates.outline({ data, index: breaksJob.index, filter });
    expect(outline).toMatchObject({ units: ['Galt'], periods: ['2016', '2017'], rows: 2 });
    expect(outline.columns[0].levels).toHaveLength(8);
  });

  test('a kept result is shown until it is updated, and notes do not refit', async () => {
    const { api, id, job, newData } = await withEstimate();
    const observations = async (job) =>
      (await api.estimates.show({ id, job, fields: ['observations'] })).result.observations;
    await api.items.keep({ id });
    await newData(panelCsv(2019));
    expect(await observations({ ...job, notes: { 'step:Borland:2012': 'A tax' } })).toBe(8 * 17);
    await api.items.keep({ id });
    expect(await observations(job)).toBe(8 * 19);
  });

  test('a note or a chart setting changes nothing, reaches reports, and outlives a discarded change', async () => {
    const { api, id, job, project } = await withEstimate();
    const { model } = await api.estimates.useAsModel({ id });
    const notes = { 'step:Borland:2012': 'A tax' };
    const annotated = { ...job, effects: 'twoways', notes, display: { title: 'Our title' } };
    await api.items.update({ id, spec: { job: annotated } });
    expect([id, model].map((one) => project.item(one).state)).toEqual(['current', 'current']);
    expect(JSON.stringify(await api.items.blocks({ id }))).toMatch(/A tax.*Our title/);

    await api.items.update({ id, spec: { job: { ...annotated, formula: '' } } });
    expect([id, model].map((one) => project.item(one).state)).toEqual(['edited', 'current']);
    await api.items.revert({ id, revision: project.item(id).revision.id });
    expect(project.item(id)).toMatchObject({ state: 'current', spec: { job: { formula: job.formula, notes } } });
  });

  test('a briefing says who fell and when, and holds the effect that was asked about', async () => {
    const { api, id, project } = await withEstimate({ ...breaksJob, counterfactual: {} });
    await api.estimates.whatIfNot({ id, term: 'step:Borland:2012' });
    const report = await api.reports.briefing({ from: id });
    const parts = project.item(report).spec.parts.map(({ block }) => block);
    expect(parts.filter(Boolean).join(' ')).toBe(
      'grid breaks counterfactual totals paths warnings diagnostics coefficients',
    );
    const blocks = await api.items.blocks({ id: report });
    // With lags, a step's size is only that of its first period.
    expect(blocks[0].text).toBe('“emissions” shows one break or outlier');
    expect(blocks.find(({ title }) => /breaks? in/.test(title)).subtitle).toMatch(/^Lasting falls: .*Borland \(2012\)/);
  });

  test('a briefing’s title is the largest lasting fall', async () => {
    const { api, id } = await withEstimate({ ...breaksJob, ar: [] });
    const [title] = await api.items.blocks({ id: await api.reports.briefing({ from: id }) });
    expect(title.text).toMatch(/^The largest lasting fall in “emissions” is \d+%, in Borland from 201\d$/);
  });

  test('side by side, only the settings that differ are listed', async () => {
    const { api, id, job } = await withEstimate();
    const variant = { ...job, saturation: { significance: 0.01 }, filter: [{ column: 'year', min: 2003 }] };
    const estimates = [id, await api.estimates.create({ name: 'Looser', job: variant })];
    const [{ rows }] = (await api.estimates.sideBySide({ spec: { estimates } })).blocks;
    expect(rows.slice(-6, -3).map(({ cells }) => cells.map((cell) => cell.value ?? cell))).toEqual([
      ['R²', expect.any(Number), expect.any(Number)],
      ['Filter', 'all rows', 'year from 2003'],
      ['Significance for breaks', '0.001', '0.01'],
    ]);
  });

  test('side by side, the settings follow the statistics of every method', async () => {
    const { api, id, job } = await withEstimate();
    const filter = [{ column: 'country', in: ['Galt'] }];
    const series = { kind: 'selection', data: job.data, time: 'year', formula: job.formula, ar: [1], filter };
    const estimates = [await api.estimates.create({ name: 'Galt', job: series }), id];
    const [{ rows }] = (await api.estimates.sideBySide({ spec: { estimates } })).blocks;
    expect(
      rows
        .slice(-9)
        .map(({ cells }) => cells[0])
        .join(),
    ).toBe('Observations,Units,Breaks,Residual std. error,R²,Filter,Method,Fixed effects,In brackets');
  });

  test('side by side, an estimate that is not finished is named', async () => {
    const { api, id, job } = await withEstimate();
    const estimates = [id, await api.estimates.create({ name: 'Half done', job: { ...job, formula: '' } })];
    await expect(api.estimates.sideBySide({ spec: { estimates } })).rejects.toThrow(/“Half done” cannot be estimated/);
  });

  test('a change is kept as a new estimate, and the two stand side by side', async () => {
    const { api, id, job, project, content } = await withEstimate();
    await api.items.keep({ id });
    await api.items.update({ id, spec: { job: { ...job, ar: [] } } });
    const copy = await api.estimates.keepAsNew({ id });
    expect([id, copy].map((one) => [project.item(one).state, project.item(one).spec.job.ar])).toEqual([
      ['current', [1]],
      ['current', []],
    ]);

    expect(project.item(copy).revision.label).toBe('log(emissions) ~ log(gdp); Lags of the outcome: none');

    const [table] = (await api.estimates.sideBySide({ spec: { estimates: [id, copy] } })).blocks;
    const row = (label) => table.rows.find(({ cells }) => cells[0] === label).cells.slice(1);
    expect(row('Outcome, lag 1')).toMatchObject([{ value: content(id).coefficients.ar1.estimate }, '']);
    expect(row('Observations')).toMatchObject([{ value: 136 }, { value: 144 }]);
    expect(row('Step in Borland from 2012')).toHaveLength(2);
  });

  test('an exported job runs by itself, to the same figures', async () => {
    const { api, id, folder, content } = await withEstimate();
    await api.items.keep({ id });
    const files = await api.items.export({ id, fileName: 'job.json' });
    const out = path.join(folder, 'export');
    mkdirSync(out);
    for (const { name, bytes } of files) writeFileSync(path.join(out, name), bytes);
    const { result } = await runJob(JSON.parse(Buffer.from(files[0].bytes)), fileSources(out));
    expect(result.coefficients).toEqual(content(id).coefficients);
  });
});

describe('the link that stays', () => {
  test('without a break, the cumulative effect is that of the closed form', async () => {
    const { api, id, content, data } = await withEstimate();
    const effect = await api.estimates.whatIfNot({ id, term: 'step:Borland:2012' });
    const [step, rho] = ['step:Borland:2012', 'ar1'].map((term) => content(id).coefficients[term].estimate);
    const emitted = [...content(data).columns[2].values.subarray(18 + 12, 36)];
    const expected = emitted.reduce(
      (sum, y, t) => sum + y * (1 - Math.exp((-step * (1 - rho ** (t + 1))) / (1 - rho))),
      0,
    );
    expect(figuresOf(await api.items.blocks({ id: effect }))[0] / expected).toBeCloseTo(1, 6);
    expect(await api.estimates.whatIfNot({ id, term: 'step:Borland:2012' })).toBe(effect);
  });

  test("an indicator of the user's own is switched off in every unit", async () => {
    const withPolicy = (line, row) =>
      `${line},${row === 0 ? 'policy' : Number(/^Borland,201[2-9]|^Galt,2017/.test(line))}`;
    const csv = panelCsv(2017).split('\n').map(withPolicy).join('\n');
    const { api, id } = await withEstimate({ ...breaksJob, indicators: { user: { columns: ['policy'] } } }, csv);
    const blocks = await api.items.blocks({ id: await api.estimates.whatIfNot({ id, term: 'user:policy' }) });
    expect(blocks.at(-1).rows.map(({ cells }) => cells.slice(0, 2))).toEqual([
      ['emissions, Borland', '2012'],
      ['emissions, Galt', '2017'],
    ]);
    expect(await api.estimates.breaks({ id })).toEqual([{ term: 'user:policy', description: 'Indicator policy' }]);
  });

  test('an outcome that the data hold in logarithms is summed as a level, once the user says so', async () => {
    const logged = (line, row) => `${line},${row === 0 ? 'CO2 (log)' : Math.log(line.split(',')[2])}`;
    const csv = panelCsv(2017).split('\n').map(logged).join('\n');
    const { api, id, job } = await withEstimate({ ...breaksJob, formula: '`CO2 (log)` ~ log(gdp)' }, csv);
    async function totalWith(changes) {
      await api.items.update({ id, spec: { job: { ...job, ...changes } } });
      return figuresOf(
        await api.items.blocks({ id: await api.estimates.whatIfNot({ id, term: 'step:Borland:2012' }) }),
      )[0];
    }
    const [inLogs, asLevel] = [await totalWith({}), await totalWith({ logged: true })];
    expect(asLevel).not.toBeCloseTo(inLogs, 0);
    expect(asLevel / (await totalWith({ formula: breaksJob.formula }))).toBeCloseTo(1, 6);
  });

  test('a step goes together with the change of slope that it makes up for', async () => {
    const only = { units: ['Borland'], periods: [2012] };
    const job = { ...breaksJob, indicators: { step: only, slope: only }, saturation: { significance: 0.999 } };
    const { api, id, project } = await withEstimate(job);
    const effect = await api.estimates.whatIfNot({ id, term: 'slope:Borland:2012:log(gdp)' });
    expect(project.item(effect).spec.variables).toHaveLength(2);
    expect(await api.estimates.whatIfNot({ id, term: 'STEP_BORLAND_2012' })).toBe(effect);
  });

  test("a system's break is switched off from its own date, not from the forecast's", async () => {
    const modules = [{ type: 'n', dependent: 'Consumption', independent: 'Income' }];
    const job = { kind: 'system', modules, maxAr: 1, maxDl: 0, forecast: { draws: 10 } };
    const { api, id } = await withEstimate(job, accountsCsv());
    const blocks = await api.items.blocks({ id: await api.estimates.whatIfNot({ id, term: 'step:2012Q1' }) });
    expect(blocks[0].figures[0].label).toBe('Cumulative effect, 2012Q1–2022Q2');
  });

  test("a system's model does not rest on its evaluation or sensitivity, but on its forecast and data", async () => {
    const modules = [{ type: 'n', dependent: 'Consumption', independent: 'Income' }];
    const written = { kind: 'system', modules, maxAr: 1, maxDl: 0, saturation: null, forecast: { fill: 'last' } };
    const { api, id, job, project, newData } = await withEstimate(written, accountsCsv());
    const { model } = await api.estimates.useAsModel({ id });
    async function stateWith(changes) {
      await api.items.update({ id, spec: { job: { ...job, ...changes } } });
      await api.items.keep({ id });
      return project.item(model).state;
    }
    const trials = { evaluation: { sampleShare: 0.95, fill: ['last'], draws: 5 }, sensitivity: {} };
    expect(await stateWith({ forecast: { horizon: 2 } })).toBe('outOfDate');
    expect(await stateWith(trials)).toBe('current');

    expect(await stateWith({})).toBe('current');
    await newData(accountsCsv().split('\n').slice(0, 61).join('\n'));
    expect(project.item(model).state).toBe('outOfDate');
  });

  test('new data run through estimate, model and scenarios, and the earlier results stay', async () => {
    const { api, id, project, content, newData } = await withEstimate();
    const effect = await api.estimates.whatIfNot({ id, term: 'step:Borland:2012' });
    const { model, baseline } = await api.estimates.useAsModel({ id });
    const [earlier] = figuresOf(await api.items.blocks({ id: effect }));
    await newData(panelCsv(2019));
    expect([id, model, baseline, effect].map((one) => project.item(one).state)).toEqual(Array(4).fill('outOfDate'));

    const refreshed = await api.items.updateEverything({});
    expect(refreshed.map(({ type, error }) => error ?? type)).toEqual(['estimate', 'model', 'scenario', 'scenario']);
    expect(content(model).written.get('EMISSIONS_ARIA')).toContain(String(content(id).coefficients.ar1.estimate));
    expect(content(baseline).frame.columns.get('EMISSIONS_ARIA')[19]).toBeCloseTo(
      content(model).data.columns.get('EMISSIONS_ARIA')[19],
      6,
    );
    expect(figuresOf(await api.items.blocks({ id: effect }))[0]).toBeLessThan(earlier);

    const summaries = [];
    for (const { id, before, after } of refreshed)
      summaries.push((await api.estimates.moved({ id, before, after })).summary);
    expect(summaries).toEqual([
      expect.stringContaining('152 observations, from 136.'),
      '8 equations changed. Its data have 2 more periods.',
      'It now runs to 2019, not 2017. Nothing moved in the periods that both cover.',
      expect.stringContaining('Its effect on emissions, Borland moved most'),
    ]);
  });

  test('an experiment that is not kept reaches no model, however the model is updated', async () => {
    const { api, id, job, project, content, newData } = await withEstimate();
    const { model, baseline } = await api.estimates.useAsModel({ id });
    const experiment = { ...job, formula: 'log(emissions) ~ 1' };
    await api.items.update({ id, spec: { job: experiment } });
    expect([project.item(model).state, await api.items.updateEverything({})]).toEqual(['current', []]);

    for (const [last, update] of [
      [2018, () => api.items.updateEverything({})],
      [2019, () => api.items.keep({ id: baseline })],
    ]) {
      await newData(panelCsv(last));
      await update();
      expect(content(model).written.get('EMISSIONS_ARIA')).toContain(
        `${content(id).coefficients['log(gdp)'].estimate}*LOG(GDP_ARIA)`,
      );
      expect(content(model).data.timeline.length).toBe(last - 1999);
      expect([id, model, baseline].map((one) => project.item(one).state)).toEqual(['edited', 'current', 'current']);
      expect(project.item(id).spec.job).toEqual(experiment);
    }
  });

  test('a derived column puts nothing out of date until something uses it', async () => {
    const { api, id, job, data, project } = await withEstimate();
    await api.estimates.useAsModel({ id });
    const derive = (id, name, newName) =>
      api.data.addStep({ id, step: { type: 'derive', name, formula: '2*gdp' }, newName });
    const follower = await derive(data, 'own', 'Follower');
    await api.items.keep({
      id: await api.estimates.create({ name: 'Second', job: { ...job, data: `project:${follower}` } }),
    });
    const all = await api.estimates.create({ name: 'All', job: { ...job, formula: 'emissions ~ .' } });
    await api.items.keep({ id: all });
    await derive(data, 'twice');
    expect(
      project
        .list()
        .filter(({ state }) => state !== 'current')
        .map(({ id }) => id),
    ).toEqual([all]);
    expect(project.content(project.item(follower)).columns.map(({ name }) => name)).toContain('twice');
    await api.data.editCells({ id: data, cells: [{ row: 1, column: 2, text: '1.5' }] });
    expect(project.item(id).state).toBe('outOfDate');
  });

  test('a longer horizon and its add factors survive an update, and so does a change of outcome', async () => {
    const { api, id, job, content, newData } = await withEstimate();
    const { model, baseline } = await api.estimates.useAsModel({ id });
    await api.models.setPeriods({ id: model, first: '2000', last: '2025' });
    await api.models.configure({ id: model, window: { start: '2015', end: '2025' } });
    await api.models.takeFile({ id: model, file: file('own.csv', 'year,EMISSIONS_ARIA_A\n2024,0.25\n2025,0.5') });
    await newData(panelCsv(2019));
    expect((await api.items.updateEverything({})).map(({ error }) => error)).toEqual(Array(3).fill(undefined));
    expect(content(baseline).window).toEqual({ start: 15, end: 25 });
    expect(content(model).data.columns.get('EMISSIONS_ARIA_A')[25]).toBe(0.5);

    await api.items.update({ id, spec: { job: { ...job, formula: 'log(gdp) ~ 1' } } });
    await api.items.keep({ id });
    expect((await api.items.updateEverything({})).map(({ error }) => error)).toEqual(Array(2).fill(undefined));
    expect(content(model).written.has('EMISSIONS_ARIA')).toBe(false);
    expect(content(model).groups.get('Headline')).toContain('GDP_ARIA');
  });

  test("the user's own equations survive an update, and a break that has gone is not passed over", async () => {
    const { api, id, job, content } = await withEstimate();
    await api.estimates.whatIfNot({ id, term: 'step:Borland:2012' });
    const { model } = await api.estimates.useAsModel({ id });
    await api.models.saveEquations({
      id: model,
      text: 'EMISSIONS_GALT = GDP_GALT\nBOTH = EMISSIONS_GALT + EMISSIONS_ARIA',
    });
    await api.items.update({ id, spec: { job: { ...job, indicators: {} } } });
    await api.items.keep({ id });
    const refreshed = await api.items.updateEverything({});

    const { written, data } = content(model);
    expect([written.get('EMISSIONS_GALT'), written.has('BOTH')]).toEqual(['EMISSIONS_GALT = GDP_GALT', true]);
    expect(written.get('EMISSIONS_BORLAND')).not.toContain('STEP');
    expect(data.columns.has('STEP_BORLAND_2012')).toBe(false);
    expect(refreshed.find(({ error }) => error).error).toContain('STEP_BORLAND_2012');
    const { before, after } = refreshed[0];
    expect((await api.estimates.moved({ id: model, before, after })).summary).toContain('EMISSIONS_GALT was left');
  });
});

describe('an estimate in an imported model', () => {
  const job = {
    kind: 'selection',
    time: 'quarter',
    formula: 'log(Consumption) ~ log(Income)',
    ar: [1],
    saturation: {},
  };

  async function withHost() {
    const rig = await withEstimate(job, accountsCsv().split('\n').slice(0, 61).join('\n'));
    const rows = accountsCsv()
      .split('\n')
      .slice(1)
      .map((line) => line.split(','));
    const data = ['period,INCOME,C,SAVING', ...rows.map(([at, y, c]) => [at, y, c, y - c].join())].join('\n');
    await rig.api.models.import({
      file: file('host.frm', 'C = 0.7*INCOME\nSAVING = INCOME - C'),
      data: [file('host.csv', data)],
    });
    const model = rig.project.list().find(({ type }) => type === 'model').id;
    await rig.api.items.keep({ id: rig.id });
    return { ...rig, model };
  }

  test('it replaces an equation, keeps the baseline, and follows new data', async () => {
    const { api, id, model, content, newData } = await withHost();
    await api.models.configure({ id: model, window: { start: '2003Q1', end: '2019Q4' } });
    const plan = await api.estimates.planPlacement({ id, model });
    expect(plan.placement.names).toEqual({ INCOME: 'INCOME' });
    const placement = { ...plan.placement, names: { INCOME: 'INCOME', CONSUMPTION: 'C' } };
    await api.estimates.putIntoModel({ id, model, placement });

    async function expectFollowing() {
      await api.items.updateEverything({});
      const { written, data } = content(model);
      expect(written.get('C')).toContain(`${content(id).coefficients.ar1.estimate}*LOG(C(-1))`);
      expect(data.columns.get('STEP_2012Q1').slice(38, 42).join() + data.columns.get('STEP_2012Q1')[71]).toBe(
        '0,0,1,11',
      );
      const { frame } = content(await api.scenarios.baselineOf({ model }));
      frame.columns
        .get('SAVING')
        .forEach((value, t) => t < 4 || expect(value).toBeCloseTo(0.3 * data.columns.get('INCOME')[t], 5));
      return written.get('C');
    }
    const first = await expectFollowing();
    await newData(accountsCsv());
    expect(await expectFollowing()).not.toBe(first);
  });

  async function withForecast() {
    const rig = await withHost();
    const { api, id, model, content } = rig;
    await api.models.configure({ id: model, window: { start: '2003Q1', end: '2016Q4' } });
    const placement = { equations: ['CONSUMPTION'], names: { INCOME: 'INCOME', CONSUMPTION: 'C' }, keepBaseline: true };
    await api.estimates.putIntoModel({ id, model, placement });
    await api.models.configure({ id: model, window: { start: '2018Q1', end: '2019Q4' } });
    const baseline = await api.scenarios.baselineOf({ model });
    await api.items.keep({ id: baseline });
    return { ...rig, placement, forecast: () => content(baseline).frame.columns.get('C').at(-1) };
  }

  test('a forecast moves when its equation is estimated again, and gets no add factors', async () => {
    const { api, id, job, model, content, forecast } = await withForecast();
    const before = forecast();
    await api.items.update({ id, spec: { job: { ...job, saturation: undefined } } });
    await api.items.keep({ id });
    await api.items.updateEverything({});
    expect(Math.abs(forecast() / before - 1)).toBeGreaterThan(1e-3);
    expect([...content(model).data.columns.get('C_A').slice(-8)]).toEqual(Array(8).fill(0));
  });

  test('an estimate that another has replaced is no longer followed', async () => {
    const { api, job, model, placement, project, content, newData } = await withForecast();
    const id = await api.estimates.create({ name: 'Better', job: { ...job, ar: [] } });
    await api.estimates.putIntoModel({ id, model, placement });
    expect(project.item(model).inputs).toEqual([id]);
    await newData(accountsCsv());
    await api.items.updateEverything({});
    expect(content(model).written.get('C')).toContain(String(content(id).coefficients['log(Income)'].estimate));
  });

  test('an estimate of another frequency is refused', async () => {
    const { api, id, project } = await withEstimate();
    await api.models.import({
      file: file('host.frm', 'C = Y'),
      data: [file('host.csv', 'period,Y\n2020Q1,1\n2020Q2,2')],
    });
    const model = project.list().find(({ type }) => type === 'model').id;
    await api.items.keep({ id });
    await expect(api.estimates.planPlacement({ id, model })).rejects.toThrow(
      /model is quarterly, but the estimate is annual/,
    );
  });
});
