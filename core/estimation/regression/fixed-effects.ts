import { nextPivot, solveBackward, solveForward } from '../../numeric/cholesky';
import { demean } from '../../numeric/summary';
import { addColumn, crossProducts, type SparseColumn } from './sparse-column';

/** Each row's level, counted from 0. Every level has a row. */
export interface Factor {
  levelOf: Int32Array;
  levels: number;
}

function rowsByLevel({ levelOf, levels }: Factor): Int32Array[] {
  const lists = Array.from({ length: levels }, (): number[] => []);
  levelOf.forEach((level, row) => lists[level].push(row));
  return lists.map((rows) => Int32Array.from(rows));
}

/**
 * The exact projection on one or two sets of dummies, balanced or not, with no dummy ever built. The set with
 * more levels (the groups) goes by demeaning. The other, D, goes through the Cholesky factor of D̃′D̃, its
 * cross-product after that demeaning.
 */
export class FixedEffects {
  /** The number of independent dummies. */
  readonly rank: number;
  /** The number of D's dummies that count towards the rank. */
  readonly width: number;
  private readonly groups: Factor;
  private readonly members: Int32Array[];
  /** Each row's place among D's independent dummies; `width` for the others, whose effect is 0. */
  private readonly slotOf: Int32Array;
  private readonly slotOfLevel: number[] = [];
  private readonly lower: Float64Array;
  private readonly stride: number;
  private readonly scratch: Float64Array;
  private readonly groupSums: Float64Array;

  constructor(private readonly factors: readonly [Factor] | readonly [Factor, Factor]) {
    const [groups, other] = factors.toSorted((a, b) => b.levels - a.levels) as [Factor, Factor?];
    this.groups = groups;
    this.members = rowsByLevel(groups);
    this.scratch = new Float64Array(groups.levelOf.length);
    this.groupSums = new Float64Array(groups.levels);
    this.stride = other?.levels ?? 0;
    this.lower = new Float64Array(this.stride ** 2);
    const independent = other ? this.factorise(other) : [];
    this.width = independent.length;
    this.rank = groups.levels + this.width;
    this.slotOfLevel = new Array<number>(this.stride).fill(this.width);
    independent.forEach((level, slot) => (this.slotOfLevel[level] = slot));
    this.slotOf = other ? other.levelOf.map((level) => this.slotOfLevel[level]) : new Int32Array(this.scratch.length);
  }

  /** Fills `lower`, and lists the levels that are independent: all but one in each connected part of the panel. */
  private factorise({ levelOf, levels }: Factor): number[] {
    const product = new Float64Array(levels * levels);
    for (const rows of this.members) {
      const share = 1 / rows.length;
      for (let i = 0; i < rows.length; i++) {
        const at = levelOf[rows[i]] * levels;
        product[at + levelOf[rows[i]]] += 1;
        for (let j = 0; j < rows.length; j++) product[at + levelOf[rows[j]]] -= share;
      }
    }
    const { lower } = this;
    const independent: number[] = [];
    for (let level = 0; level < levels; level++) {
      const size = independent.length;
      const row = size * levels;
      for (let i = 0; i < size; i++) lower[row + i] = product[level * levels + independent[i]];
      const pivot = nextPivot(lower, levels, size, product[level * levels + level]);
      if (pivot < 1e-7) continue;
      lower[row + size] = Math.sqrt(pivot);
      independent.push(level);
    }
    return independent;
  }

  /** Subtracts each group's mean, and adds it to `means`. */
  private demean(vector: Float64Array, means: Float64Array): void {
    for (let group = 0; group < means.length; group++) means[group] += demean(vector, this.members[group]);
  }

  /**
   * Replaces the vector by its residual on the dummies. Returns their coefficients, for each factor by level.
   * With two factors they are fixed only up to a constant that moves from one to the other.
   */
  removeFrom(vector: Float64Array): Float64Array[] {
    const { slotOf, width } = this;
    const means = new Float64Array(this.groups.levels);
    this.demean(vector, means);
    if (this.factors.length === 1) return [means];

    const effects = new Float64Array(width + 1);
    for (let row = 0; row < vector.length; row++) effects[slotOf[row]] += vector[row];
    effects[width] = 0;
    solveForward(this.lower, this.stride, width, effects);
    solveBackward(this.lower, this.stride, width, effects);
    for (let row = 0; row < vector.length; row++) vector[row] -= effects[slotOf[row]];
    this.demean(vector, means);
    const byLevel = Float64Array.from(this.slotOfLevel, (slot) => effects[slot]);
    return this.factors[0] === this.groups ? [means, byLevel] : [byLevel, means];
  }

  /**
   * For column j, writes its demeaned products with columns 0…j to row j of `gram`, and its `width` coordinates
   * in an orthonormal basis of D̃ to `loadings` from `at`, which must have room for one more. It visits only
   * the groups that the column touches.
   */
  project(columns: readonly SparseColumn[], j: number, gram: Float64Array, loadings: Float64Array, at: number): void {
    const { scratch, groupSums, slotOf, members } = this;
    const { levelOf } = this.groups;
    const { rows, values, start, end, shift } = columns[j];
    const touched: number[] = [];
    for (let i = start; i < end; i++) {
      const group = levelOf[rows[i]];
      if (group !== touched.at(-1)) touched.push(group);
      groupSums[group] += values[i] + shift;
    }
    addColumn(scratch, columns[j], 1);
    const groups = touched.length > 1 ? [...new Set(touched)] : touched;
    for (const group of groups) {
      const inGroup = members[group];
      const mean = groupSums[group] / inGroup.length;
      groupSums[group] = 0;
      for (let i = 0; i < inGroup.length; i++) loadings[at + slotOf[inGroup[i]]] += scratch[inGroup[i]] -= mean;
    }
    loadings[at + this.width] = 0;
    solveForward(this.lower, this.stride, this.width, loadings, at);
    crossProducts(columns, j + 1, scratch, gram, j * columns.length);
    for (const group of groups) {
      const inGroup = members[group];
      for (let i = 0; i < inGroup.length; i++) scratch[inGroup[i]] = 0;
    }
  }
}
