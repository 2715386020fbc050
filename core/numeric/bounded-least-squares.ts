import { Matrix, QrDecomposition } from 'ml-matrix';
import { addScaled, dot } from './matrix';

export interface Bounds {
  lower: readonly number[];
  upper: readonly number[];
}

/** On columns of length 1. It picks the shortest of equally good answers, and moves no other beyond rounding. */
const ridge = 1e-7;

/** The x that minimises |e + Σ x·column|, for columns of length 1. */
function unbounded(columns: Float64Array[], errors: Float64Array): number[] {
  if (columns.length === 0) return [];
  const design = new Matrix(errors.length + columns.length, columns.length);
  columns.forEach((column, j) => {
    column.forEach((entry, i) => design.set(i, j, entry));
    design.set(errors.length + j, j, ridge);
  });
  const target = Matrix.columnVector([...errors.map((error) => -error), ...columns.map(() => 0)]);
  return new QrDecomposition(design).solve(target).to1DArray();
}

/**
 * The x within the bounds that minimises |errors + Σ x·column|², by an active set (Stark and Parker 1995). The bounds
 * must allow x = 0, where an unknown with a column of zeros stays.
 */
export function boundedLeastSquares(columns: readonly Float64Array[], errors: Float64Array, bounds: Bounds): number[] {
  const lengths = columns.map((column) => Math.sqrt(dot(column, column)));
  const unit = columns.map((column, j) => column.map((entry) => entry / lengths[j]));
  const [lower, upper] = [bounds.lower, bounds.upper].map((side) => side.map((bound, j) => bound * lengths[j]));
  const movable = [...columns.keys()].filter((j) => lengths[j] > 0 && lower[j] < upper[j]);
  const x = columns.map(() => 0);
  const left = errors.slice();
  const free = new Set(movable.filter((j) => lower[j] < 0 && upper[j] > 0));

  /** Goes towards the free unknowns' minimum, and holds each that meets a bound on the way. */
  function descend(): void {
    for (;;) {
      const moving = [...free];
      const step = unbounded(
        moving.map((j) => unit[j]),
        left,
      );
      const walls = moving.map((j, k) => (step[k] < 0 ? lower[j] : upper[j]));
      const reach = moving.map((j, k) => (step[k] === 0 ? Infinity : (walls[k] - x[j]) / step[k]));
      const length = Math.min(1, ...reach);
      moving.forEach((j, k) => {
        const next = reach[k] <= length ? walls[k] : x[j] + length * step[k];
        if (reach[k] <= length) free.delete(j);
        addScaled(left, next - x[j], unit[j]);
        x[j] = next;
      });
      if (length === 1) return;
    }
  }

  const negligible = 1e-11 * Math.sqrt(dot(errors, errors));
  // Rounding could release and hold one unknown for ever.
  for (let pass = 0; pass <= 3 * movable.length; pass++) {
    descend();
    const pulls = movable.map((j) => (free.has(j) ? 0 : dot(unit[j], left) * (x[j] === lower[j] ? -1 : 1)));
    const strongest = Math.max(0, ...pulls);
    if (strongest <= negligible) break;
    free.add(movable[pulls.indexOf(strongest)]);
  }
  return x.map((value, j) =>
    value === 0 ? 0 : value === lower[j] ? bounds.lower[j] : value === upper[j] ? bounds.upper[j] : value / lengths[j],
  );
}
