import type { Job } from '../kinds';
import { addDataSet, addEstimate, type Example } from './example';
import { addPolicyReview } from './reports';

const labels = {
  emissions: ['CO₂ emissions from road transport', 'million tonnes'],
  gdp: ['Real GDP', 'billions'],
  population: ['Population', 'millions'],
} as const;

const truth = [
  'The countries and figures are invented. Emissions rise by 0.6% with each 1% of GDP and by 0.4% with each 1% of',
  'population, with noise of 2.2%. Five steps were planted: Belmark (2005, −12%), Estoria (2012, −18%),',
  'Halvia (2008, +10%) and Kestria (2001, −8%, and 2016, −10%).',
].join(' ');

const policies = {
  'step:Belmark:2005': 'Carbon tax',
  'step:Estoria:2012': 'Road pricing',
  'step:Halvia:2008': 'Fuel duty cut',
  'step:Kestria:2001': 'Biofuel mandate',
  'step:Kestria:2016': 'Electric car grant',
};

function estimatesOn(data: string): { name: string; notes: string; job: Job }[] {
  const panel: Job<'panel-breaks'> = {
    kind: 'panel-breaks',
    data,
    index: ['country', 'year'],
    formula: 'log(emissions) ~ log(gdp) + log(population)',
    robust: { hac: true },
  };
  return [
    {
      name: 'Which policies worked?',
      notes: `Move the slider for significance to see false breaks come and go. ${truth}`,
      job: {
        ...panel,
        indicators: { step: {} },
        uncertainty: {},
        counterfactual: { horizon: 10 },
        include: ['residualDifference'],
        display: { undoLog: true },
        notes: policies,
      },
    },
    {
      name: 'Without breaks',
      notes: 'The same regression with no search. Set it beside the other to see how ignored breaks bias the slopes.',
      job: panel,
    },
    {
      name: 'Estoria alone',
      notes: 'One country as a single series: searched for steps, then reduced to the terms that matter.',
      job: {
        kind: 'selection',
        data,
        filter: [{ column: 'country', in: ['Estoria'] }],
        time: 'year',
        formula: 'log(emissions/population) ~ log(gdp/population)',
        ar: [1, 2],
        saturation: { significance: 0.01 },
        reduction: { keep: ['(Intercept)'] },
        notes: { 'step:2012': 'Road pricing' },
      },
    },
  ];
}

export const breaksExample: Example = {
  id: 'breaks',
  title: 'Which policies worked?',
  summary: 'Road emissions in twelve invented countries, with five planted breaks for the search to find.',
  async build(session, file) {
    const roads = { name: 'Road emissions', notes: truth, file: await file('road-emissions.csv'), labels };
    const data = await addDataSet(roads, session);
    const ids = [];
    for (const { name, notes, job } of estimatesOn(data)) ids.push(await addEstimate(name, notes, job, session));
    addPolicyReview(ids[0], session);
    return ids[0];
  },
};
