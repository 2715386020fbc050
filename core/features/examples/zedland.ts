import { datatypes } from '../../scenario/datatypes';
import { displaySchema } from '../../scenario/display';
import { comparisonType } from '../comparisons/item-type';
import { makeBriefing } from '../reports/briefing';
import type { NewScenario } from '../scenarios/create';
import type { Example } from './example';
import { addKeptScenario, addModel } from './model';

const description = 'An invented open economy with a carbon tax. Its equations and data describe no real country.';

/** Emissions fall evenly to 30% below the baseline in 2035. */
const emissionsPath = Object.fromEntries(Array.from({ length: 10 }, (_, i) => [2026 + i, -3 * (i + 1)]));

export const zedland: Example = {
  id: 'zedland',
  title: 'A carbon tax in Zedland',
  summary: 'Scenarios, a goal and a saved comparison, on a model of an invented economy with invented data.',

  async build(session, file) {
    const window = { start: '2025', end: '2040' };
    const baseline = await addModel(session, file, { name: 'Zedland', description, window });
    const kept = (scenario: NewScenario) => addKeptScenario(scenario, session);
    const tax = await kept({
      parent: baseline,
      name: 'Carbon tax 50',
      steps: [{ update: '<2026 2040> ZEDGGREVCO2ER = 50' }],
      notes: 'Half of the revenue is paid back to households. Drag the slider to try another tax.',
    });
    const rebate = await kept({
      parent: tax,
      name: 'Tax 50, all paid back',
      steps: [{ update: '<2026 2040> ZEDGGEXPREBATE_ = 100' }],
      notes: 'The same tax, with all of its revenue paid back to households.',
    });
    await kept({
      parent: baseline,
      name: 'Emissions down 30%',
      steps: [
        {
          seek: { ZEDCCEMISCO2TKN: emissionsPath },
          datatype: datatypes.percentDifference,
          instruments: ['ZEDGGREVCO2ER'],
        },
      ],
      notes: 'Which carbon tax cuts emissions by 30% by 2035?',
    });
    await kept({
      parent: baseline,
      name: 'Oil shock and slump',
      steps: [{ update: '<2026 2028> WLDOIL % 50' }, { update: '<2026 2029> WLDDEMAND % -2 -3 -2 -1' }],
      notes: 'Two shocks at once. The Why tab shows the part of each.',
      display: { why: { by: 'assumption' } },
    });

    const spec = {
      against: { id: baseline },
      scenarios: [{ id: tax }, { id: rebate }],
      display: displaySchema.parse({}),
    };
    const comparison = session.add(comparisonType, {
      name: 'Paying the tax back',
      notes: 'Drag a slider to try another tax. Why shows what moves each variable.',
      spec,
    });
    await makeBriefing(comparison, session);
    return comparison;
  },
};
