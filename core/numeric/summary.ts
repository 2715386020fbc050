export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export const mean = (values: ArrayLike<number>): number => sum(values) / values.length;

/** Subtracts their mean from the entries at `at` + the first `count` of `rows`, and returns it. */
export function demean(values: Float64Array, rows: Int32Array, at = 0, count = rows.length): number {
  let total = 0;
  for (let i = 0; i < count; i++) total += values[at + rows[i]];
  const centre = total / count;
  for (let i = 0; i < count; i++) values[at + rows[i]] -= centre;
  return centre;
}

/** With n − 1 in the denominator. */
export function sampleVariance(values: ArrayLike<number>): number {
  const centre = mean(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - centre) ** 2;
  return squares / (values.length - 1);
}

/** Interpolates at position (n − 1)·p of ascending values, as R does by default. */
export function quantileOfSorted(sorted: ArrayLike<number>, probability: number): number {
  if (sorted.length === 0) return NaN;
  const position = (sorted.length - 1) * probability;
  const below = Math.floor(position);
  const share = position - below;
  return share === 0 ? sorted[below] : sorted[below] + share * (sorted[below + 1] - sorted[below]);
}

/** Hoare's selection: puts in its sorted place the value of one rank, with none larger before it or smaller after. */
function select(values: Float64Array, from: number, rank: number): void {
  for (let [low, high] = [from, values.length - 1]; low < high;) {
    const pivot = values[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const moved = values[i];
      values[i++] = values[j];
      values[j--] = moved;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
}

/** As `quantileOfSorted`, for rising probabilities of unsorted values, without the cost of a sort. */
export function quantilesOf(values: Float64Array, probabilities: readonly number[]): number[] {
  const arranged = values.slice();
  let placed = 0;
  return probabilities.map((probability) => {
    const position = (values.length - 1) * probability;
    for (const rank of [Math.floor(position), Math.ceil(position)]) {
      if (rank < placed) continue;
      select(arranged, placed, rank);
      placed = rank + 1;
    }
    return quantileOfSorted(arranged, probability);
  });
}
