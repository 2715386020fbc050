/**
 * Whether every root of zᵖ − φ₁zᵖ⁻¹ − … − φₚ has a modulus below `radius`. With a radius of 1 this says
 * that the autoregression φ is stationary. It runs Durbin and Levinson's recursion backwards.
 */
export function rootsWithin(coefficients: readonly number[], radius: number): boolean {
  let phi = coefficients.map((value, i) => value / radius ** (i + 1));
  for (let order = phi.length; order > 0; order--) {
    const longer = phi;
    const partial = longer[order - 1];
    if (!(Math.abs(partial) < 1)) return false;
    phi = longer.slice(0, -1).map((value, i) => (value + partial * longer[order - 2 - i]) / (1 - partial ** 2));
  }
  return true;
}
