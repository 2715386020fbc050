import { addScaled } from '../../numeric/matrix';

/**
 * The columns of W = Z̃V, which give each row's weight in each estimate, as columns are deleted. Each is as long as the
 * sample, so it is brought up to date only when it is asked for: a test of the residuals needs only the one that goes.
 */
export class RowWeights {
  private readonly columns: Float64Array[] = [];
  /** How many of the deletions each column has taken in; −1 before it is copied from the origin. */
  private readonly depths: Int32Array;
  private readonly deletions: { weights: Float64Array; scale: number }[] = [];

  /** `downdates` is the model's own: row i holds column i's entry of each deletion's l. */
  constructor(
    private readonly m: number,
    private readonly downdates: Float64Array,
    private atOrigin: (i: number) => Float64Array,
  ) {
    this.depths = new Int32Array(m);
  }

  startFrom(atOrigin: (i: number) => Float64Array): void {
    this.atOrigin = atOrigin;
    this.depths.fill(-1);
    this.deletions.length = 0;
  }

  of(i: number): Float64Array {
    const { depths, deletions, downdates, m } = this;
    if (depths[i] < 0) {
      const first = this.atOrigin(i);
      (this.columns[i] ??= new Float64Array(first.length)).set(first);
      depths[i] = 0;
    }
    const column = this.columns[i];
    for (; depths[i] < deletions.length; depths[i]++) {
      const { weights, scale } = deletions[depths[i]];
      addScaled(column, -downdates[i * m + depths[i]] * scale, weights);
    }
    return column;
  }

  /** `scale` is 1/√Vⱼⱼ. */
  remove(j: number, scale: number): void {
    this.deletions.push({ weights: this.of(j), scale });
  }
}
