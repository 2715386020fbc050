import { label, panelSchema, type PanelJob } from '../../../../../core/estimation/panel/job';
import { defineMethod } from '../../method';

export default defineMethod<PanelJob>({
  kind: 'panel',
  label,
  suits: 'Several units over time: fixed or random effects, with clustered errors.',
  order: 15,
  help: 'panels',
  schema: panelSchema,
  data: 'panel',
  needsRegressor: true,
  start: { covariance: 'clustered' },
  options: () => import('./Options.svelte'),
  views: [{ tab: 'Fit', above: true, view: () => import('../UnitChoice.svelte') }],
});
