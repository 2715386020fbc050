import { invertInPlace } from '../../numeric/invert-in-place';
import { diagnose, topMovers, type Failure } from './failure';
import type { Block, Sweep } from './program';
import { allFinite, excess, isRoundingNoise, mostShortSteps, Movement, testedAmong, type SolverState } from './state';

const differenceStep = 1e-7;
/** Below this a pivot is the error of the differences. */
const negligiblePivot = 1e-8;
const stepsToAJacobian = 7;
const shortestStep = 1e-4;
const mostStalls = 4;
const exact = 1e-15;

/**
 * Newton's method on a block's feedback variables x. One sweep of the block maps them to g(x), and the gap
 * g(x) − x is brought to zero. The inverse of I − g′ is found by differences, corrected by Broyden's update, and
 * kept from period to period. Each variable is measured in the largest size that it has had.
 */
export class FeedbackNewton {
  private readonly code: Sweep;
  private readonly work: Float64Array;
  private readonly movement: Movement;
  private readonly inverse: Float64Array;
  private readonly scale: Float64Array;
  /** The point that a step starts from, its scaled gap, and the scaled step. */
  private readonly x: Float64Array;
  private readonly gap: Float64Array;
  private readonly step: Float64Array;
  private readonly spare: Float64Array;
  private hasInverse = false;
  private row = 0;

  constructor(
    private readonly state: SolverState,
    private readonly block: Block,
  ) {
    const size = block.feedback.length;
    this.code = block.feedbackMap();
    this.work = new Float64Array(this.code.workSize);
    this.movement = new Movement(state, testedAmong(state, block.slots));
    this.inverse = new Float64Array(size * size);
    [this.scale, this.x, this.gap, this.step, this.spare] = [0, 0, 0, 0, 0].map(() => new Float64Array(size));
  }

  /** Forgets what earlier periods taught, so that a solution does not depend on the solves before it. */
  reset(): void {
    this.hasInverse = false;
    this.scale.fill(0);
  }

  solve(t: number): Failure | undefined {
    const { state, movement } = this;
    this.row = t * state.width;
    this.code.prepare(state.values, this.row, this.work, 0);
    movement.start(this.row);
    if (!this.sweep()) return diagnose(state, this.block.equations, t, true);
    this.widenScale();
    if (movement.next(this.row) <= 1 && this.holds()) return undefined;

    let stalls = 0;
    let shortSteps = 0;
    for (let iteration = 0, age = 0; iteration < state.options.maxIterations; iteration++) {
      const before = this.anchor();
      if (before <= exact && this.holds()) return undefined;
      state.iterations++;
      const fresh = !this.hasInverse;
      if (fresh) age = 0;
      const singular = fresh && !this.differentiate();
      const length = singular ? 0 : this.search(before, iteration === 0 ? state.options.newtonDamping : 1, fresh);
      if (length > 0) {
        // What is left to move is about this move times the rate of convergence.
        const rate = Math.min(1, (3 * this.gapSize()) / before);
        state.observe?.();
        if (movement.next(this.row) * rate <= 1 && this.holds()) return undefined;
        if (length < 0.1 && ++shortSteps > mostShortSteps) return this.unconverged(t, 'stalled');
        if (++age < stepsToAJacobian) this.broyden(length);
        else this.hasInverse = false;
        continue;
      }

      const outside = !singular && !this.sweep() ? diagnose(state, this.block.equations, t, false) : undefined;
      this.move(0);
      if (this.holds() || (fresh && this.onlyNoise(t))) return undefined;
      this.reset();
      this.widenScale();
      if (!fresh) continue;
      // A kink or a flat stretch stops Newton, and half a plain iteration often gets past it.
      const stuck = outside ?? this.unconverged(t, singular ? 'singular' : 'stalled');
      this.anchor();
      this.step.set(this.gap);
      if (++stalls > mostStalls || !this.move(0.5)) return stuck;
      state.observe?.();
    }
    return this.unconverged(t, 'iterations');
  }

  /** Gives whether every value is finite. */
  private sweep(): boolean {
    const { work, row, x } = this;
    this.code.sweep(this.state.values, row, work, 0);
    let sum = 0;
    for (let i = 0; i < x.length; i++) sum += work[i] * 0;
    return sum === 0 && allFinite(this.state.values, row, this.block.slots);
  }

  private current(i: number): number {
    return this.state.values[this.row + this.block.feedback[i]];
  }

