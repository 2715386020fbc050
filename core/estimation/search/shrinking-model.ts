import { addScaled } from '../../numeric/matrix';
import { byOrthogonalising, residualOn, type PartialFit } from '../regression/partial-fit';
import { sandwichMatrix, scores } from '../regression/sandwich';
import { addColumn } from '../regression/sparse-column';
import { dotAt, inverseOfProduct } from '../../numeric/triangular';
import type { Rules } from './rules';

/** A fit from which deletions start, laid out by the general model's columns. */
interface Origin {
  /** V = (Z̃′Z̃)⁻¹ */
  inverse: Float64Array;
  estimates: Float64Array;
  rss: number;
  /** These and the columns of W = Z̃V are carried only for diagnostics or a robust covariance. */
  residuals: Float64Array;
  weights: Float64Array[];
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
  private readonly weights: Float64Array[];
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
    this.weights = this.general.weights.map((column) => column.slice());
    this.restart();
  }

  private originOf(fit: PartialFit): Origin {
    const { space, y } = this.rules.estimator.leftSide;
    const { columns, estimates, rss } = fit;
    const inverse = inverseOfProduct(fit.lower, fit.stride, columns.length);
    if (!this.carriesRows) return { inverse, estimates, rss, residuals: new Float64Array(0), weights: [] };
    const weights = columns.map((_, i) => {
      const weight = new Float64Array(space.rows);
      columns.forEach((column, j) => addColumn(weight, column, inverse[i * columns.length + j]));
      space.removeFrom(weight);
      return weight;
    });
    return { inverse, estimates, rss, residuals: residualOn(space, fit, y).residuals, weights };
  }

  private startFrom(origin: Origin): void {
    this.origin = origin;
    this.depth = 0;
    this.rss = origin.rss;
    this.estimates.set(origin.estimates);
    for (let i = 0; i < this.m; i++) this.diagonal[i] = origin.inverse[i * this.m + i];
    if (!this.carriesRows) return;
    this.residuals.set(origin.residuals);
    for (const i of this.present.subarray(0, this.size)) this.weights[i].set(origin.weights[i]);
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
    const allScores = weights.map((column) => scores(column.slice(), residuals));
    return sandwichMatrix(sandwich, allScores);
  }

  /** A variance that is not positive counts as no evidence at all. */
  tSquared(i: number): number {
    const { sandwich } = this.rules.estimator;
    const variance = sandwich
      ? sandwich(scores(this.weights[i], this.residuals, this.scratch), this.scratch)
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
    this.scratch.set(this.residuals);
    addScaled(this.scratch, this.estimates[j] / this.diagonal[j], this.weights[j]);
    return this.rules.passes(this.scratch);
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
    addScaled(this.residuals, lost * scale, this.weights[j]);
    for (const i of present.subarray(0, size)) {
      addScaled(this.weights[i], -downdates[i * m + depth] * scale, this.weights[j]);
    }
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
      weights: [],
    };
    left.forEach((i, a) => {
      origin.estimates[i] = compact.estimates[a];
      if (this.carriesRows) origin.weights[i] = compact.weights[a];
      left.forEach((j, b) => (origin.inverse[i * m + j] = compact.inverse[a * left.length + b]));
    });
    this.startFrom(origin);
  }
}
