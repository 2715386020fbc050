import { z } from 'zod';
import { useAsModel } from '../estimates/as-model';
import { writtenJob } from '../jobs/item-type';
import { createScenario } from '../scenarios/create';
import { keepItem } from '../../engine/refresh';
import { addDataSet, addEstimate, type Example } from './example';
import { addOutlook } from './reports';

const labelsSchema = z.record(z.string(), z.tuple([z.string(), z.string()]));

const credit =
  'US quarterly data, 1959 to 2009, in the public domain. Compiled by Skipper Seabold for statsmodels, from FRED and the Bureau of Labor Statistics.';

export const usEconomy: Example = {
  id: 'us-economy',
  title: 'The US economy',
  summary: 'Nine modules whose equations are found, tested and forecast, on real US data from 1959 to 2009.',

  async build(session, file) {
    const json = async (name: string): Promise<unknown> =>
      JSON.parse(new TextDecoder().decode((await file(name)).bytes));
    const labels = labelsSchema.parse(await json('labels.json'));
    const data = await addDataSet(
      { name: 'US quarterly data', notes: credit, file: await file('us-macro.csv'), labels },
      session,
    );
    const job = { ...writtenJob.parse(await json('job.json')), data: [data] };
    const notes =
      'Click a variable in the network to see its equation. Under Forecast, type another path for the bill rate.';
    const system = await addEstimate('The US economy', notes, job, session);
    const { model, baseline } = await useAsModel(system, session);
    session.edit('Name the model', (editor) => editor.update(model, { name: 'US model' }));
    const spending = createScenario(
      {
        parent: baseline,
        name: 'Federal spending up 10%',
        steps: [{ update: '<2009Q4 2011Q3> GOVERNMENT % 10' }],
        display: { variables: 'GDP UNEMPLOYMENT CPI MONEY' },
        notes:
          "The baseline is the system's central forecast. The search dropped federal spending from the equation for income, so it reaches GDP only through the identity, with no multiplier.",
      },
      session,
    );
    await keepItem(spending, session);
    addOutlook(system, session);
    return system;
  },
};
