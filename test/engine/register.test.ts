import { utils, write } from '@e965/xlsx';
import { describe, expect, test } from 'vitest';
import { modelType } from '../../core/features/models/item-type';
import { modelFromSource } from '../../core/model/build';
import { person } from '../support/people';
import { frameOf } from '../support/tables';

const more = [{ update: '<2022 2025> G + 4' }];
const text = (name, content) => ({ name, bytes: new TextEncoder().encode(content) });
const pin = (api, id) => api.models.configure({ id, groups: [['Pinned', 'Y']] });

describe('the register', () => {
  test('says what each scenario does and changes, through the scenarios that it includes too', async () => {
    const { api, model, scenario } = await person('Ana');
    await api.models.describe({ id: model, descriptions: [['G', 'Public spending']] });
    const spend = await scenario('Spend', more);
    const [both, tuned] = [
      await scenario('Both', [{ include: spend, scale: 2 }]),
      await scenario('Tuned', [{ update: 'C_A + 1' }]),
    ];
    const words = await api.register.words({});
    expect(words.get(spend).words).toBe('Public spending: changed by 4 in 2022–2025');
    expect(words.get(both)).toEqual({ words: '“Spend” at 200% of its size', changed: 'G Public spending' });
    expect(words.get(tuned).changed.split(' ')).toContain('C');
  });

  test('gives each effect against what it was built on, even once the baseline has moved', async () => {
    const { api, model, baseline, scenario } = await person('Ana');
    await pin(api, model);
    const id = await scenario('Spend', more);
    const draft = await api.scenarios.branch({ parent: baseline, name: 'Draft' });
    await api.models.saveEquations({ id: model, text: '<STOC> C = 40 + 0.6*Y' });
    await api.items.keep({ id: baseline });
    const { years, variables, rows } = await api.register.effects({ model, ids: [baseline, id, draft] });
    expect([years.at(-1), variables.map(({ name }) => name), [...rows.keys()]]).toEqual(['2025', ['Y'], [id]]);
    expect(rows.get(id).effects[0].map((value) => Number(value.toFixed(4)))).toEqual([0, 0, 10, 10, 10, 10]);
  });

  test('makes quarters into years', async () => {
    const { api } = await person('Ana');
    const rows = [2020, 2021].flatMap((year) => [1, 2, 3, 4].map((quarter) => `${year}Q${quarter},100,100`));
    const files = { file: text('q.frm', 'GDP = G'), data: [text('q.csv', ['period,G,GDP', ...rows].join('\n'))] };
    const { model, baseline } = await api.models.import(files);
    const id = await api.scenarios.branch({ parent: baseline, steps: [{ update: '<2021Q4> G + 8' }] });
    await api.items.keep({ id });
    const effects = await api.register.effects({ model, ids: [id] });
    expect([effects.years, effects.rows.get(id).effects[0].map((x) => x.toFixed(4))]).toEqual([
      ['2020', '2021'],
      ['0.0000', '2.0000'],
    ]);
  });

  test('makes a package in one step of undo, with the measures that others are built on', async () => {
    const { api, project, scenario, effect } = await person('Ana');
    const child = await scenario('Child', [{ update: '<2025> C_A + 2' }], await scenario('Spend', more));
    await api.register.makePackage({
      ids: [child, await scenario('Other', [{ update: '<2025> C_A + 4' }])],
      name: 'All',
    });
    expect(effect('All')).toBeCloseTo(25, 4);
    await api.items.undo({});
    expect(project.list().at(-1).name).toBe('Other');
  });
});

test('variants try a scenario under other baselines, earlier equations and other models', async () => {
  const { api, engine, project, model, baseline, scenario } = await person('Ana');
  const id = await scenario('Spend', more);
  const earlier = { id: baseline, revision: project.item(baseline).revision.id };
  await api.models.saveEquations({ id: model, text: '<STOC> C = 30 + 0.5*Y' });
  await api.items.updateEverything({});
  const high = await scenario('High', [{ update: 'G + 10' }]);
  async function baselineOn(name, equations, series) {
    const content = modelFromSource(equations, { data: frameOf(series) });
    const other = await engine.session((session) => session.add(modelType, { name, spec: {}, content }));
    return { id: await api.scenarios.baselineOf({ model: other }) };
  }
  async function tried(...bases) {
    const variants = await api.items.create({
      type: 'variants',
      name: 'V',
      spec: { scenario: id, bases, variables: 'Y' },
    });
    const blocks = await api.items.blocks({ id: variants });
    const { rows, columns } = blocks.find(({ type }) => type === 'table');
    const cells = rows[0].cells.slice(2).map((cell) => cell?.value ?? cell?.toFixed?.(2) ?? cell);
    return {
      cells,
      labels: columns.slice(2, -1).map(({ label }) => label),
      notes: JSON.stringify(blocks[0].paragraphs),
    };
  }

  // The multiplier is 2 today and was 2.5, on an output of 100, or of 120 with high spending.
  expect(await tried({ id: baseline }, { id: high }, earlier)).toMatchObject({
    labels: ['Baseline', 'High', 'Baseline (result 1)'],
    cells: ['8.00', '6.67', '10.00', 'Yes: up in all'],
  });
  const crowding = await baselineOn('Crowding', 'Y = 120 - G', { G: 20 });
  expect((await tried({ id: baseline }, crowding)).cells).toEqual(['8.00', '-4.00', 'No: the sign changes']);
  expect((await tried({ id: baseline }, await baselineOn('Bare', 'Y = X', { X: 1 }))).notes).toContain(
    'G was not there',
  );
  await expect(tried({ id })).rejects.toThrow(/in it already/);
});

