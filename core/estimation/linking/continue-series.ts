/** The value that follows: a seasonal pattern repeats, a trend keeps counting, and anything else stays where it is. */
function ruleAfter(known: number[]): (ahead: number) => number {
  const last = known[known.length - 1];
  for (const season of [4, 12]) {
    const repeats = known.length >= 2 * season && known.every((value, t) => t < season || value === known[t - season]);
    if (repeats) return (ahead) => known[known.length - season + ((ahead - 1) % season)];
  }
  const step = last - known[known.length - 2];
  const counts = Math.abs(step) === 1 && known[known.length - 2] - known[known.length - 3] === step;
  return (ahead) => last + (counts ? step * ahead : 0);
}

/**
 * Fills the periods before a series' first value and after its last, where a model runs longer than an estimate's data.
 * A break's `term` says how it goes on, which its last few values may not show.
 */
export function continued(values: Float64Array, term = ''): Float64Array {
  const isKnown = (value: number): boolean => !Number.isNaN(value);
  const [first, last] = [values.findIndex(isKnown), values.findLastIndex(isKnown)];
  if (first < 0) return values;
  if (/^(impulse|commonImpulse):/.test(term)) return values.map((value, t) => (t < first || t > last ? 0 : value));
  if (term.startsWith('trend:'))
    return values.map((value, t) => (t < first ? 0 : t > last ? values[last] + t - last : value));
  const known = [...values.subarray(first, last + 1)];
  const [after, before] = [ruleAfter(known), ruleAfter(known.toReversed())];
  return values.map((value, t) => (t > last ? after(t - last) : t < first ? before(first - t) : value));
}
