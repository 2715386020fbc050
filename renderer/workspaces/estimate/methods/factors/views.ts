import { pickedDimension } from '../../../../../core/estimation/factor-model/scree';
import type { FactorModelJob } from '../../../../../core/estimation/factor-model/job';
import type { Picked } from '../../../../../core/blocks/blocks';

const unitChoice = () => import('../UnitChoice.svelte');

/** What both models add to their tabs. A click on the scree plot, or on a criterion, sets the number of factors. */
export const factorViews = {
  views: [
    { tab: 'Number of factors', above: true, view: () => import('./ScreeHint.svelte') },
    ...['Factors', 'Loadings', 'Fit'].map((tab) => ({ tab, above: true, view: unitChoice })),
  ],
  onpick(picked: Picked, job: FactorModelJob): void {
    job.factors = pickedDimension(picked) ?? job.factors;
  },
};
