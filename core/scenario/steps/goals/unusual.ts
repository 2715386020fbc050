import { formatNumber } from '../../../blocks/format';
import { listInWords } from '../../../common/words';
import { labelledName } from '../../../model/facts/facts';
import type { StepRun } from '../kind';
import { accepting, type Remedy } from '../remedy';
import type { Move, Strain } from './goal';

/** A move of more than so many σ is hard to believe. */
export const unusualMove = 3;

/** How much of a goal takes only usual moves. It leaves room, since the model is not linear. */
export const usualShare = (sigmas: number): number => (sigmas > unusualMove ? (0.9 * unusualMove) / sigmas : 1);

/** A target between the model's own figure and the one wanted, with no more digits than the way between them needs. */
export function easedTarget(target: number, { unaided, sigmas }: Strain): number {
  const way = usualShare(sigmas) * (target - unaided);
  if (usualShare(sigmas) === 1 || way === 0) return target;
  const unit = 10 ** (Math.floor(Math.log10(Math.abs(way))) - 1);
  return Number(((way > 0 ? Math.floor : Math.ceil)((unaided + way) / unit) * unit).toPrecision(12));
}

export function tellMoves(moves: Move[], { setup, warn, moved }: StepRun, remedies: () => Remedy[]): void {
  const largestFirst = moves.toSorted((a, b) => Math.abs(b.sigmas ?? 0) - Math.abs(a.sigmas ?? 0));
  moved(largestFirst);
  const unusual = largestFirst
    .filter(({ sigmas = 0 }) => Math.abs(sigmas) > unusualMove)
    .map(
      ({ name, period, sigmas = 0 }) =>
        `${labelledName(setup.document, name)} in ${period} (${formatNumber(Math.abs(sigmas), { decimals: 1 })} times)`,
    );
  if (unusual.length > 0)
    warn(`These moved by more than ${unusualMove} times their usual size (sigma): ${listInWords(unusual, 8)}.`, [
      ...remedies(),
      accepting('Accept the moves'),
    ]);
}
