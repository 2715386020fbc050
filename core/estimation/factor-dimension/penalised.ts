import { Refusal } from '../../common/refusal';
import type { Spectrum } from '../factor-model/components';
import { shorterSide } from '../factor-model/panel';
import { leastScoring } from '../factor-model/limits';
import type { PenalisedCriterion } from '../factor-model/criteria';

/** The PC, BIC and IC criteria of Bai and Ng (2002), and the IPC criteria of Bai (2004). */
export function penalisedChoice(
  criterion: PenalisedCriterion,
  spectrum: Spectrum,
  maxFactors: number,
  errorVariance = spectrum.remaining[maxFactors],
): number {
  const { units, periods, remaining } = spectrum;
  if (criterion.startsWith('IPC') && periods < 3) {
    throw new Refusal(`${criterion} needs at least 3 periods, and the panel has ${periods}.`, { field: 'criterion' });
  }
  const [cells, side] = [units * periods, shorterSide(spectrum)];
  const a = (units + periods) / cells;

  function penalty(k: number): number {
    if (criterion === 'BIC3' || criterion === 'IPC3') return ((units + periods - k) * Math.log(cells)) / cells;
    if (criterion.endsWith('1')) return a * Math.log(1 / a);
    return criterion.endsWith('2') ? a * Math.log(side) : Math.log(side) / side;
  }
  if (criterion.startsWith('IC')) return leastScoring(maxFactors, (k) => Math.log(remaining[k]) + k * penalty(k));
  const forTrends = criterion.startsWith('IPC') ? periods / (4 * Math.log(Math.log(periods))) : 1;
  return leastScoring(maxFactors, (k) => remaining[k] + k * errorVariance * forTrends * penalty(k));
}
