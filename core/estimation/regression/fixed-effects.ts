import { cholesky, solveForward, solveWith, type Cholesky } from '../../numeric/cholesky';
import { zeros, type Matrix } from '../../numeric/matrix';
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

/** D̃′D̃ for the dummies of a factor, once each group's mean is taken out of them. */
function demeanedProducts({ levelOf, levels }: Factor, members: readonly Int32Array[]): Matrix {
  const products = zeros(levels, levels);
  const { values } = products;
  for (const rows of members) {
    const share = 1 / rows.length;
    for (let i = 0; i < rows.length; i++) {
      const at = levelOf[rows[i]] * levels;
      values[at + levelOf[rows[i]]] += 1;
      for (let j = 0; j < rows.length; j++) values[at + levelOf[rows[j]]] -= share;
    }
  }
  return products;
}

/**
 * The exact projection on one or two sets of dummies, balanced or not, with no dummy ever built. The set with
 * more levels (the groups) goes by demeaning. The other, D, goes through the Cholesky factor of D̃′D̃, its
 * cross-product after that demeaning.
 */
export class FixedEffects {
  /** The number of independent dummies. */
  readonly rank: number;
  /** The number of D's dummies. One in each connected part of the panel is dependent, and its effect is 0. */
  readonly width: number;
  private readonly groups: Factor;
  private readonly members: Int32Array[];
  /** Each row's dummy in D. */
  private readonly slotOf: Int32Array;
  private readonly factor: Cholesky;
  private readonly scratch: Float64Array;
  private readonly groupSums: Float64Array;

  constructor(private readonly factors: readonly [Factor] | readonly [Factor, Factor]) {
    const [groups, other] = factors.toSorted((a, b) => b.levels - a.levels) as [Factor, Factor?];
    this.groups = groups;
    this.members = rowsByLevel(groups);
    this.scratch = new Float64Array(groups.levelOf.length);
    this.groupSums = new Float64Array(groups.levels);
    this.factor = cholesky(other ? demeanedProducts(other, this.members) : zeros(0, 0), () => 1e-7);
    this.width = other?.levels ?? 0;
    this.rank = groups.levels + this.width - this.factor.dependent.length;
    this.slotOf = other?.levelOf ?? new Int32Array(this.scratch.length);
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

    const sums = new Float64Array(width);
    for (let row = 0; row < vector.length; row++) sums[slotOf[row]] += vector[row];
    const effects = solveWith(this.factor, sums);
    for (let row = 0; row < vector.length; row++) vector[row] -= effects[slotOf[row]];
    this.demean(vector, means);
    return this.factors[0] === this.groups ? [means, effects] : [effects, means];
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
    solveForward(this.factor.lower.values, this.width, this.width, loadings, at);
    crossProducts(columns, j + 1, scratch, gram, j * columns.length);
    for (const group of groups) {
      const inGroup = members[group];
      for (let i = 0; i < inGroup.length; i++) scratch[inGroup[i]] = 0;
    }
  }
}
