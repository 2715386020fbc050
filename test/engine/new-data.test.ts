import { expect, test } from 'vitest';
import { modelType } from '../../core/features/models/item-type';
import { modelFromSource } from '../../core/model/build';
import { scaleDoubt } from '../../core/scenario/new-data/units';
import { keynes } from '../scenario/toy';
import { testEngine } from '../support/engine';
import { frameOf } from '../support/tables';

const file = (text) => ({ name: 'accounts.csv', bytes: new TextEncoder().encode(text) });

/** History is 2020 and 2021. After it C = 80 and Y = 100. */
async function withModel(series = { G: 20, C: 80, Y: 100 }) {
  const { api, engine, project } = await testEngine();
  const content = { ...modelFromSource(keynes, { data: frameOf(series) }), window: { start: 2, end: 5 } };
  const model = await engine.session((session) => session.add(modelType, { name: 'Toy', spec: {}, content }));
  const baseline = await api.scenarios.baselineOf({ model });
  const dataOf = (name) => [...project.content(project.item(model)).data.columns.get(name)];
  const imported = async (text, into) =>
    api.data.import({
      upload: await api.data.upload({ file: file(text) }),
      settings: { options: {}, roles: {} },
      name: 'Accounts',
      into,
    });
  return { api, model, baseline, dataOf, imported };
}

test.each([
  ['a new figure in other units, beside history that agrees', [1, 1, 0.001], { factor: 1000, periods: ['2022'] }],
  ['one figure of history in other units', [1, 1000, 1.02], { factor: 0.001, periods: ['2021'] }],
  ['a whole series in other units', [1000, 1000, 1700], { kind: 'units', factor: 0.001 }],
  ['another base year', [1.25, 1.25, 1.3], { kind: 'base', factor: 0.8 }],
  ['a leap', [1, 1, 2], { kind: 'far', periods: ['2022'] }],
])('the preview doubts %s', (_, ratios, doubt) => {
  const cells = ratios.map((ratio, i) => ({ period: `${2020 + i}`, value: 50 * ratio, old: 50, isHistory: i < 2 }));
  expect(scaleDoubt(cells, 'flow')).toMatchObject(doubt);
});

test('one revised figure is no change of base year', () => {
  expect(scaleDoubt([{ period: '2020', value: 60, old: 50, isHistory: true }], 'flow')).toBeUndefined();
});

test('typed cells are previewed, and go into the model or a round with its corrections', async () => {
  const { api, model, baseline, dataOf } = await withModel();
  const cells = [
    { name: 'C', index: 2, value: 90 },
    { name: 'G', index: 3, value: 21_000 },
    { name: 'Y', index: 5, value: null },
  ];
  expect((await api.forecasts.preview({ id: model, data: { cells } })).series).toMatchObject([
    { name: 'G', factor: 0.001, solvedAway: [] },
    { name: 'C', cells: [{ period: '2022', old: expect.closeTo(80) }], solvedAway: ['2022'] },
    { name: 'Y', cells: [] },
  ]);
  const round = await api.forecasts.takeOutturns({ id: baseline, data: { cells } });
  expect((await api.scenarios.series({ id: round, name: 'C' }))[2022]).toBeCloseTo(90);

  await api.forecasts.takeIntoModel({ id: model, data: { cells } });
  expect([dataOf('C')[2], dataOf('G')[3], dataOf('G')[4], dataOf('Y')[5]]).toEqual([90, 21, 20, NaN]);
});

test('a data set is followed with its corrections, and an update stops where they no longer fit', async () => {
  const { api, model, dataOf, imported } = await withModel();
  const data = await imported('year,SPENDING\n2020,20000\n2021,20000\n');
  await api.forecasts.takeIntoModel({ id: model, data, choices: { SPENDING: { name: 'G' } } });

  await imported('year,SPENDING\n2020,20000\n2021,20000\n2022,21000\n', data);
  expect((await api.items.updateEverything({})).filter(({ error }) => error)).toEqual([]);
  expect(dataOf('G').slice(0, 4)).toEqual([20, 20, 21, 20]);

  await imported('year,SPENDING\n2020,20\n2021,20\n2022,22\n', data);
  const [{ error }] = await api.items.updateEverything({});
  expect([error, dataOf('G')[2]]).toEqual([expect.stringMatching(/SPENDING no longer needs its correction/), 21]);
  await api.forecasts.takeIntoModel({ id: model, data });
  expect(dataOf('G').slice(0, 4)).toEqual([20, 20, 22, 20]);

  await imported('year,SPENDING,C\n2020,20,80\n2021,20,80\n2022,22,0.09\n', data);
  expect((await api.items.updateEverything({}))[0].error).toMatch(/C: In 2022, about 1000 times smaller/);
});

test.each(['followed', 'own'])('an outturn in %s data is told of until a round keeps to it', async (whose) => {
  const own = { G: 20, C: [80, 80, 90, NaN, NaN, NaN], Y: 100 };
  const { api, model, baseline, imported } = await withModel(whose === 'own' ? own : undefined);
  if (whose === 'followed')
    await api.models.linkData({ id: model, data: await imported('year,C\n2021,80\n2022,90\n') });
  const { words, forecast, data } = await api.forecasts.solvedAway({ id: baseline });
  expect(words).toMatch(/figures for “C” in 2022, but “Baseline” shows the model’s own/);
  await api.forecasts.takeOutturns({ id: forecast, data });
  expect(await api.forecasts.solvedAway({ id: model })).toBeUndefined();
});
