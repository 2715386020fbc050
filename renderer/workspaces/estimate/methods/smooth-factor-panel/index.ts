import {
  label,
  smoothFactorPanelSchema,
  type SmoothFactorPanelJob,
} from '../../../../../core/estimation/smooth-factor-panel/job';
import type { SmoothFactorPanelResult } from '../../../../../core/estimation/smooth-factor-panel/result';
import { defineMethod } from '../../method';
import { factorViews } from '../factors/views';

export default defineMethod<SmoothFactorPanelJob, SmoothFactorPanelResult>({
  kind: 'smooth-factor-panel',
  label,
  suits: 'Units that each follow their own mix of a few slow trends, such as technology or taste.',
  order: 60,
  help: 'factor-panels',
  schema: smoothFactorPanelSchema,
  data: 'panel',
  needsRegressor: true,
  start: { compareCriteria: true },
  options: () => import('./Options.svelte'),
  resultFields: ['smoothing'],
  ...factorViews,
});
