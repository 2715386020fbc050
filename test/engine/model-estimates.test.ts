import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { piecesOf, withFreed } from '../../core/estimation/equation/freed';
import { dataType } from '../../core/features/data/item-type';
import { renewSource } from '../../core/features/data/recipe';
import { readTable } from '../../core/formats/read-table';
import { specificationOf } from '../../core/model/estimated';
import { testEngine } from '../support/engine';
import { root } from '../support/paths';

const kleinCsv = readFileSync(path.join(root, 'test/model/fixtures/klein1.csv'), 'utf8');
const tableOf = (csv) => readTable(Buffer.from(csv), 'klein.csv');
const klein = `<STOC> CONS = 16.5548 + 0.0173*PROF + 0.2162*PROF(-1) + 0.8102*(WP + WG)
<STOC> INV = a + b*PROF + d*PROF(-1) + e*KAP(-1)
  @COEFFICIENTS a, b, d, e
<STOC> WP = a + b*GNP + d*GNP(-1) + e*TREND
  @COEFFICIENTS a=1.5, b=0.4, d=-0.1, e=0.13
GNP = CONS + INV + GOV
PROF = GNP - TAX - WP
KAP = KAP(-1) + INV`;

async function withKlein(text = klein, csv = kleinCsv) {
  const rig = await testEngine();
  const { engine, api, project } = rig;
  const fields = { name: 'Klein', spec: { origin: { file: 'klein.csv' } }, content: await tableOf(csv) };
  const data = await engine.session((session) => session.edit('Import', (editor) => editor.create(dataType, fields)));
  const model = await api.models.create({ data });
  await api.models.saveSource({ id: model, text });
  async function freed(variable) {
    const standing = await api.estimates.specificationIn({ model, variable });
    const keys = piecesOf(standing.equation).flatMap(({ key }) => key ?? []);
    return { variable, specification: withFreed(standing, keys) };
  }
  return { ...rig, project, data, model, freed, content: (id) => project.content(project.item(id)) };
}

const valuesOf = (document, variable) => Object.values(specificationOf(document, variable).coefficients);
const near = (values, digits = 4) => values.map((value) => expect.closeTo(value, digits));

