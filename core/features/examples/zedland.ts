import { z } from 'zod';
import { readTable } from '../../formats/read-table';
import { modelFromSource, withTable } from '../../model/build';
import { windowOf } from '../../model/frames';
import { displaySchema } from '../../scenario/display';
import { comparisonType } from '../comparisons/item-type';
import { modelType } from '../models/item-type';
import { makeBriefing } from '../reports/briefing';
import { createScenario, ensureBaseline, type NewScenario } from '../scenarios/create';
import { keepItem } from '../../engine/refresh';
import type { Example } from './example';

const byName = z.record(z.string(), z.string()).transform((entries) => new Map(Object.entries(entries)));
const labelsSchema = z.object({ descriptions: byName, groups: byName, substitutions: byName });

const description = 'An invented open economy with a carbon tax. Its equations and data describe no real country.';

/** Emissions fall evenly to 30% below the baseline in 2035. */
const emissionsPath = Object.fromEntries(Array.from({ length: 10 }, (_, i) => [2026 + i, -3 * (i + 1)]));

export const zedland: Example = {
  id: 'zedland',
  title: 'A carbon tax in Zedland',
  summary: 'Scenarios, a goal and a saved comparison, on a model of an invented economy with invented data.',

  async build(session, file) {
    const text = async (name: string) => new TextDecoder().decode((await file(name)).bytes);
    const labels = labelsSchema.parse(JSON.parse(await text('labels.json')));
    const data = await file('zedland.csv');
    const equations = modelFromSource(await text('zedland.frm'), { name: 'Zedland', description, ...labels });
    const document = withTable(equations, await readTable(data.bytes, data.name, {}));
    const content = { ...document, window: windowOf(document, { start: '2025', end: '2040' }) };
    const model = session.add(modelType, { name: 'Zedland', notes: description, spec: {}, content });
    const baseline = await ensureBaseline(model, session);

    async function kept(scenario: NewScenario) {
      const id = createScenario(scenario, session);
      await keepItem(id, session);
      return id;
    }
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
      steps: [{ seek: { ZEDCCEMISCO2TKN: emissionsPath }, datatype: 'difpctlevel', instruments: ['ZEDGGREVCO2ER'] }],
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
