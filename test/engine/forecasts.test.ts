import { expect, test } from 'vitest';
import { modelType } from '../../core/features/models/item-type';
import { modelFromSource } from '../../core/model/build';
import { keynes } from '../scenario/toy';
import { testEngine } from '../support/engine';
import { frameOf } from '../support/tables';

const file = (text) => ({ name: 'new.csv', bytes: new TextEncoder().encode(text) });
const date = '2027-03-01';

/** Y = 2.5·(20 + G), with a scenario that adds 4 to G, and a round in which C was 90 in 2021. */
async function withRound() {
  const made = await testEngine();
  const { api, engine, project } = made;
  const content = {
    ...modelFromSource(keynes, { data: frameOf({ G: 20, C: 80, Y: 100 }) }),
    window: { start: 1, end: 5 },
  };
  const model = await engine.session((session) => session.add(modelType, { name: 'Toy', spec: {}, content }));
  const baseline = await api.scenarios.baselineOf({ model });
  const policy = await api.scenarios.branch({
    parent: baseline,
    name: 'More',
    steps: [{ update: '<2023 2025> G + 4' }],
  });
  await api.items.keep({ id: policy });
  const round = await api.forecasts.takeOutturns({ id: baseline, data: file('year,C\n2021,90\n') });
  const ask = async (against, scenarios, request) =>
    (
      await api.comparisons.show({
        against: { id: against },
        scenarios: scenarios.map((id) => ({ id })),
        requests: { asked: request },
      })
    ).answers[request.type];
  const levels = async (id, variables) =>
    (await ask(id, [], { type: 'sheet', variables, datatype: 'level', start: '2020', end: '2025' })).rows[0].values;
  return { api, project, model, baseline, policy, round, ask, levels };
}

test('the preview finds what is new, revised, misspelt and in other units', async () => {
  const { api, round } = await withRound();
  const { series } = await api.forecasts.preview({
    id: round,
    data: file('year,C,G,RAIN\n2020,80,,1\n2021,91,,\n2022,85,21000,\n'),
  });
  expect(series).toMatchObject([
    { name: 'G', doubt: { kind: 'units' }, cells: [{ period: '2022', value: 21 }] },
    {
      name: 'C',
      cells: [
        { period: '2021', old: 90, isHistory: true },
        { period: '2022', isHistory: false },
      ],
      solvedAway: ['2021', '2022'],
    },
    { heading: 'RAIN', cells: [] },
  ]);
});

test('publishing moves the scenarios and their comparisons, in one step that can be undone', async () => {
  const { api, project, model, baseline, policy, round } = await withRound();
  const comparison = await api.items.create({
    type: 'comparison',
    name: 'Options',
    spec: { against: { id: baseline }, scenarios: [{ id: policy }] },
  });
  const { moved } = await api.forecasts.publish({ id: round, name: 'March', date });
  expect(moved).toMatchObject([{ id: policy, before: expect.any(Number), after: expect.any(Number) }]);
  expect(await api.scenarios.baselineOf({ model })).toBe(round);
  expect([project.item(policy).spec.parent, project.item(comparison).spec.against.id]).toEqual([round, round]);
  await expect(api.items.update({ id: round, spec: { model, steps: [] } })).rejects.toThrow(/locked/);

  await api.items.undo({});
  expect(await api.scenarios.baselineOf({ model })).toBe(baseline);
  expect([project.item(round).locked, project.item(policy).spec.parent, project.item(policy).state]).toEqual([
    undefined,
    baseline,
    'current',
  ]);
});

test('a published forecast is the same after its model, data and parent are changed or deleted', async () => {
  const { api, project, model, baseline, policy, round, levels } = await withRound();
  await api.forecasts.publish({ id: round, name: 'March', date });
  const [{ content }, published, withPolicy] = [
    project.item(round).revision,
    await levels(round, 'Y'),
    await levels(policy, 'Y'),
  ];
  await api.models.saveEquations({ id: model, text: '<STOC> C = 20 + 0.5*Y' });
  await api.models.setValues({ id: model, name: 'G', start: '2020', end: '2025', values: [30] });
  expect(project.item(policy).state).toBe('current');
  await api.items.updateEverything({});
  expect(await levels(round, 'Y')).toEqual(published);
  expect(await levels(policy, 'Y')).toEqual(withPolicy);

  for (const id of [baseline, model]) await api.items.remove({ id });
  await api.items.emptyBin({});
  expect([project.item(round).revision.content, await levels(round, 'Y')]).toEqual([content, published]);
});

test('the next round takes today’s model, keeps the last round’s outturns, and explains itself', async () => {
  const { api, model, round, ask, levels } = await withRound();
  await api.forecasts.publish({ id: round, name: 'March', date });
  await api.models.saveEquations({ id: model, text: '<STOC> C = 20 + 0.5*Y' });
  const next = await api.forecasts.takeOutturns({ id: round, data: file('year,C\n2022,70\n') });
  expect(await levels(next, 'C')).toEqual([80, 90, 70, 60, 60, 60].map((value) => expect.closeTo(value)));

  const { Y } = await ask(round, [next], {
    type: 'revision',
    variables: 'Y',
    datatype: 'level',
    periods: ['2021', '2022'],
  });
  expect([Y.model, Y.outturns, Y.judgement].flatMap(Object.values)).toEqual(
    [0, -20, 0, 10, 0, 0].map((value) => expect.closeTo(value)),
  );
  const { C } = await ask(next, [round], { type: 'trackRecord', variables: 'C', datatype: 'level' });
  expect(C.errors).toEqual([{ horizon: 1, count: 1, meanError: expect.closeTo(10), rmse: expect.closeTo(10) }]);
});

test('the track record counts only what was observed, from the date of each forecast', async () => {
  const { api, baseline, ask } = await withRound();
  const march = await api.forecasts.takeOutturns({ id: baseline, data: file('year,C\n2023,90\n') });
  const next = await api.forecasts.start({ id: march });
  await api.forecasts.takeOutturns({ id: next, data: file('year,C\n2025,84\n') });
  const { Y } = await ask(next, [march], { type: 'trackRecord', variables: 'Y', datatype: 'level' });
  expect(Y.errors).toMatchObject([{ horizon: 2, count: 1, meanError: expect.closeTo(-4) }]);
  expect([Y.actual[2023], Y.actual[2024]]).toEqual([expect.closeTo(110), null]);
});
