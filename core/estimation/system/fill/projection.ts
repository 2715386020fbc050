/** An exogenous variable carried beyond its last observation. */
export interface Projection {
  path: Float64Array;
  /** The model behind the path, in words. */
  method: string;
  explosive?: boolean;
  /** True when the data have seasons that the method does not see. */
  missesSeasons?: boolean;
}

/** Akaike's criterion, corrected for a small sample. `parameters` counts the variance too. */
export function correctedAic(logLikelihood: number, parameters: number, n: number): number {
  return n > parameters + 1 ? -2 * logLikelihood + (2 * parameters * n) / (n - parameters - 1) : Infinity;
}

export const differences = (values: Float64Array): Float64Array => values.slice(1).map((value, t) => value - values[t]);

/** True when the values differ by no more than rounding. */
export const isConstant = (values: Float64Array): boolean =>
  values.every((value) => Math.abs(value - values[0]) <= 1e-9 * Math.abs(values[0]));

export function repeatLast(values: Float64Array, horizon: number): Projection {
  return { path: new Float64Array(horizon).fill(values[values.length - 1]), method: 'Last value' };
}

/**
 * Whether a path moves more than twice as far as the series ever has in as many periods; in proportion, if it is
 * positive. Stable roots do not rule that out: a step in the last period of a persistent series is enough.
 */
export function runsAway(past: Float64Array, path: Float64Array): boolean {
  const periods = Math.min(path.length, past.length >> 1);
  if (periods === 0 || isConstant(past)) return false;
  const whole = Float64Array.from([...past, ...path.subarray(0, periods)]);
  const scaled = whole.every((value) => value > 0) ? whole.map(Math.log) : whole;
  const moves = scaled.slice(periods).map((value, t) => Math.abs(value - scaled[t]));
  return moves[moves.length - 1] > 2 * moves.subarray(0, -periods).reduce((a, b) => Math.max(a, b));
}
