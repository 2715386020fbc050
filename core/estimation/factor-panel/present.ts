import type { Block } from '../../blocks/blocks';
import { presentFactorModel } from '../factor-model/present';
import { errorTypeInWords } from './error-types';
import type { FactorPanelJob } from './job';
import type { FactorPanelResult } from './result';

export function presentFactorPanel(result: FactorPanelResult, job: FactorPanelJob): Block[] {
  return presentFactorModel(result, job, {
    errors: errorTypeInWords[job.errorType],
    chosen: { [job.criterion]: result.suggestedDimension },
    source: 'what the regressors and effects leave',
    statistics: [
      [
        result.converged ? 'Iterations to converge' : 'Iterations, without converging',
        { value: result.iterations, decimals: 0 },
      ],
    ],
  });
}
