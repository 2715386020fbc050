import { SquareMatrix } from '../../numeric/wasm/square-matrix';
import type { Kernel } from './compile/writer';
import { diagnose, topMovers, type Failure, type Reason } from './failure';
import type { Block } from './program';
import {
  excess,
  isRoundingNoise,
  mostShortSteps,
  noise,
  rowAddress,
  shortestStep,
  stepShares,
  type SolverState,
} from './state';

const differenceStep = 1e-7;
/** Below this a pivot is the error of the differences. */
const negligiblePivot = 1e-8;
const stepsToAJacobian = 8;
const mostStalls = 4;
/** A step near the rounding error would teach only noise. */
const shortestLesson = 1e-11;

/**
 * Newton's method on a block's feedback variables x. One sweep of the block gives the gaps g(x) − x of their
 * equations, which are brought to zero. The inverse Jacobian is found by differences, corrected by Broyden's update,
 * and kept from period to period. Each variable is measured in the largest size that it has had.
 */
export class FeedbackNewton {
  private readonly code: { prepare: Kernel; sweep: Kernel };
  /** Begins with the gaps of the last sweep. */
  private readonly work: Float64Array;
  private readonly implicit: Uint8Array;
  /** Transposed: row j is the step for a gap in equation j. */
  private readonly inverse: SquareMatrix;
  private readonly scale: Float64Array;
  /** Turns a gap into a share of its variable's scale. */
  private readonly weight: Float64Array;
  /** The point that a step starts from, its weighted gap, and the scaled step. */
  private readonly x: Float64Array;
  private readonly gap: Float64Array;
  private readonly step: Float64Array;
  private readonly correction: Float64Array;
  private hasInverse = false;
  private row = 0;
  private address = 0;

  constructor(
    private readonly state: SolverState,
    private readonly block: Block,
  ) {
    const size = block.feedback.length;
    const { module, workSize } = block.feedbackSweep();
    this.code = state.heap.link(module);
    this.work = state.heap.floats(workSize);
    this.implicit = block.implicit.subarray(-size);
    this.inverse = new SquareMatrix(state.heap, size);
    [this.scale, this.weight, this.x] = [0, 0, 0].map(() => new Float64Array(size));
    [this.gap, this.step, this.correction] = [0, 0, 0].map(() => this.inverse.vector());
  }

  /** Forgets what earlier periods taught, so that a solution does not depend on the solves before it. */
  reset(): void {
    this.hasInverse = false;
    this.scale.fill(0);
  }

  solve(t: number): Failure | undefined {
    const { state, block } = this;
    const { precision } = state;
    const { maxIterations, newtonDamping, tolerance } = state.options;
    this.row = t * state.width;
    this.address = rowAddress(state, t);
    this.code.prepare(this.address, this.work.byteOffset);
    if (!this.sweep()) return diagnose(state, block.equations, t, true);
    this.widenScale();
    // The size of an implicit equation's gap means nothing without its slopes.
    if (block.hasImplicit) this.hasInverse = false;
    let size = this.gapSize();
    if (size === 0 || (!block.hasImplicit && size <= precision && this.holds())) return undefined;

    /** As shares of the variables: the last move, and what is left, which is about that times the rate of convergence. */
    let moved = 0;
    let left = 0;
    for (let iteration = 0, age = 0, stalls = 0, shortSteps = 0; iteration < maxIterations; iteration++) {
      this.anchor();
      state.iterations++;
      const fresh = !this.hasInverse;
      if (fresh) age = 0;
      if (!fresh || this.differentiate()) {
        const before = fresh && block.hasImplicit ? Math.hypot(...this.gap) : size;
        this.inverse.combineRows(this.gap, this.step);
        const share = this.stepShare();
        const mayBeNoise = before <= noise.gap && share <= tolerance;
        const first = iteration === 0 && !mayBeNoise ? newtonDamping : 1;
        let length = first;
        size = this.move(length);
        if (mayBeNoise && (size > before * (iteration === 0 ? noise.firstRate : noise.rate) || before <= precision)) {
          // A first guess that is a solution stays exactly as it is.
          if (iteration === 0 || size > noise.gap) size = this.move(0);
          if (this.holds()) return undefined;
        }
        while (size > (1 - 1e-3 * length) * before && fresh && length / 2 >= shortestStep * first) {
          size = this.move((length /= 2));
        }
        if (size <= (1 - 1e-3 * length) * before) {
          state.observe?.();
          moved = share * length;
          left = moved * Math.min(1, (3 * size) / before);
          if (size <= precision && left <= tolerance && this.holds()) {
            return moved > stepShares.large && iteration > 2 ? this.unlessRunAway(t, length) : undefined;
          }
          if (length < 0.1 && ++shortSteps > mostShortSteps) return this.unconverged(t, 'stalled');
          if (++age < stepsToAJacobian) this.broyden(length);
          else this.hasInverse = false;
          continue;
        }
      }

      const singular = !this.hasInverse;
      const outside = !singular && size === Infinity ? diagnose(state, block.equations, t, false) : undefined;
      size = this.move(0);
      // Where the equations are flat, a small gap is no sign that a solution is near.
      const isNear = singular
        ? !block.hasImplicit && moved <= tolerance && size <= 1e-13
        : this.stepShare() <= stepShares.small;
      if (fresh && isNear && this.onlyNoise(t)) return undefined;
      const runsAway = moved > stepShares.large && this.holds();
      const stuck = outside ?? this.unconverged(t, runsAway ? 'runaway' : singular ? 'singular' : 'stalled');
      this.reset();
      this.widenScale();
      size = this.gapSize();
      left = Infinity;
      if (!fresh) continue;
      // A kink or a flat stretch stops Newton, and half a plain iteration often gets past it.
      this.anchor();
      this.step.set(this.gap);
      if (++stalls > mostStalls || runsAway || block.hasImplicit || (size = this.move(0.5)) === Infinity) return stuck;
      state.observe?.();
    }
    return left <= tolerance && this.holds() ? undefined : this.unconverged(t, 'iterations');
  }

