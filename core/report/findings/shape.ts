/** An effect in per cent or points that is smaller than this rounds to nothing worth a title. */
export const material = 0.05;

/** How an effect runs up to its last period. `peak` is where it is largest, or, where it turns, largest the other way. */
export interface Shape {
  kind: 'none' | 'slight' | 'lasting' | 'peaked' | 'fading' | 'turning';
  peak: number;
}

/** `floor` is the least size that counts. */
export function shapeOf(values: readonly number[], floor = material): Shape {
  const last = values[values.length - 1];
  const largest = (counts: (value: number) => boolean): number =>
    values.reduce(
      (best, value, t) => (counts(value) && (best < 0 || Math.abs(value) > Math.abs(values[best])) ? t : best),
      -1,
    );
  const peak = largest(Number.isFinite);
  const size = Math.abs(values[peak] ?? 0);
  if (size < floor / 100) return { kind: 'none', peak };
  if (size < floor) return { kind: 'slight', peak };
  const isReal = (value: number): boolean => Math.abs(value) >= Math.max(floor, size / 5);
  if (!isReal(last)) return { kind: Math.abs(last) < size / 5 || size >= 2 * floor ? 'fading' : 'slight', peak };
  const opposite = largest((value) => value * last < 0 && isReal(value));
  if (opposite >= 0) return { kind: 'turning', peak: opposite };
  // A peak that rounds to the last figure is none.
  return { kind: Math.abs(last) < 0.8 * size && size - Math.abs(last) >= 2 * floor ? 'peaked' : 'lasting', peak };
}