describe('scenarios in a spreadsheet', () => {
  function workbook(sheets) {
    const book = utils.book_new();
    for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
    return { name: 'budget.xlsx', bytes: new Uint8Array(write(book, { type: 'buffer', bookType: 'xlsx' })) };
  }
  const read = async ({ api, baseline }, file) =>
    (await api.register.readSheet({ file, parent: baseline })).map(({ name, update, problem }) => [
      name,
      problem ?? update,
    ]);

  test('are read a sheet each, with periods across or down', async () => {
    const sheets = {
      Across: [
        ['Variable', 'Change', 2023, 2024, 2025],
        ['g', 'Add', 1, 2, null],
        ['C_A', '%', null, 5, 5],
      ],
      Down: [
        ['Year', 'G'],
        [2024, 25],
        [2025, 26.5],
      ],
      Misspelt: [
        ['Variable', 2024, 2025],
        ['GOV', 1, 2],
      ],
      Solved: [
        ['Variable', 2024, 2025],
        ['Y', 1, 2],
      ],
      Late: [
        ['Variable', 2025, 2026],
        ['G', 1, 2],
      ],
    };
    expect(await read(await person('Ana'), workbook(sheets))).toEqual([
      ['Across', '<2023 2024> G + 1 2\n<2024 2025> C_A % 5'],
      ['Down', '<2024 2025> G = 25 26.5'],
      ['Misspelt', 'The model has no variable "GOV".'],
      ['Solved', expect.stringContaining('calculated by its equation')],
      ['Late', expect.stringContaining('"2026" is not a period of the model')],
    ]);
  });

  test('are read a column each, however the file was saved, and added in one step of undo', async () => {
    const ana = await person('Ana');
    const file = text(
      'options.csv',
      'Variable;Change;From;To;Low;High;Odd\nG;Add;2022;;1,5;4;lots\nC_A;Set to;2023;2024;;2;1',
    );
    const found = await ana.api.register.readSheet({ file, parent: ana.baseline });
    expect(found.map(({ update, problem }) => problem ?? update)).toEqual([
      '<2022 2025> G + 1.5',
      '<2022 2025> G + 4\n<2023 2024> C_A = 2',
      expect.stringContaining('"lots"'),
    ]);
    const scenarios = found.slice(0, 2).map(({ name, update }) => ({ name, update }));
    await ana.api.register.addAll({ parent: ana.baseline, folder: 'Options', scenarios });
    expect([ana.effect('Low').toFixed(4), ana.named('High').folder]).toEqual(['3.7500', 'Options']);
    await ana.api.items.undo({});
    expect(ana.project.list()).toHaveLength(2);
  });

  test.each(['xlsx', 'csv'])(
    'written as .%s, they come back with the same figures, whatever their steps',
    async (ending) => {
      const [ana, ben] = [await person('Ana'), await person('Ben')];
      const spend = await ana.scenario('Spend', more);
      const all = {
        Path: [{ update: '<2022 2024> G +growth 1 2 3\n<2023 2025> G * 1.1', scale: 2 }],
        Goal: [{ seek: { Y: { 2024: 110, 2025: 120 } }, instruments: ['G'] }],
        Fixed: [{ fix: 'C', start: '2023' }, ...more],
        '=1+1': [{ include: spend, scale: 0.5 }],
      };
      const ids = [spend];
      for (const [name, steps] of Object.entries(all)) ids.push(await ana.scenario(name, steps));
      const [file] = await ana.api.register.writeSheet({ ids, fileName: `all.${ending}` });
      const again = await ana.api.register.readSheet({ file, parent: ana.baseline });
      expect(again.slice(0, 4).map(({ isSame }) => isSame)).toEqual(Array(4).fill(true));
      expect(again[0].update).toBe(more[0].update);

      const scenarios = (await read(ben, file)).map(([name, update]) => ({ name, update }));
      await ben.api.register.addAll({ parent: ben.baseline, scenarios });
      ['Spend', ...Object.keys(all)].forEach((name, i) =>
        expect(ben.effect(scenarios[i].name), name).toBeCloseTo(ana.effect(name), 4),
      );
    },
  );
});
