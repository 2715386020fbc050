/** As many instruments as targets. */
import { LuDecomposition, Matrix } from 'ml-matrix';
import { independentRows, largest, notIndependent, unsolvable, type Found, type Misses, type Search } from './search';

/** How the misses answer to one amount. The impulse grows until the answer stands clear of the solver's noise. */
function slopes(misses: Misses, amounts: number[], now: number[], which: number, impulse: number): number[] {
  let found = now.map(() => 0);
  for (let [h, tries] = [impulse, 0]; tries < 8; tries++) {
    const moved = misses(amounts.with(which, amounts[which] + h))?.map((miss, i) => miss - now[i]);
    if (!moved) {
      h /= -30;
      continue;
    }
    found = moved.map((change) => change / h);
    const answer = largest(moved);
    if (answer >= 1e-7 && answer <= 1e-2) break;
    h *= Math.min(1e-5 / answer, 1e3);
  }
  return found;
}

/** The slopes by target, with each instrument in units that make its largest slope 1. */
function balanced(columns: number[][]): number[][] {
  return columns[0].map((_, i) => columns.map((column) => column[i] / largest(column)));
}

interface Trial {
  amounts: number[];
  misses: number[];
}

/** The Newton step, halved until it comes nearer. */
function stepNearer(misses: Misses, from: Trial, direction: number[]): Trial | undefined {
  for (let length = 1; length > 1e-9; length /= 2) {
    const amounts = from.amounts.map((amount, j) => amount - length * direction[j]);
    const found = misses(amounts);
    if (found && Math.hypot(...found) < Math.hypot(...from.misses)) return { amounts, misses: found };
  }
  return undefined;
}

/** On a flat stretch, as at a floor or below a threshold, a slope says nothing. Ever longer strides get off it. */
function strideNearer(misses: Misses, { amounts: [amount], misses: [miss] }: Trial): Trial | undefined {
  for (const sign of [1, -1]) {
    for (let stride = 0.01 * sign; Math.abs(stride) < 1e12; stride *= 1.5) {
      const found = misses([amount + stride]);
      if (!found) break;
      if (found[0] / miss < 0.999) return { amounts: [amount + stride], misses: found };
    }
  }
  return undefined;
}

/** Newton's method with step halving. It leaves the model at the amounts that it found. */
export function newton(misses: Misses, count: number, search: Search): Found {
  const none = new Array<number>(count).fill(0);
  const first = misses(none);
  if (!first) return { fault: unsolvable };
  let now: Trial = { amounts: none, misses: first };
  for (let iteration = 0; largest(now.misses) > search.tolerance; iteration++) {
    const { amounts, misses: from }: Trial = now;
    if (iteration === search.maxIterations) return { fault: `${iteration} iterations were not enough`, misses: from };
    const columns = amounts.map((_, j) => slopes(misses, amounts, from, j, search.impulse || 0.01));
    const jacobian = new LuDecomposition(new Matrix(columns).transpose());
    const direction = jacobian.isSingular() ? undefined : jacobian.solve(Matrix.columnVector(from)).to1DArray();
    const next: Trial | undefined =
      (direction && stepNearer(misses, now, direction)) ?? (count === 1 ? strideNearer(misses, now) : undefined);
    if (next) now = next;
    else if (direction && independentRows(balanced(columns)).length === count) {
      return {
        fault: 'no value of the instrument brings the target closer. Try a target closer to the path',
        misses: from,
      };
    } else {
      const fault = count > 1 ? notIndependent : 'the instrument does not move it then';
      return { fault: `${fault}. Choose another instrument, or give it a delay`, misses: from };
    }
  }
  return { amounts: now.amounts };
}
