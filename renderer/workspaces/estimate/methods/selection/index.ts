import { label, selectionSchema, type SelectionJob } from '../../../../../core/estimation/selection/job';
import type { SelectionResult } from '../../../../../core/estimation/selection/result';
import { defineMethod } from '../../method';

export default defineMethod<SelectionJob, SelectionResult>({
  kind: 'selection',
  label,
  suits: 'A single series: fit it, find its breaks and outliers, and drop the terms that do not matter.',
  order: 10,
  gives: 'equations with breaks',
  help: 'breaks',
  schema: selectionSchema,
  data: 'series',
  options: () => import('./Options.svelte'),
  resultFields: ['candidates', 'logged', 'retained', 'general', 'sample'],
  views: [{ tab: 'Breaks', view: () => import('../search/BreakList.svelte'), above: true, replaces: ['breaks'] }],
});
