import { pickedDimension } from '../../../../../core/estimation/factor-dimension/blocks';
import type { FactorModelJob } from '../../../../../core/estimation/factor-model/job';
import type { Picked } from '../../../../../core/report/blocks';

/** What both models do with their scree plot: a click on it, or on a criterion, sets the number of factors. */
export const screeChoice = {
  views: [{ tab: 'Number of factors', above: true, view: () => import('./ScreeHint.svelte') }],
  onpick(picked: Picked, job: FactorModelJob): void {
    job.factors = pickedDimension(picked) ?? job.factors;
  },
};
