import { stage, type Progress } from '../../common/progress';
import { Refusal } from '../../common/refusal';
import { counted, listInWords } from '../../common/words';
import type { Table } from '../../data/table';
import { atMaximumWarning, defaultMaxFactors } from '../factor-model/limits';
import { penalisedChoice } from '../factor-dimension/penalised';
import { factorFit } from '../factor-model/fit';
import { sizeOf } from '../factor-model/panel';
import { factorModelResult } from '../factor-model/result';
import { factorSampleOf } from '../factor-model/sample';
import { requestedChecks } from './checks';
import { errorModelOf } from './errors';
import { infer } from './inference';
import { iterate } from './iteration';
import type { FactorPanelJob } from './job';
import type { FactorPanelResult } from './result';

export function estimateFactorPanel(job: FactorPanelJob, data: Table, progress: Progress): FactorPanelResult {
  const sample = factorSampleOf(job, data);
  const { regression } = sample;
  const size = sizeOf(regression.y);
  const errors = errorModelOf(job, size);
  if (job.startSlopes && job.startSlopes.length !== regression.terms.length) {
    throw new Refusal(
      `The list of starting slopes ("startSlopes") has ${counted(job.startSlopes.length, 'value')}, and needs ${regression.terms.length}: one for each of ${listInWords(regression.terms, 8)}.`,
      { field: 'startSlopes' },
    );
  }

  const { slopes, dimension, iterations, converged } = iterate(regression, job, stage(progress, 0, 0.8));
  const inference = infer(regression, factorFit(regression, slopes, dimension), errors, job.residualVariance);
  const { fit } = inference;
  const checks = requestedChecks(job, regression, fit.remainder, stage(progress, 0.8, 1));

  const maxFactors = job.maxFactors ?? defaultMaxFactors(size);
  const chosen = job.factors === undefined;
  const warnings = [...sample.warnings];
  if (!converged) {
    warnings.push(
      `The slopes did not converge in ${counted(job.maxIterations, 'iteration')}. Allow more iterations ("maxIterations"), or ask for fewer factors.`,
    );
  }
  if (chosen && dimension === maxFactors) warnings.push(atMaximumWarning([job.criterion], maxFactors));
  return {
    iterations,
    converged,
    suggestedDimension: chosen
      ? dimension
      : penalisedChoice(job.criterion, fit.principal, maxFactors, job.errorVariance),
    ...factorModelResult(sample, fit, inference, job.normalize),
    ...checks,
    warnings: [...warnings, ...inference.warnings, ...checks.warnings],
  };
}
