import chiSquareQuantile from '@stdlib/stats-base-dists-chisquare-quantile';
import standardQuantile from '@stdlib/stats-base-dists-normal-quantile';
import studentCdf from '@stdlib/stats-base-dists-t-cdf';
import studentQuantile from '@stdlib/stats-base-dists-t-quantile';
import betainc from '@stdlib/math-base-special-betainc';
import erfc from '@stdlib/math-base-special-erfc';
import gammainc from '@stdlib/math-base-special-gammainc';

export { chiSquareQuantile, studentCdf, studentQuantile };

export const normalCdf = (z: number): number => 0.5 * erfc(-z / Math.SQRT2);

export const normalDensity = (z: number): number => Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);

export const normalQuantile = (p: number): number => standardQuantile(p, 0, 1);

// Tails are computed directly: 1 − cdf has no digits left for a small p-value.

const normalTwoSided = (z: number): number => erfc(Math.abs(z) / Math.SQRT2);

export const studentTwoSided = (t: number, df: number): number =>
  df === Infinity ? normalTwoSided(t) : betainc(df / (df + t * t), df / 2, 0.5, true, false);

export const chiSquareTail = (x: number, df: number): number => (x <= 0 ? 1 : gammainc(x / 2, df / 2, true, true));

export const fisherTail = (f: number, df1: number, df2: number): number =>
  f <= 0 ? 1 : betainc(df2 / (df2 + df1 * f), df2 / 2, df1 / 2, true, false);