describe('estimating in a model', () => {
  test('freed numbers are tried, then applied, and undone', async () => {
    const { api, model, freed, content } = await withKlein();
    const change = await freed('CONS');
    const [{ rows }] = (await api.estimates.tryIn({ model, ...change })).coefficients;
    // Greene's least squares for Klein's consumption.
    const greene = [16.2366, 0.1929, 0.0899, 0.7962];
    expect(rows.slice(0, 4).map(({ cells }) => cells[1].value)).toEqual([16.5548, 0.0173, 0.2162, 0.8102]);
    expect(rows.slice(0, 4).map(({ cells }) => cells[2].value)).toEqual(near(greene));
    expect(rows[4].cells[1].value).toBeGreaterThan(rows[4].cells[2].value);
    expect(specificationOf(content(model), 'CONS')).toBeUndefined();

    await api.estimates.applyIn({ model, changes: [change] });
    expect(valuesOf(content(model), 'CONS')).toEqual(near(greene));
    expect(content(model).written.get('CONS')).toMatch(/^<STOC> CONS = b1 \+ b2\*PROF/);
    const page = await api.estimates.fitIn({ model, variable: 'CONS' });
    expect(page.map(({ id }) => id)).toEqual(['fit-figures', 'fit', 'diagnostics']);
    await api.items.undo({});
    expect(specificationOf(content(model), 'CONS')).toBeUndefined();
  });

  test('values that the data do not give have a fit, and no tests', async () => {
    const { api, model } = await withKlein();
    expect(await api.estimates.fitIn({ model, variable: 'WP' })).toMatchObject([{ id: 'fit' }]);
  });

  test('the effects that are shown are those that follow', async () => {
    const { api, model, freed, project } = await withKlein();
    const baseline = await api.scenarios.baselineOf({ model });
    const steps = [{ update: '<1935 1941> GOV + 1' }];
    const scenario = await api.scenarios.branch({ parent: baseline, name: 'Spending', steps });
    await api.items.keep({ id: scenario });
    const changes = [await freed('CONS')];
    const { effects } = await api.estimates.effectsIn({ model, changes });
    expect(effects.map(({ name }) => name)).toEqual(['Baseline', 'Spending']);
    const held = await api.estimates.effectsIn({ model, changes, keepBaseline: true });
    expect(held.effects.map(({ summary }) => summary.slice(0, 13))).toEqual(['Nothing moved', 'Its effect on']);

    await api.estimates.applyIn({ model, changes });
    await api.items.keep({ id: scenario });
    const [before, after] = project.revisions(project.item(scenario)).map(({ id }) => id);
    expect((await api.estimates.moved({ id: scenario, before, after })).summary).toBe(effects[1].summary);
  });

  test('a baseline that was on the data stays there through the sample, and moves after it', async () => {
    const lines = kleinCsv.trim().split('\n');
    const addFactors = lines.map((line, t) => (t === 0 ? 'CONS_A' : line.split(',')[1] - 0.9 * line.split(',')[4]));
    const csv = lines.map((line, t) => `${line.trim()},${addFactors[t]}`).join('\n');
    const { api, model, freed, content } = await withKlein('<STOC> CONS = 0.9*GNP', csv);
    const baseline = await api.scenarios.baselineOf({ model });
    const { variable, specification } = await freed('CONS');
    const changes = [{ variable, specification: { ...specification, end: '1935' } }];
    expect((await api.estimates.effectsIn({ model, changes })).history).toBe('1935');
    await api.estimates.applyIn({ model, changes });
    await api.items.keep({ id: baseline });
    const [solved, data] = [content(baseline).frame, content(model).data].map(({ columns }) => columns.get('CONS'));
    expect([...solved.subarray(0, 16)]).toEqual(near([...data.subarray(0, 16)], 8));
    expect(Math.abs(solved[16] - data[16])).toBeGreaterThan(0.1);
  });

  test('every kept scenario is tried, the largest change first, but none on a published forecast', async () => {
    const { api, model, freed } = await withKlein();
    const parent = await api.scenarios.baselineOf({ model });
    async function kept(name, size, on = parent) {
      const id = await api.scenarios.branch({ parent: on, name, steps: [{ update: `<1935 1941> GOV + ${size}` }] });
      await api.items.keep({ id });
      return id;
    }
    const sizes = Array.from({ length: 14 }, (_, i) => (i + 1) / 10);
    for (const size of sizes) await kept(`Spending ${size}`, size);
    const round = await api.scenarios.branch({ parent, name: 'Round', steps: [] });
    const march = await api.forecasts.publish({ id: round, name: 'March', date: '2026-03-01', move: false });
    await kept('On March', 1, march.id);
    const { effects, published } = await api.estimates.effectsIn({ model, changes: [await freed('CONS')] });
    expect(effects.map(({ name }) => name)).toEqual([
      'Baseline',
      ...sizes.toReversed().map((size) => `Spending ${size}`),
    ]);
    expect(published).toBe(2);
  });

  test('a number that the data cannot tell from the constant is not freed', async () => {
    const { api, model } = await withKlein(klein.replace('0.0173*PROF', '0.0173*LOG(0.75*PROF)'));
    const specification = await api.estimates.specificationIn({ model, variable: 'CONS' });
    const numbers = piecesOf(specification.equation).filter(({ key }) => key);
    const keys = numbers.map(({ key }) => key);
    const free = await api.estimates.identifiedIn({ model, variable: 'CONS', specification, keys });
    expect(numbers.filter(({ key }) => !free.includes(key)).map(({ text }) => text)).toEqual(['0.75']);
  });

  test('of all equations, those that fail or change sign come first', async () => {
    const text = `${klein}\nX = a*GOV + b*GOV\n  @COEFFICIENTS a=1, b=1`;
    const { api, model } = await withKlein(text);
    const found = await api.estimates.tryAllIn({ model });
    expect(found.map(({ variable, state }) => `${variable} ${state}`)).toEqual(['X failed', 'WP turned', 'INV same']);
    const shorter = await api.estimates.tryAllIn({ model, end: '1935' });
    expect(shorter.at(-1)).toMatchObject({ variable: 'INV', state: 'moved', sample: '1921 to 1935' });
  });

  test.each([
    ['reduction', {}, /^CONS = b1 \+ b2\*PROF \+ b4\*\(WP \+ WG\)$/],
    [
      'saturation',
      { ar: [1], saturation: { indicators: ['step', 'impulse', 'trend'], significance: 0.05 } },
      /@(AFTER|DURING)/,
    ],
  ])('an equation goes to a %s and comes back with what it found', async (search, options, equation) => {
    const { api, model, freed, content, project } = await withKlein();
    const id = await api.estimates.handOver({ model, ...(await freed('CONS')), search });
    await api.items.update({ id, spec: { job: { ...project.item(id).spec.job, ...options } } });
    await api.items.keep({ id });
    const { model: found, ...change } = await api.estimates.takeBack({ id });
    expect(found).toBe(model);
    expect(change.specification.equation).toMatch(equation);
    await api.estimates.applyIn({
      model,
      changes: [{ ...change, specification: { ...change.specification, start: content(id).sample.start } }],
    });
    const searched = Object.values(content(id).coefficients).map(({ estimate }) => estimate);
    const rising = (a, b) => a - b;
    expect(valuesOf(content(model), 'CONS').sort(rising)).toEqual(near(searched.sort(rising), 6));
  });

  test('a nonlinear equation under a restriction is searched at its estimates', async () => {
    const text =
      'CONS = a + b*(WP + WG)**g + d*PROF + e*PROF(-1)\n  @COEFFICIENTS a=16, b=0.8, g=1, d, e\n  @RESTRICT d = e';
    const { api, model, content, project } = await withKlein(text);
    const specification = await api.estimates.specificationIn({ model, variable: 'CONS' });
    const id = await api.estimates.handOver({ model, variable: 'CONS', specification, search: 'reduction' });
    await api.items.update({ id, spec: { job: { ...project.item(id).spec.job, reduction: null } } });
    await api.items.keep({ id });
    const searched = Object.values(content(id).coefficients).map(({ estimate }) => estimate);
    expect(searched).toEqual(near(valuesOf(content(model), 'CONS').slice(0, 4)));
  });
});

