import { sideBySideType } from '../estimates/side-by-side';
import type { Job } from '../kinds';
import { addDataSet, addEstimate, type Example } from './example';
import { addNoteOnBiases } from './reports';

const households =
  'Invented. Spending keeps 0.6 of last year’s, and a rise in income of 1% adds 0.3% at once and 0.75% in the long run.';
const regions =
  'Invented. Employment has elasticities of −0.4 to the wage and 0.7 to output. Two unobserved trends move all three.';
const firms = 'Grunfeld’s 11 US firms, 1935 to 1954, as rebuilt by Kleiber and Zeileis (2008). In the public domain.';

export const panelsExample: Example = {
  id: 'panels',
  title: 'Habits and hidden trends',
  summary: 'Two biases of fixed effects and their cures, on invented households and regions and on Grunfeld’s firms.',

  async build(session, file) {
    const dataSet = async (name: string, fileName: string, notes: string): Promise<string> =>
      addDataSet({ name, notes, file: await file(fileName) }, session);
    const estimate = (name: string, notes: string, job: Job) => addEstimate(name, notes, job, session);

    const habits = await estimate('Spending habits', `${households} Plain fixed effects miss much of the habit.`, {
      kind: 'dynamic-panel',
      data: await dataSet('Households', 'households.csv', households),
      index: ['household', 'year'],
      formula: 'log(spending) ~ log(income) + adults + unemployed',
      timeIndicators: true,
    });

    const jobs = {
      data: await dataSet('Regions', 'regions.csv', regions),
      index: ['region', 'year'] as [string, string],
      formula: 'log(employment) ~ log(wage) + log(output)',
      effects: 'twoways' as const,
      compareCriteria: true,
    };
    const estimates = [
      await estimate('Jobs, fixed effects', `${regions} With no factors, the wage seems to raise employment.`, {
        kind: 'factor-panel',
        ...jobs,
        factors: 0,
      }),
      await estimate('Jobs, common factors', `${regions} Click the scree plot to try another number of factors.`, {
        kind: 'factor-panel',
        ...jobs,
        criterion: 'IC2',
      }),
      await estimate('Jobs, smooth trends', regions, { kind: 'smooth-factor-panel', ...jobs }),
    ];
    session.add(sideBySideType, { name: 'Jobs, side by side', spec: { estimates, showBreaks: true } });

    await estimate('Investment cycles', 'How many common cycles move the firms’ investment?', {
      kind: 'factor-dimension',
      data: await dataSet('Grunfeld’s firms', 'grunfeld.csv', firms),
      index: ['firm', 'year'],
      variable: 'diff(log(invest))',
      standardize: 'units',
    });
    addNoteOnBiases(habits, estimates[1], session);
    return habits;
  },
};
