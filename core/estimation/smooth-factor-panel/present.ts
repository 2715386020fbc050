import type { Block } from '../../blocks/blocks';
import { presentFactorModel } from '../factor-model/present';
import { errorTypeInWords } from '../factor-panel/error-types';
import type { SmoothFactorPanelJob } from './job';
import type { SmoothFactorPanelResult } from './result';

export function presentSmoothFactorPanel(result: SmoothFactorPanelResult, job: SmoothFactorPanelJob): Block[] {
  return presentFactorModel(result, job, {
    errors: errorTypeInWords[1],
    chosen: job.factors === undefined ? { 'KSS.C': result.dimension } : {},
    source: 'the smooth part of what the regressors and effects leave',
    statistics: [['Smoothing (κ)', result.smoothing]],
  });
}
