import { defineEstimator } from '../estimator';
import { errorsInWords, singledOut } from '../present/settings';
import { dataOf, withFit } from './data';
import { estimateEquation } from './estimate';
import { equationSchema, label, specificationOfJob } from './job';
import { presentEquation } from './present';
import { equationSummary } from './summary';
import { equationToModel } from './to-model';

export const equation = defineEstimator({
  label,
  schema: equationSchema,
  load: (job, sources) => sources.table(job.data),
  run(job, table, { progress }) {
    const { frame, specification, writtenOut, typed, warnings } = dataOf(job, table);
    const result = estimateEquation(specification, frame, job, progress);
    const { longRun } = result;
    const lasting = Object.entries(longRun?.coefficients ?? {}).map(([level, one]) => [typed(level), one]);
    return {
      ...result,
      outcome: typed(result.outcome),
      terms: Object.fromEntries(Object.entries(result.terms).map(([name, term]) => [name, typed(term)])),
      ...(longRun && {
        longRun: { ...longRun, outcome: typed(longRun.outcome), coefficients: Object.fromEntries(lasting) },
      }),
      ...(writtenOut && { writtenOut }),
      warnings: [...warnings, ...result.warnings],
    };
  },
  present: (result, job) =>
    presentEquation(
      result,
      { ...specificationOfJob(job, result.writtenOut), instruments: job.instruments, breakAt: job.breakAt },
      singledOut(job.filter),
    ),
  toModel: equationToModel,
  withFit,
  summary: (result, job) => [equationSummary(result, job)],
  briefing: [
    ['The equation', 'equation', 'coefficients', 'long-run', 'functions', 'fit'],
    ['How far to trust it', 'warnings', 'diagnostics', 'recursive'],
  ],
  settings: (job) => ({ errors: errorsInWords[job.covariance] }),
});
