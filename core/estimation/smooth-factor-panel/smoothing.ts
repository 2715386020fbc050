import type { Progress } from '../../common/progress';
import { solveWith } from '../../numeric/cholesky';
import { stacked } from '../../numeric/matrix';
import { chooseSmoothing, splineSmoother } from '../../numeric/smoothing-spline';
import { principalComponents, rankWithin } from '../factor-model/components';
import { condensed } from '../factor-model/condense';
import { shorterSide, sizeOf } from '../factor-model/panel';
import {
  inOrdinaryUnits,
  productsWith,
  remainderAt,
  slopesWithout,
  type PanelRegression,
} from '../factor-model/regression';

const settledWithin = 1e-3;
const mostPasses = 100;

/** κ_G: alternates generalised cross-validation on W with least squares of Y − SW on X. */
export function iteratedSmoothing(given: PanelRegression, progress: Progress): { kappa: number; settled: boolean } {
  const regression = inOrdinaryUnits(given).ordinary;
  const size = sizeOf(regression.y);
  const [y, ...xs] = condensed([regression.y, ...regression.xs]);
  const principal = principalComponents(stacked([y, ...xs]));
  const count = rankWithin(principal, Math.round(Math.sqrt(shorterSide(size))));
  let slopes = slopesWithout({ y, xs }, principal.directions(count), Array<number>(count).fill(1));

  for (let pass = 1; ; pass++) {
    progress(pass / (pass + 5), 'Choosing the smoothing');
    const remainder = remainderAt({ y, xs }, slopes);
    const kappa = chooseSmoothing(remainder, 'GCV');
    const moves = solveWith(regression.factor, productsWith(xs, splineSmoother(size.periods, kappa).rough(remainder)));
    const settled = moves.every((move) => Math.abs(move) < settledWithin);
    if (settled || pass === mostPasses) return { kappa, settled };
    slopes = slopes.map((slope, p) => slope + moves[p]);
  }
}
