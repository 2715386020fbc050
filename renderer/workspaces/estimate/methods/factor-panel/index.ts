import { factorPanelSchema, label, type FactorPanelJob } from '../../../../../core/estimation/factor-panel/job';
import { defineMethod } from '../../method';
import { factorViews } from '../factors/views';

export default defineMethod<FactorPanelJob>({
  kind: 'factor-panel',
  label,
  suits: 'Many units over many periods, hit by common shocks to which each responds differently.',
  order: 50,
  help: 'factor-panels',
  schema: factorPanelSchema,
  data: 'panel',
  needsRegressor: true,
  start: { compareCriteria: true },
  options: () => import('./Options.svelte'),
  ...factorViews,
});
