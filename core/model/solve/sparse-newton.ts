import type { Span } from '../../data/period';
import { Gmres } from '../../numeric/gmres';
import { SparseLu, type SparseMatrix } from '../../numeric/sparse-lu';
import { diagnose, topMovers, type Failure } from './failure';
import type { System } from './program';
import { excess, isRoundingNoise, mostShortSteps, type SolverState } from './state';

/** What the factors may leave out, tried in turn: the rougher they are, the sooner they are made. */
const drops = [0.01, 1e-3, 1e-5, 0];
const smallSystem = 500;
const mostLinearSteps = 30;
const shortestStep = 1e-4;
/** A scaled gap that is this small and has stopped shrinking may be rounding noise. */
const noisyGap = 1e-12;
/** With factors this dense a step is costly, and so many steps that leave this share of the gap are going nowhere. */
const creep = { drop: 1e-5, steps: 6, share: 0.975 };

/**
 * Newton's method on all of a system's variables in all periods of a span, with exact derivatives. Unknown
 * number t·n + i is variable i in period t, so the Jacobian is block-banded. Each step is found by GMRES, on
 * sparse factors that are kept for as long as they serve.
 */
export class SparseNewton {
  private readonly size: number;
  /** Where each unknown lies among the values. */
  private readonly cells: Int32Array;
  private readonly jacobian: SparseMatrix;
  private readonly slopes: Float64Array;
  private readonly gmres: Gmres;
  private readonly right: Float64Array;
  private readonly scale: Float64Array;
  private readonly x: Float64Array;
  private readonly gap: Float64Array;
  private readonly step: Float64Array;
  private factors?: SparseLu;
  private dropLevel = 0;
  private span: Span = { start: 0, end: 0 };

  constructor(
    private readonly state: SolverState,
    private readonly system: System,
    private readonly periods: number,
  ) {
    const size = (this.size = system.slots.length * periods);
    this.cells = new Int32Array(size);
    this.slopes = new Float64Array(system.pattern.reduce((sum, row) => sum + row.length, 0));
    const entries = size + periods * this.slopes.length;
    this.jacobian = {
      size,
      rowStart: new Int32Array(size + 1),
      columns: new Int32Array(entries),
      values: new Float64Array(entries),
    };
    this.gmres = new Gmres(size);
    [this.right, this.scale, this.x, this.gap, this.step] = [0, 0, 0, 0, 0].map(() => new Float64Array(size));
  }

  /** Drops the factors, so that a solution does not depend on the solves before it. */
  reset(): void {
    this.factors = undefined;
    this.dropLevel = 0;
  }

  solve(start: number, onStep?: () => void): Failure | undefined {
    const { state, cells } = this;
    const { slots } = this.system;
    this.span = { start, end: start + this.periods - 1 };
    for (let t = start, k = 0; k < cells.length; t++) {
      for (let i = 0; i < slots.length; i++) cells[k++] = t * state.width + slots[i];
    }
    if (this.size <= smallSystem || this.dropLevel === drops.length) this.dropLevel = drops.length - 1;
    if (!this.evaluate()) return this.undefinedValue(true);
    this.measure();

    const gaps: number[] = [];
    for (let iteration = 0, rate = 0.03, shortSteps = 0; ; iteration++) {
      const worst = this.worstExcess();
      if (worst <= 1) return undefined;
      if (iteration === state.options.maxIterations) return this.unconverged('iterations');
      onStep?.();
      state.iterations++;
      const before = this.anchor();
      this.differentiate();
      // There is no use in solving the linear system more closely than it describes the model, or than is asked.
      if (!this.findStep(Math.min(0.01, Math.max(rate * rate, 0.1 / worst, 1e-12))))
        return this.unconverged('singular');

      const first = iteration === 0 ? state.options.newtonDamping : 1;
      let length = first;
      while (!(this.move(length) && this.gapSize() <= (1 - 1e-3 * length) * before)) {
        length /= 2;
        if (length >= shortestStep * first) continue;
        const outside = this.evaluate() ? undefined : this.undefinedValue(false);
        this.move(0);
        return this.onlyNoise() ? undefined : (outside ?? this.unconverged('stalled'));
      }
      rate = this.gapSize() / before;
      if (rate > 0.5 && before < noisyGap && this.onlyNoise()) return undefined;
      state.observe?.();
      if (length < 0.1 && ++shortSteps > mostShortSteps) return this.unconverged('stalled');
      gaps.push(before);
      if (length < 0.1 && this.creeps(gaps) && this.worstExcess() > 1) return this.unconverged('stalled');
    }
  }

  /** `gaps` are those before each step. Cheap steps are given longer, since a plateau sometimes ends. */
  private creeps(gaps: number[]): boolean {
    const isCostly = this.periods > 1 && this.size > smallSystem && drops[this.dropLevel] <= creep.drop;
    return isCostly && this.gapSize() > creep.share * (gaps.at(-creep.steps) ?? Infinity);
  }

