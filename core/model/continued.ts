/** A pattern is trusted once it has held for so many periods. */
const proof = 4;

export const lastFilled = (values: Float64Array): number => values.findLastIndex(Number.isFinite);

/** The value so many periods after the end of a series that is no measurement but a count or a dummy. */
function patternOf(history: Float64Array, perYear: number): ((ahead: number) => number) | undefined {
  const end = history.length - 1;
  if (end < proof) return undefined;
  const last = history[end];
  if (history.subarray(end - proof).every((value, i) => value === last - proof + i)) return (ahead) => last + ahead;
  if (history.every((value, t) => value === Number(t === end))) return () => 0;
  const isSeasonal = end >= 2 * perYear - 1 && history.every((value, t) => value === history[t % perYear]);
  return isSeasonal ? (ahead) => history[(end + ahead) % perYear] : undefined;
}

/**
 * A series with the gap at its end filled. It stays at its last value, or grows at its average rate over the last
 * `yearsOfGrowth` if it kept its sign in them. But a trend counts on, seasons recur, and an impulse ends.
 */
export function continued(values: Float64Array, perYear: number, yearsOfGrowth = 0): Float64Array {
  const end = lastFilled(values);
  if (end < 0 || end === values.length - 1) return values;
  const last = values[end];
  const history = values.subarray(values.findLastIndex((value, t) => t < end && !Number.isFinite(value)) + 1, end + 1);
  const recent = history.subarray(Math.max(0, history.length - 1 - yearsOfGrowth * perYear));
  const grows = recent.length > 1 && recent.every((value) => value * last > 0);
  const factor = grows ? (last / recent[0]) ** (1 / (recent.length - 1)) : 1;
  const next = patternOf(history, perYear) ?? ((ahead: number) => last * factor ** ahead);
  return values.map((value, t) => (t <= end ? value : next(t - end)));
}
