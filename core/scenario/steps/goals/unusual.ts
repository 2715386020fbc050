import { formatNumber } from '../../../blocks/format';
import { listInWords } from '../../../common/words';
import { describedName } from '../../../model/descriptions';
import type { StepRun } from '../kind';
import type { Move } from './goal';

/** A move of more than so many σ is hard to believe. */
export const unusualMove = 3;

export function tellMoves(moves: Move[], { setup, warn, moved }: StepRun): void {
  const largestFirst = moves.toSorted((a, b) => Math.abs(b.sigmas ?? 0) - Math.abs(a.sigmas ?? 0));
  moved(largestFirst);
  const unusual = largestFirst
    .filter(({ sigmas = 0 }) => Math.abs(sigmas) > unusualMove)
    .map(
      ({ name, period, sigmas = 0 }) =>
        `${describedName(setup.document, name)} in ${period} (${formatNumber(Math.abs(sigmas), { decimals: 1 })} times)`,
    );
  if (unusual.length > 0)
    warn(`These moved by more than ${unusualMove} times their usual size (sigma): ${listInWords(unusual, 8)}.`);
}
