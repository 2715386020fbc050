import { label, panelBreaksSchema, type PanelBreaksJob } from '../../../../../core/estimation/panel-breaks/job';
import type { PanelBreaksResult } from '../../../../../core/estimation/panel-breaks/result';
import { defineMethod } from '../../method';

export default defineMethod<PanelBreaksJob, PanelBreaksResult>({
  kind: 'panel-breaks',
  label,
  suits: 'Which policies worked? Finds which units changed, when, and by how much.',
  order: 20,
  gives: 'equations with breaks',
  namePrefix: 'Breaks in',
  help: 'breaks',
  schema: panelBreaksSchema,
  data: 'panel',
  ignoresIntercept: true,
  start: {
    indicators: { step: {} },
    robust: { hac: true },
    uncertainty: {},
    counterfactual: {},
    include: ['residualDifference'],
    display: { undoLog: true },
  },
  options: () => import('./Options.svelte'),
  resultFields: ['candidates', 'logged', 'retained'],
  views: [
    {
      tab: 'Breaks',
      view: () => import('../search/BreakList.svelte'),
      above: true,
      replaces: ['scale-caution', 'breaks'],
    },
  ],
});