  /** Gives whether every right side is finite. */
  private evaluate(): boolean {
    const { state, system, span, right } = this;
    for (let t = span.start, k = 0; t <= span.end; t++, k += system.slots.length)
      system.rightSides(state.values, t * state.width, right, k);
    let sum = 0;
    for (let k = 0; k < right.length; k++) sum += right[k] * 0;
    return sum === 0;
  }

  /** Large variables are measured by their size. Rates and gaps, which may start from zero, are taken as they are. */
  private measure(): void {
    const { scale, right, cells } = this;
    for (let k = 0; k < scale.length; k++)
      scale[k] = Math.max(Math.abs(this.state.values[cells[k]]), Math.abs(right[k]), 1);
  }

  private excessAt(k: number): number {
    return excess(this.state.values[this.cells[k]], this.right[k], this.state.options);
  }

  private worstExcess(): number {
    let worst = 0;
    for (let k = 0; k < this.size; k++) {
      const own = this.excessAt(k);
      if (own > worst) worst = own;
    }
    return worst;
  }

  private gapSize(): number {
    const { right, scale, cells } = this;
    let sum = 0;
    for (let k = 0; k < right.length; k++) {
      const gap = (right[k] - this.state.values[cells[k]]) / scale[k];
      sum += gap * gap;
    }
    return Math.sqrt(sum);
  }

  private anchor(): number {
    const { x, gap, right, scale, cells } = this;
    for (let k = 0; k < x.length; k++) {
      x[k] = this.state.values[cells[k]];
      gap[k] = (right[k] - x[k]) / scale[k];
    }
    return this.gapSize();
  }

  private move(length: number): boolean {
    const { x, step, scale, cells } = this;
    for (let k = 0; k < x.length; k++)
      this.state.values[cells[k]] = length === 0 ? x[k] : x[k] + length * step[k] * scale[k];
    return this.evaluate();
  }

  /** I − f′, scaled. Terms outside the span are data. */
  private differentiate(): void {
    const { state, system, span, slopes, scale, size } = this;
    const { rowStart, columns, values } = this.jacobian;
    const count = system.slots.length;
    for (let t = span.start, row = 0, entry = 0; t <= span.end; t++) {
      system.slopes(state.values, t * state.width, slopes, 0);
      for (let i = 0, next = 0, period = row; i < count; i++, row++) {
        const terms = system.pattern[i];
        const perScale = -1 / scale[row];
        columns[entry] = row;
        values[entry++] = 1;
        for (let j = 0; j < terms.length; j++) {
          const column = period + terms[j].offset * count + terms[j].index;
          const slope = slopes[next++];
          if (column < 0 || column >= size || slope === 0 || !Number.isFinite(slope)) continue;
          columns[entry] = column;
          values[entry++] = slope * scale[column] * perScale;
        }
        rowStart[row + 1] = entry;
      }
    }
  }

  /** Tries the factors at hand, then fresh ones, then ever more exact ones. */
  private findStep(reduction: number): boolean {
    for (; this.dropLevel < drops.length; this.factors = undefined) {
      const fresh = !this.factors;
      this.factors ??= SparseLu.factorise(this.jacobian, drops[this.dropLevel]);
      const reached =
        this.factors && this.gmres.solve(this.jacobian, this.factors, this.gap, this.step, reduction, mostLinearSteps);
      if (reached !== undefined && reached <= Math.max(reduction, 1e-3)) return true;
      if (fresh) this.dropLevel++;
    }
    return false;
  }

  private periodOf(k: number): number {
    return this.span.start + Math.floor(k / this.system.slots.length);
  }

  /** A step is found for all unknowns together, so one near zero takes on the rounding of the largest. */
  private onlyNoise(): boolean {
    const { equations } = this.system;
    return this.right.every((value, k) => {
      const gap = value - this.state.values[this.cells[k]];
      return (
        this.excessAt(k) <= 1 ||
        Math.abs(gap) <= 16 * Number.EPSILON * this.scale[k] ||
        isRoundingNoise(this.state, equations[k % equations.length], this.periodOf(k), gap)
      );
    });
  }

  private undefinedValue(atFirstGuess: boolean): Failure {
    const t = this.periodOf(this.right.findIndex((value) => !Number.isFinite(value)));
    return diagnose(this.state, this.system.equations, t, atFirstGuess);
  }

  /** Names the first period that does not hold. */
  private unconverged(reason: 'iterations' | 'singular' | 'stalled'): Failure {
    const names = this.system.equations.map(({ variable }) => variable);
    const t = this.periodOf(this.right.findIndex((_, k) => this.excessAt(k) > 1));
    const excesses = names.map((_, i) => this.excessAt((t - this.span.start) * names.length + i));
    return { type: 'unconverged', t, reason, movers: topMovers(names, excesses) };
  }
}
