/** Each goal's miss, relative to its size, once these amounts are added. It is undefined where the solve fails. */
export type Misses = (amounts: number[]) => number[] | undefined;

export const largest = (values: number[]): number => Math.max(...values.map(Math.abs));

export interface Search {
  tolerance: number;
  maxIterations: number;
  impulse?: number;
}

/** The amounts, at which the model is left, and the misses without them; or why there are none, with the misses that remained. */
export type Found = { amounts: number[]; first?: number[] } | { fault: string; misses?: number[] };

export const unsolvable = 'the model cannot be solved with the amounts that the earlier periods need';
export const notIndependent = 'the targets cannot be moved independently';

export const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, x, j) => sum + x * b[j], 0);

export const norm = (values: readonly number[]): number => Math.sqrt(dot(values, values));

/** The rows that, scaled to length 1, are further than 1e-5 from the span of those before them (Gram-Schmidt). */
export function independentRows(rows: readonly number[][]): number[] {
  const basis: number[][] = [];
  return rows.flatMap((row, i) => {
    const length = norm(row);
    const rest = basis.reduce(
      (left, unit) => {
        const along = dot(left, unit);
        return left.map((x, j) => x - along * unit[j]);
      },
      row.map((x) => x / length),
    );
    const distance = norm(rest);
    if (!(distance > 1e-5)) return [];
    basis.push(rest.map((x) => x / distance));
    return [i];
  });
}