  /** Gives whether every value is finite. */
  private sweep(): boolean {
    return this.code.sweep(this.address, this.work.byteOffset) === 0;
  }

  private current(i: number): number {
    return this.state.values[this.row + this.block.feedback[i]];
  }

  private widenScale(): void {
    const { scale, weight, work, implicit } = this;
    for (let i = 0; i < scale.length; i++) {
      const x = this.current(i);
      scale[i] = Math.max(scale[i], Math.abs(x), implicit[i] ? 0 : Math.abs(x + work[i])) || 1;
      weight[i] = 1 / scale[i];
    }
  }

  private gapSize(): number {
    const { work, weight } = this;
    let sum = 0;
    for (let i = 0; i < weight.length; i++) sum += (work[i] * weight[i]) ** 2;
    return Math.sqrt(sum);
  }

  /** Makes the current point the one that steps start from. */
  private anchor(): void {
    const { x, gap, work, weight } = this;
    for (let i = 0; i < x.length; i++) {
      x[i] = this.current(i);
      gap[i] = work[i] * weight[i];
    }
  }

  /** The gap in the units of its variable. */
  private gapAt(i: number): number {
    return this.work[i] * this.weight[i] * this.scale[i];
  }

  private excessAt(i: number): number {
    return excess(this.current(i), this.current(i) + this.gapAt(i), this.state.options);
  }

  private holds(): boolean {
    for (let i = 0; i < this.x.length; i++) if (this.excessAt(i) > 1) return false;
    return true;
  }

  /** The step, as the largest share of a variable. What is lost in rounding does not count. */
  private stepShare(): number {
    const { x, step, scale } = this;
    const { smallValue } = this.state.options;
    let worst = 0;
    for (let i = 0; i < x.length; i++) {
      const share = Math.abs(step[i] * scale[i]) / Math.max(Math.abs(x[i]), smallValue);
      if (share > worst && Math.abs(step[i]) > 1e-14) worst = share;
    }
    return worst;
  }

  private onlyNoise(t: number): boolean {
    return this.block.equations
      .slice(-this.x.length)
      .every((equation, i) => this.excessAt(i) <= 1 || isRoundingNoise(this.state, equation, t, this.gapAt(i)));
  }

  /** A gap that is zero only by rounding stays zero a step further on. */
  private unlessRunAway(t: number, length: number): Failure | undefined {
    const isFlat = this.move(2 * length) <= this.state.precision;
    this.move(length);
    return isFlat ? this.unconverged(t, 'runaway') : undefined;
  }

  private unconverged(t: number, reason: Reason): Failure {
    const names = this.block.equations.slice(-this.x.length).map(({ variable }) => variable);
    const moves = names.map((_, i) =>
      reason === 'runaway' ? Math.abs(this.current(i) / this.scale[i]) : this.excessAt(i),
    );
    return { type: 'unconverged', t, reason, movers: topMovers(names, moves) };
  }

  /** Sweeps at the anchor plus `length` times the step. Gives the size of the gap, which is infinite if it is undefined. */
  private move(length: number): number {
    const { x, step, scale, row } = this;
    const { feedback } = this.block;
    const { values } = this.state;
    for (let i = 0; i < x.length; i++)
      values[row + feedback[i]] = length === 0 ? x[i] : x[i] + length * step[i] * scale[i];
    return this.sweep() ? this.gapSize() : Infinity;
  }

  /** Gives whether the Jacobian at the anchor could be inverted. An implicit equation is weighted by its steepest slope. */
  private differentiate(): boolean {
    const { gap, step, weight, work } = this;
    const { values, size, stride } = this.inverse;
    this.hasInverse = false;
    for (let j = 0; j < size; j++) {
      step.fill(0)[j] = 1;
      const length = this.move(differenceStep) < Infinity ? differenceStep : -differenceStep;
      if (length < 0 && this.move(length) === Infinity) return false;
      for (let i = 0; i < size; i++) values[j * stride + i] = (gap[i] - work[i] * weight[i]) / length;
    }
    for (let i = 0; i < size; i++) {
      if (!this.implicit[i]) continue;
      let steepest = 0;
      for (let j = 0; j < size; j++) steepest = Math.max(steepest, Math.abs(values[j * stride + i]));
      if (steepest === 0) return false;
      for (let j = 0; j < size; j++) values[j * stride + i] /= steepest;
      weight[i] /= steepest;
      gap[i] /= steepest;
    }
    return (this.hasInverse = this.inverse.invert() > negligiblePivot);
  }

  /** Broyden's second update, H ← H + (s − H·y)·yᵀ / (yᵀy), for the step s just taken and the fall y in the gap. */
  private broyden(length: number): void {
    const { gap: fall, step, correction, inverse, work, weight } = this;
    let squared = 0;
    for (let i = 0; i < inverse.size; i++) {
      fall[i] -= work[i] * weight[i];
      squared += fall[i] * fall[i];
    }
    if (squared < shortestLesson ** 2) return;
    inverse.combineRows(fall, correction);
    for (let i = 0; i < inverse.size; i++) correction[i] = (length * step[i] - correction[i]) / squared;
    inverse.addOuter(fall, correction.byteOffset);
  }
}