  private widenScale(): void {
    const { scale, work } = this;
    for (let i = 0; i < scale.length; i++) {
      scale[i] = Math.max(scale[i], Math.abs(this.current(i)), Math.abs(work[i])) || 1;
    }
  }

  private gapSize(): number {
    let sum = 0;
    for (let i = 0; i < this.x.length; i++) {
      const gap = (this.work[i] - this.current(i)) / this.scale[i];
      sum += gap * gap;
    }
    return Math.sqrt(sum);
  }

  /** Makes the current point the one that steps start from, and gives the size of its gap. */
  private anchor(): number {
    for (let i = 0; i < this.x.length; i++) {
      this.x[i] = this.current(i);
      this.gap[i] = (this.work[i] - this.x[i]) / this.scale[i];
    }
    return this.gapSize();
  }

  private holds(): boolean {
    for (let i = 0; i < this.x.length; i++)
      if (excess(this.current(i), this.work[i], this.state.options) > 1) return false;
    return true;
  }

  private onlyNoise(t: number): boolean {
    return this.block.equations.slice(-this.x.length).every((equation, i) => {
      const [old, next] = [this.current(i), this.work[i]];
      return excess(old, next, this.state.options) <= 1 || isRoundingNoise(this.state, equation, t, next - old);
    });
  }

  private unconverged(t: number, reason: 'iterations' | 'singular' | 'stalled'): Failure {
    const names = this.block.equations.slice(-this.x.length).map(({ variable }) => variable);
    const excesses = names.map((_, i) => excess(this.current(i), this.work[i], this.state.options));
    return { type: 'unconverged', t, reason, movers: topMovers(names, excesses) };
  }

  /** Sweeps at the anchor plus `length` times the step. */
  private move(length: number): boolean {
    const { x, step, scale, row } = this;
    const { feedback } = this.block;
    for (let i = 0; i < x.length; i++)
      this.state.values[row + feedback[i]] = length === 0 ? x[i] : x[i] + length * step[i] * scale[i];
    return this.sweep();
  }

  /** Gives whether I − g′ at the anchor could be inverted. */
  private differentiate(): boolean {
    const { x, gap, step, scale, work, inverse } = this;
    const size = x.length;
    for (let j = 0; j < size; j++) {
      step.fill(0)[j] = 1;
      const length = this.move(differenceStep) ? differenceStep : -differenceStep;
      if (length < 0 && !this.move(length)) return false;
      for (let i = 0; i < size; i++) inverse[i * size + j] = (gap[i] - (work[i] - this.current(i)) / scale[i]) / length;
    }
    return (this.hasInverse = invertInPlace(inverse, size, negligiblePivot));
  }

  /** Takes the Newton step, halved until the gap shrinks if the inverse is fresh. Gives its length, or 0. */
  private search(before: number, first: number, fresh: boolean): number {
    const { gap, step, inverse } = this;
    const size = gap.length;
    for (let i = 0, entry = 0; i < size; i++) {
      let sum = 0;
      for (let j = 0; j < size; j++) sum += inverse[entry++] * gap[j];
      step[i] = sum;
    }
    for (let length = first; length >= shortestStep * first; length /= 2) {
      if (this.move(length) && this.gapSize() <= (1 - 1e-3 * length) * before) return length;
      if (!fresh) break;
    }
    return 0;
  }

  /** H ← H + (s − H·y)·sᵀH / (sᵀH·y), for the step s just taken and the fall y in the gap. */
  private broyden(length: number): void {
    const { gap: fall, step, spare: across, inverse } = this;
    const size = step.length;
    for (let i = 0; i < size; i++) fall[i] -= (this.work[i] - this.current(i)) / this.scale[i];
    across.fill(0);
    let denominator = 0;
    let squared = 0;
    for (let i = 0; i < size; i++) {
      const s = length * step[i];
      let predicted = 0;
      for (let j = 0, entry = i * size; j < size; j++, entry++) {
        predicted += inverse[entry] * fall[j];
        across[j] += s * inverse[entry];
      }
      denominator += s * predicted;
      squared += s * s;
      step[i] = s - predicted;
    }
    // A step near the rounding error would teach only noise.
    if (squared < 1e-24 || !(denominator > 0.05 * squared)) return;
    for (let i = 0, entry = 0; i < size; i++) {
      const factor = step[i] / denominator;
      for (let j = 0; j < size; j++) inverse[entry++] += factor * across[j];
    }
  }
}
