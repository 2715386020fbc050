import type { ItemId } from '../../project/item';
import { stepSchema, type WrittenStep } from '../../scenario/steps/list';
import { takeOutturns } from '../forecasts/new-data';
import { makeBaseline, publish } from '../forecasts/publish';
import { makeBriefing } from '../reports/briefing';
import { scenarioItem } from '../scenarios/source';
import { addDataSet, type Example } from './example';
import { addKeptScenario, addModel } from './model';

const description = 'An invented open economy, in quarters. Its equations and data describe no real country.';

const growth = { rule: 'sum', lag: 4 } as const;

const rounds: { name: string; date: string; file: string; steps: WrittenStep[] }[] = [
  {
    name: 'June 2026',
    date: '2026-06-12',
    file: 'outturns-june-2026.csv',
    steps: [
      { addFactors: '*', rule: 'decay', rate: 0.5 },
      {
        judgement: [
          {
            variable: 'INV',
            period: '2027',
            value: 4,
            measure: growth,
            instruments: ['INV'],
            note: 'The new harbour is built.',
          },
        ],
      },
    ],
  },
  {
    name: 'December 2026',
    date: '2026-12-04',
    file: 'outturns-december-2026.csv',
    steps: [
      { addFactors: '*', rule: 'decay', rate: 0.5 },
      { update: '<2027Q1 -1> WORLD % -1' },
      {
        judgement: [
          { variable: 'GDP', period: '2027', value: 1.5, measure: growth, note: 'Surveys of firms are weak.' },
        ],
      },
    ],
  },
];

const shocks: { name: string; steps: WrittenStep[] }[] = [
  { name: 'Spending up by 1% of GDP', steps: [{ update: '<2027Q3 2029Q2> GOV + 1', percentOf: 'GDP' }] },
  { name: 'Tax rate up by 1 point', steps: [{ update: '<2027Q3 -1> TAXRATE + 1' }] },
];

export const forecastRound: Example = {
  id: 'forecast-round',
  title: 'A forecast round in Veloria',
  summary: 'Two published forecasts, and the new data for a third, on a quarterly model of an invented economy.',

  async build(session, file) {
    let baseline: ItemId = await addModel(session, file, {
      name: 'Veloria',
      description,
      window: { start: '2026Q1', end: '2030Q4' },
    });
    for (const { name, date, steps, ...round } of rounds) {
      const { name: fileName, bytes } = await file(round.file);
      const data = { name: fileName, bytes: new Uint8Array(bytes) };
      const id = await takeOutturns({ id: baseline, data, choices: {}, splice: true }, session);
      const { spec } = scenarioItem(session.project, id);
      session.edit('Add judgement', (editor) =>
        editor.update(id, { spec: { ...spec, steps: [...spec.steps, ...steps] } }),
      );
      baseline = await publish(id, { name, date }, session);
      await makeBaseline(baseline, true, session);
    }
    const policies: ItemId[] = [];
    for (const shock of shocks) policies.push(await addKeptScenario({ parent: baseline, ...shock }, session));
    await makeBriefing(policies[0], session);
    const notes = 'Invented. It has a misspelt name, a series in other units and a revision, for the preview to find.';
    await addDataSet({ name: 'Outturns for March 2027', notes, file: await file('outturns-march-2027.csv') }, session);

    const standardShocks = shocks.map(({ name, steps }) => ({
      name,
      steps: steps.map((step) => stepSchema.parse(step)),
    }));
    session.edit('Describe the example', (editor) => {
      editor.update(scenarioItem(session.project, baseline).spec.model, { view: { standardShocks } });
      editor.update(baseline, {
        notes: 'The next round is waiting. Press New data, and choose “Outturns for March 2027”.',
      });
    });
    return baseline;
  },
};
