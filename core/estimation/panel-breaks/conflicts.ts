import { Refusal } from '../../common/refusal';
import { hasPeriodEffects } from '../formula/effect-names';
import type { PanelBreaksJob } from './job';

/** Options that cannot go together. */
export function refuseConflicts({ indicators, effects, robust, cluster, saturation }: PanelBreaksJob): void {
  const { commonImpulse, commonSlope } = indicators;
  if (commonImpulse && hasPeriodEffects(effects)) {
    throw new Refusal(
      'Common outliers ("commonImpulse") cannot be separated from the period effects. Use unit effects alone ("individual"), or none.',
      { field: 'indicators.commonImpulse' },
    );
  }
  if (commonSlope?.periods && !Array.isArray(commonSlope.periods)) {
    throw new Refusal(
      'A "commonSlope" changes in all units at once, so its "periods" must be one list, not one for each unit.',
      { field: 'indicators.commonSlope.periods' },
    );
  }
  if (robust?.lag !== undefined && !robust.hac) {
    throw new Refusal('A "lag" applies only to HAC errors. Turn on "hac", or leave the lag out.', {
      field: 'robust.lag',
    });
  }
  if (cluster !== 'none' && saturation.encompassing) {
    throw new Refusal(
      'A clustered search cannot test the deletions together ("encompassing"): its covariance has too low a rank. Turn one of them off.',
      { field: 'saturation.encompassing' },
    );
  }
}

/** Options that were carried out, but will not give what the user hoped for. */
export function cautions(job: PanelBreaksJob, steps: number): string[] {
  return [
    job.cluster !== 'none' &&
      'A clustered search keeps too many indicators, since a step’s clustered standard error collapses. ' +
        'Search with ordinary errors, and cluster the robust errors ("robust") afterwards.',
    job.indicators.commonStep &&
      hasPeriodEffects(job.effects) &&
      'Common steps cannot survive period effects, which absorb them. Use unit effects alone to look for them.',
    steps === 0 &&
      (job.uncertainty ?? job.counterfactual) &&
      'No step was retained, so there are no counterfactuals and no uncertainty of dates.',
  ].filter((warning) => typeof warning === 'string');
}
