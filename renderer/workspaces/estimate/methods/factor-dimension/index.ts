import { pickedDimension } from '../../../../../core/estimation/factor-model/scree';
import {
  factorDimensionSchema,
  label,
  type FactorDimensionJob,
} from '../../../../../core/estimation/factor-dimension/job';
import type { FactorDimensionResult } from '../../../../../core/estimation/factor-dimension/result';
import { defineMethod } from '../../method';

export default defineMethod<FactorDimensionJob, FactorDimensionResult>({
  kind: 'factor-dimension',
  label,
  suits: 'How many common shocks drive one variable across many units, by sixteen criteria.',
  order: 70,
  gives: 'no equation',
  namePrefix: 'Factors in',
  help: 'factor-panels#counting-the-factors',
  schema: factorDimensionSchema,
  data: 'panel',
  writes: 'variable',
  options: () => import('./Options.svelte'),
  resultFields: ['dimensions'],
  views: [{ tab: 'Number of factors', above: true, view: () => import('./NextStep.svelte') }],
  onpick(picked, job) {
    job.display.factors = pickedDimension(picked) ?? job.display.factors;
  },
});
