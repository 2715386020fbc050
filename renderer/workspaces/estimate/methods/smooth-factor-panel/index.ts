import {
  smoothFactorPanelSchema,
  type SmoothFactorPanelJob,
} from '../../../../../core/estimation/smooth-factor-panel/job';
import { defineMethod } from '../../method';
import { screeChoice } from '../factors/scree';

export default defineMethod<SmoothFactorPanelJob>({
  kind: 'smooth-factor-panel',
  label: 'Panel with smooth trends',
  suits: 'Units that each follow their own mix of a few slow trends, such as technology or taste.',
  order: 60,
  help: 'factor-panels',
  schema: smoothFactorPanelSchema,
  data: 'panel',
  needsRegressor: true,
  start: { compareCriteria: true },
  options: () => import('./Options.svelte'),
  ...screeChoice,
});
