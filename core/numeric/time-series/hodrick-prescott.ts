/**
 * The trend τ that minimises Σ(x − τ)² + λ·Σ(Δ²τ)² (Hodrick and Prescott 1997). With D the second differences, the
 * cycle is D′w where (I/λ + DD′)w = Dx, which keeps its digits however large λ is. DD′ has five diagonals: 1, −4, 6, −4, 1.
 */
export function hodrickPrescott(x: Float64Array, lambda: number): Float64Array {
  const m = Math.max(0, x.length - 2);
  if (lambda === 0) return x.slice();
  // L·diag(d)·L′, where L has ones on its diagonal, `near` under them and `far` under those.
  const [d, near, far] = [0, 0, 0].map(() => new Float64Array(m));
  const w = d.map((_, t) => x[t] - 2 * x[t + 1] + x[t + 2]);
  const at = (values: Float64Array, t: number): number => values[t] ?? 0;
  for (let t = 0; t < m; t++) {
    d[t] = 6 + 1 / lambda - at(near, t - 1) ** 2 * at(d, t - 1) - at(far, t - 2) ** 2 * at(d, t - 2);
    near[t] = (-4 - at(near, t - 1) * at(far, t - 1) * at(d, t - 1)) / d[t];
    far[t] = 1 / d[t];
    w[t] -= at(near, t - 1) * at(w, t - 1) + at(far, t - 2) * at(w, t - 2);
  }
  for (let t = m - 1; t >= 0; t--) w[t] = w[t] / d[t] - near[t] * at(w, t + 1) - far[t] * at(w, t + 2);
  return x.map((value, t) => value - (at(w, t) - 2 * at(w, t - 1) + at(w, t - 2)));
}

/** 100 for years, 1,600 for quarters and 14,400 for months. */
export const usualSmoothing = (periodsInYear: number): number => 100 * periodsInYear ** 2;
