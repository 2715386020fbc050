import { inverseOfProduct } from '../../numeric/cholesky';
import { addScaled, dotAt } from '../../numeric/matrix';
import { byOrthogonalising, residualOn, type PartialFit } from '../regression/partial-fit';
import { sandwichMatrix, scores } from '../regression/sandwich';
import { addColumn } from '../regression/sparse-column';
import { RowWeights } from './row-weights';
import type { Rules } from './rules';

/** A fit from which deletions start, laid out by the general model's columns. */
interface Origin {
  /** V = (Z̃′Z̃)⁻¹ */
  inverse: Float64Array;
  estimates: Float64Array;
  rss: number;
  /** Empty unless there are diagnostics or a robust covariance. */
  residuals: Float64Array;
  /** Column i of W = Z̃V. */
  weights(i: number): Float64Array;
}

/** A variance that deletions have cut to this share of itself has too few digits left, and the model is fitted afresh. */
const exhausted = 1e-8;

/**
 * The general model, from which columns are deleted one at a time. Deleting j is the downdate V −= ll′, with
 * l = Vⱼ/√Vⱼⱼ. A search reads only V's diagonal, so V is never rewritten: the vectors l are kept, and the one
 * column that a deletion needs is formed from them. So the d-th deletion costs m·d, and a restart costs m.
 */
export class ShrinkingModel {
  rss = 0;
  /** The first `size` of `present` are in the model, in no order. */
  size = 0;
  private readonly present: Int32Array;
  private readonly m: number;
  private readonly general: Origin;
  private origin: Origin;
  private depth = 0;
  /** Row i holds column i's entry of each l so far. */
  private readonly downdates: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly estimates: Float64Array;
  private readonly residuals: Float64Array;
  private readonly weights: RowWeights;
  private readonly scratch: Float64Array;
  private readonly carriesRows: boolean;

  constructor(
    private readonly rules: Rules,
    private readonly fit: PartialFit,
  ) {
    const m = (this.m = fit.columns.length);
    this.carriesRows = Boolean(rules.passes ?? rules.estimator.sandwich);
    this.present = new Int32Array(m);
    this.downdates = new Float64Array(m * m);
    this.diagonal = new Float64Array(m);
    this.estimates = new Float64Array(m);
    this.general = this.origin = this.originOf(fit);
    this.residuals = this.general.residuals.slice();
    this.scratch = this.general.residuals.slice();
    this.weights = new RowWeights(m, this.downdates, this.general.weights);
    this.restart();
  }

  private originOf(fit: PartialFit): Origin {
    const { space, y } = this.rules.estimator.leftSide;
    const { columns, estimates, rss } = fit;
    const inverse = inverseOfProduct(fit.lower, fit.stride, columns.length);
    const residuals = this.carriesRows ? residualOn(space, fit, y).residuals : new Float64Array(0);
    const known: Float64Array[] = [];
    function weightsIn(i: number): Float64Array {
      const weights = new Float64Array(space.rows);
      columns.forEach((column, j) => addColumn(weights, column, inverse[i * columns.length + j]));
      space.removeFrom(weights);
      return weights;
    }
    return { inverse, estimates, rss, residuals, weights: (i) => (known[i] ??= weightsIn(i)) };
  }

  private startFrom(origin: Origin): void {
    this.origin = origin;
    this.depth = 0;
    this.rss = origin.rss;
    this.estimates.set(origin.estimates);
    for (let i = 0; i < this.m; i++) this.diagonal[i] = origin.inverse[i * this.m + i];
    if (!this.carriesRows) return;
    this.residuals.set(origin.residuals);
    this.weights.startFrom(origin.weights);
  }

  /** Back to the general model. */
  restart(): void {
    this.size = this.m;
    for (let i = 0; i < this.m; i++) this.present[i] = i;
    this.startFrom(this.general);
  }

  /** The columns that are left, in order. */
  columns(): number[] {
    return Array.from(this.present.slice(0, this.size).sort());
  }

  /** The general model's covariance. */
  generalCovariance(): Float64Array {
    const { inverse, rss, weights, residuals } = this.general;
    const { sandwich } = this.rules.estimator;
    if (!sandwich) return inverse.map((entry) => (entry * rss) / this.rules.degreesOfFreedom(this.m));
    const allScores = this.fit.columns.map((_, i) => scores(weights(i).slice(), residuals));
    return sandwichMatrix(sandwich, allScores);
  }

  /** A variance that is not positive counts as no evidence at all. */
  tSquared(i: number): number {
    const { sandwich } = this.rules.estimator;
    const variance = sandwich
      ? sandwich(scores(this.weights.of(i), this.residuals, this.scratch), this.scratch)
      : (this.diagonal[i] * this.rss) / this.rules.degreesOfFreedom(this.size);
    return variance > 0 ? this.estimates[i] ** 2 / variance : 0;
  }

  /** The column with the largest p-value among those not locked, the first on a tie; −1 if there is none. */
  weakest(locked: Uint8Array): number {
    const { present, estimates, diagonal, size } = this;
    const robust = this.rules.estimator.sandwich !== undefined;
    let weakest = -1;
    let least = Infinity;
    for (let at = 0; at < size; at++) {
      const i = present[at];
      if (locked[i]) continue;
      const strength = robust ? this.tSquared(i) : (estimates[i] * estimates[i]) / diagonal[i];
      if (strength < least || (strength === least && i < weakest)) {
        least = strength;
        weakest = i;
      }
    }
    return weakest;
  }

  passes(): boolean {
    return this.rules.passes?.(this.residuals) ?? true;
  }

  passesWithout(j: number): boolean {
    if (!this.rules.passes) return true;
    const { scratch, residuals } = this;
    const weights = this.weights.of(j);
    const lost = this.estimates[j] / this.diagonal[j];
    for (let row = 0; row < scratch.length; row++) scratch[row] = residuals[row] + lost * weights[row];
    return this.rules.passes(scratch);
  }

  remove(j: number): void {
    const { present, downdates, diagonal, estimates, m } = this;
    const { inverse } = this.origin;
    const size = --this.size;
    const depth = this.depth++;
    let place = 0;
    while (present[place] !== j) place++;
    present[place] = present[size];

    const scale = 1 / Math.sqrt(diagonal[j]);
    const lost = estimates[j] * scale;
    let accurate = true;
    this.rss += lost * lost;
    for (let at = 0; at < size; at++) {
      const i = present[at];
      const l = (inverse[j * m + i] - dotAt(downdates, i * m, downdates, j * m, depth)) * scale;
      downdates[i * m + depth] = l;
      estimates[i] -= l * lost;
      diagonal[i] -= l * l;
      if (diagonal[i] < exhausted * inverse[i * m + i]) accurate = false;
    }
    if (!accurate) return this.refit();
    if (!this.carriesRows) return;
    addScaled(this.residuals, lost * scale, this.weights.of(j));
    this.weights.remove(j, scale);
  }

  private refit(): void {
    const { m } = this;
    const left = this.columns();
    const columns = left.map((i) => this.fit.columns[i]);
    const compact = this.originOf(byOrthogonalising(this.rules.estimator.leftSide, columns));
    const origin: Origin = {
      ...compact,
      inverse: new Float64Array(m * m),
      estimates: new Float64Array(m),
      weights: (i) => compact.weights(left.indexOf(i)),
    };
    left.forEach((i, a) => {
      origin.estimates[i] = compact.estimates[a];
      left.forEach((j, b) => (origin.inverse[i * m + j] = compact.inverse[a * left.length + b]));
    });
    this.startFrom(origin);
  }
}
