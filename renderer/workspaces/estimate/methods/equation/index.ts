import { equationSchema, label, type EquationJob } from '../../../../../core/estimation/equation/job';
import type { EquationResult } from '../../../../../core/estimation/equation/result';
import { defineMethod } from '../../method';

export default defineMethod<EquationJob, EquationResult>({
  kind: 'equation',
  label,
  suits: 'Type or pick it. Least squares, linear or not, with instruments, restrictions and the usual tests.',
  order: 0,
  help: 'equation-estimates',
  schema: equationSchema,
  data: 'series',
  writes: 'equation',
  savesFit: true,
  options: () => import('./Options.svelte'),
  resultFields: ['sample'],
});
