import type { SeriesResult } from '../../../job/results';

/** Series by cause, or by term of an equation. */
type Contributions = Record<string, SeriesResult>;

export interface Attribution {
  difference: SeriesResult;
  /** The difference less the sum of `level`. */
  residual: SeriesResult;
  level: Contributions;
  growth: Contributions;
  /** The variable's own value in what it is compared with, and the difference in its growth. */
  before: SeriesResult;
  growthDifference: SeriesResult;
}

export interface EquationAttribution extends Attribution {
  percent: Contributions;
}

/** Reads `X`, `X(-1)` or `X(+1)`. */
export function termOfKey(key: string): { name: string; offset: number } {
  const match = /^([\p{L}\d_.]+)\(([+-]\d+)\)$/u.exec(key);
  return match ? { name: match[1], offset: Number(match[2]) } : { name: key, offset: 0 };
}
