import type { Span } from '../../../data/period';
import { Gmres } from '../../../numeric/gmres';
import { SparseLu, type SparseMatrix } from '../../../numeric/sparse-lu';
import { unfilledFloats, unfilledIntegers } from '../../../numeric/unfilled';
import type { Stack } from './stack';

/** What the factors may leave out, tried in turn: the rougher they are, the sooner they are made. */
const drops = [0.01, 1e-3, 1e-5, 0];
const costlyDrop = 1e-5;
const smallSystem = 500;
const mostLinearSteps = 30;

/** Factors serve any span of their own length, and one that only ends sooner. */
const serves = (factorised: Span, { start, end }: Span): boolean =>
  end - start === factorised.end - factorised.start || (start === factorised.start && end < factorised.end);

/** Finds Newton's steps for any sparse system: by GMRES, on sparse factors that are kept for as long as they serve. */
export class IterativeSteps {
  private readonly jacobian: SparseMatrix;
  private readonly gmres: Gmres;
  private readonly gap: Float64Array;
  private readonly step: Float64Array;
  /** How far each of the system's entries lies from the first unknown of its period. */
  private readonly distances: Int32Array;
  private factors?: SparseLu;
  private factorised: Span = { start: 0, end: -1 };
  private dropLevel = 0;

  constructor(private readonly stack: Stack) {
    const { periods, system } = stack;
    const size = periods * system.slots.length;
    // A lead past the end can turn into two entries.
    const entries = (periods + stack.state.model.maxLead) * system.entries.length;
    this.jacobian = {
      size,
      rowStart: new Int32Array(size + 1),
      columns: unfilledIntegers(entries),
      values: unfilledFloats(entries),
    };
    this.distances = Int32Array.from(system.entries, ({ index, offset }) => offset * system.slots.length + index);
    this.gmres = new Gmres(size);
    [this.gap, this.step] = [0, 0].map(() => new Float64Array(size));
  }

  get isCostly(): boolean {
    return this.stack.periods > 1 && this.stack.size > smallSystem && drops[this.dropLevel] <= costlyDrop;
  }

  reset(): void {
    this.factors = undefined;
    this.dropLevel = 0;
  }

  /** Writes the stack's step. It tries the factors at hand, then fresh ones, then ever more exact ones. */
  find(reduction: number, sameJacobian: boolean): boolean {
    const { stack, jacobian } = this;
    const { size, span } = stack;
    const [gap, step] = [this.gap, this.step].map((vector) => vector.subarray(0, size));
    if (!serves(this.factorised, span)) this.reset();
    if (!sameJacobian || !this.factors) this.differentiate();
    for (let k = 0; k < size; k++) gap[k] = stack.gap[k] * stack.weight[k];
    if (size <= smallSystem || this.dropLevel === drops.length) this.dropLevel = drops.length - 1;
    for (; this.dropLevel < drops.length; this.factors = undefined) {
      const fresh = !this.factors;
      if (fresh) this.factorised = span;
      this.factors ??= SparseLu.factorise(jacobian, drops[this.dropLevel]);
      const reached = this.factors && this.gmres.solve(jacobian, this.factors, gap, step, reduction, mostLinearSteps);
      if (reached !== undefined && reached <= Math.max(reduction, 1e-3)) {
        for (let k = 0; k < size; k++) stack.step[k] = step[k] * stack.scale[k];
        return true;
      }
      if (fresh) this.dropLevel++;
    }
    return false;
  }

  /** The slopes of the gaps, negated and scaled, so that the diagonal is near 1. */
  private differentiate(): void {
    const { stack, distances } = this;
    const { size, span, scale, weight, terminal, system } = stack;
    const { rowStart, columns, values } = this.jacobian;
    const { entries, slots } = system;
    const count = slots.length;
    this.jacobian.size = size;
    for (let t = span.start, row = 0, next = 0; t <= span.end; t++) {
      const slopes = stack.slopesAt(t);
      for (let i = 0, e = 0, first = row; i < count; i++, row++) {
        const factor = -weight[row];
        for (const end = system.rowStart[i + 1]; e < end; e++) {
          const column = first + distances[e];
          if (column < 0 || slopes[e] === 0) continue;
          if (column < size) {
            columns[next] = column;
            values[next++] = factor * slopes[e] * scale[column];
            continue;
          }
          const { index, offset } = entries[e];
          const beyond = terminal?.slopes(slots[index], span.end, t + offset - span.end) ?? [];
          for (let back = 0, last = size - count + index; back < beyond.length && last >= 0; back++, last -= count) {
            if (beyond[back] === 0) continue;
            columns[next] = last;
            values[next++] = factor * slopes[e] * beyond[back] * scale[last];
          }
        }
        rowStart[row + 1] = next;
      }
    }
  }
}
