import { defineEstimator } from '../estimator';
import { lagTerm } from '../formula/term-names';
import { summaryOf } from '../present/summary';
import { estimateDynamicPanel } from './estimate';
import { dynamicPanelSchema, label } from './job';
import { presentDynamicPanel } from './present';
import { dynamicPanelToModel } from './to-model';

export const dynamicPanel = defineEstimator({
  label,
  schema: dynamicPanelSchema,
  load: (job, sources) => sources.table(job.data),
  run: (job, table, { progress }) => estimateDynamicPanel(job, table, progress),
  present: presentDynamicPanel,
  toModel: dynamicPanelToModel,
  summary({ rho, sigma2, model, ...result }) {
    // ρ goes by the name that the other kinds give to the first lag, so that the two share a row.
    const coefficients = { [lagTerm(1)]: { ...rho, statistic: null, pValue: null }, ...result.coefficients };
    const about = { method: 'Dynamic panel, posterior medians', errors: 'Posterior standard deviations' };
    const effects = model.timeIndicators ? 'twoways' : 'individual';
    return [
      summaryOf({
        ...result,
        ...about,
        effects,
        outcome: model.response,
        sigma: Math.sqrt(sigma2.estimate),
        coefficients,
      }),
    ];
  },
  briefing: [
    ['In brief', 'key-figures', 'coefficients'],
    ['In the long run', 'long-run-table', 'build-up'],
    ['How far to trust it', 'warnings'],
  ],
});
