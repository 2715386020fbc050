import { makeBriefing } from '../reports/briefing';
import type { NewScenario } from '../scenarios/create';
import type { Example } from './example';
import { addKeptScenario, addModel } from './model';

const vatRise = '<2028Q1 -1> VAT + 2';
const shown = { variables: '#Pinned', datatype: 'effect', end: '2032Q4' } as const;

const bestPolicy = {
  optimise: [
    { variable: 'INFLATION', target: 2 },
    { variable: 'UNEMPLOYMENT', target: 5 },
  ],
  instruments: [{ move: 'RATE', end: '2030Q4', min: 0.25, changeWeight: 0.1 }],
  end: '2032Q4',
  discount: 0.99,
};

export const centralBank: Example = {
  id: 'central-bank',
  title: 'A central bank in Norland',
  summary: 'Announced and surprise taxes, a floor on the interest rate and a best policy, in an invented economy.',

  async build(session, file) {
    const baseline = await addModel(session, file, {
      name: 'Norland',
      description: 'An invented economy in which people look ahead. Its equations and data describe no real country.',
      window: { start: '2027Q1', end: '2046Q4' },
      solver: { terminal: 'level' },
    });
    const kept = (scenario: NewScenario) => addKeptScenario({ display: shown, ...scenario }, session);

    const announced = await kept({
      parent: baseline,
      name: 'VAT rise, announced',
      steps: [{ update: vatRise }],
      notes: 'People know of the rise a year ahead, and buy before it comes. Change when they learn of it.',
    });
    await kept({
      parent: baseline,
      name: 'VAT rise, as a surprise',
      steps: [{ update: vatRise, known: '2028Q1' }],
      notes: 'The same rise, of which nobody knows until it comes.',
    });
    const slump = await kept({
      parent: baseline,
      name: 'Slump',
      steps: [{ update: '<2027Q1> DEMAND_A + -2.8' }],
      display: { ...shown, datatype: 'outlook' },
      notes: 'The central bank follows its rule down to the floor of 0.25%.',
    });
    await kept({
      parent: slump,
      name: 'Slump, with the best policy',
      steps: [bestPolicy],
      display: { ...shown, datatype: 'outlook' },
      notes: 'The bank promises to keep its rate low for longer, and is believed.',
    });
    await kept({
      parent: baseline,
      name: 'Cost shock, with the best policy',
      steps: [{ update: '<2027Q1> COST_A + 1' }, bestPolicy],
      display: { ...shown, datatype: 'outlook', sweep: { step: 2, line: 1, from: 0.5, to: 10, points: 20 } },
      notes: 'Lower inflation now costs jobs. The Sweep tab draws that trade-off.',
    });
    await makeBriefing(announced, session);
    return announced;
  },
};
