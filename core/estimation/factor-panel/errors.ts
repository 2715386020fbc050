import { Refusal } from '../../common/refusal';
import { addScaled, copyOf, dot, zeros, type Matrix } from '../../numeric/matrix';
import { marginalMeans } from '../factor-model/effects';
import type { FactorFit } from '../factor-model/fit';
import { shorterSide, type PanelSize } from '../factor-model/panel';
import type { ErrorType } from './error-types';
import type { FactorPanelJob } from './job';

export interface ErrorModel {
  type: ErrorType;
  /** w(0), w(1), … */
  kernel: number[];
  /** m: correlation across units is measured on the first m. */
  partialUnits: number;
}

export function errorModelOf(job: FactorPanelJob, size: PanelSize): ErrorModel {
  const lags = Math.floor(Math.sqrt(shorterSide(size)));
  const {
    kernelWeights: kernel = Array.from({ length: lags + 1 }, (_, j) => 1 - j / (lags + 1)),
    partialUnits = Math.round(Math.sqrt(size.units)),
  } = job;
  if (job.kernelWeights && kernel.length >= size.periods) {
    throw new Refusal(
      `There are weights for ${kernel.length} lags ("kernelWeights"). Give fewer kernel weights than the ${size.periods} periods.`,
      { field: 'kernelWeights' },
    );
  }
  if (partialUnits > size.units) {
    throw new Refusal(
      `Correlation cannot be measured on ${partialUnits} units ("partialUnits"). Give a number from 1 to ${size.units}.`,
      {
        field: 'partialUnits',
      },
    );
  }
  return { type: job.errorType, kernel, partialUnits };
}

/** Σe²/dfResidual. The centred form first takes each unit's mean out of its residuals. */
export function residualVariances({ residuals, dfResidual }: FactorFit): { plain: number; centred: number } {
  const { byUnit } = marginalMeans(residuals);
  const squares = dot(residuals.values, residuals.values);
  const ofMeans = residuals.columns * dot(byUnit, byUnit);
  return { plain: squares / dfResidual, centred: Math.max(0, squares - ofMeans) / dfResidual };
}

/** Each cell of `a` times the cell of `weights`, which is repeated if it is shorter. */
export function cellwise(a: Matrix, weights: Float64Array): Matrix {
  const product = copyOf(a);
  for (let from = 0; from < a.values.length; from += weights.length) {
    for (let i = 0; i < weights.length; i++) product.values[from + i] *= weights[i];
  }
  return product;
}

/** σ_i² and σ_t², the mean squared residual of each unit and each period. */
export const meanSquares = (residuals: Matrix): ReturnType<typeof marginalMeans> =>
  marginalMeans(cellwise(residuals, residuals.values));

/** Σ_s w(t − s)·a_s along each row. */
export function kernelSums({ rows, columns, values }: Matrix, kernel: readonly number[]): Matrix {
  const sums = zeros(rows, columns);
  addScaled(sums.values, kernel[0], values);
  for (let from = 0; from < values.length; from += columns) {
    for (let lag = 1; lag < kernel.length; lag++) {
      for (let at = from + lag; at < from + columns; at++) {
        sums.values[at] += kernel[lag] * values[at - lag];
        sums.values[at - lag] += kernel[lag] * values[at];
      }
    }
  }
  return sums;
}

export const firstUnits = (variable: Matrix, count: number): Matrix => ({
  ...variable,
  rows: count,
  values: variable.values.subarray(0, count * variable.columns),
});
