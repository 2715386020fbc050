import { dynamicPanelSchema, label, type DynamicPanelJob } from '../../../../../core/estimation/dynamic-panel/job';
import type { DynamicPanelResult } from '../../../../../core/estimation/dynamic-panel/result';
import { defineMethod } from '../../method';

export default defineMethod<DynamicPanelJob, DynamicPanelResult>({
  kind: 'dynamic-panel',
  label,
  suits: 'Many units over a few waves, where the outcome depends on its own past.',
  order: 40,
  help: 'panels#dynamic-panels',
  schema: dynamicPanelSchema,
  data: 'panel',
  ignoresIntercept: true,
  options: () => import('./Options.svelte'),
  resultFields: ['coefficients', 'indicatorPeriods'],
  views: [{ tab: 'Fit', above: true, view: () => import('../UnitChoice.svelte') }],
});