describe('an equation on a data set', () => {
  const job = { kind: 'equation', equation: 'CONS = a + b*GNP', coefficients: ['a', 'b'], start: '1925' };

  test('its residuals are saved as a data set that follows it', async () => {
    const { api, data, engine, content, project } = await withKlein();
    const id = await api.estimates.create({ name: 'Consumption', job: { ...job, data: `project:${data}` } });
    const saved = await api.estimates.saveFit({ id });
    const column = (name) => content(saved).columns.find((one) => one.name === name).values;
    expect(column('residual')[4]).toBeNaN();
    expect(column('fitted')[5] + column('residual')[5]).toBeCloseTo(column('CONS')[5], 10);

    const table = await tableOf(kleinCsv.trimEnd().split('\n').slice(0, -1).join('\n'));
    await engine.session((session) => renewSource(data, table, { file: 'newer.csv' }, session));
    expect(project.item(saved).state).not.toBe('current');
    expect(await api.estimates.saveFit({ id })).toBe(saved);
    expect(column('residual').at(-1)).toBe(content(id).residuals['1940']);
  });

  test('it goes into another model with its coefficients, and can be estimated there', async () => {
    const { api, data, model, content } = await withKlein();
    const id = await api.estimates.create({ name: 'Consumption', job: { ...job, data: `project:${data}` } });
    await api.items.keep({ id });
    const { placement } = await api.estimates.planPlacement({ id, model });
    await api.estimates.putIntoModel({ id, model, placement });
    expect(valuesOf(content(model), 'CONS')).toEqual(
      Object.values(content(id).coefficients).map(({ estimate }) => estimate),
    );
    expect(await api.estimates.tryAllIn({ model })).toContainEqual(
      expect.objectContaining({ variable: 'CONS', state: 'same' }),
    );
  });
});
