import { byCodePoint } from '../../../common/words';
import type { Frame } from '../../../data/frame';
import { periodAt } from '../../../data/period';

/** Stored solutions are rounded, and were solved to a tolerance of their own. */
export const agreementTolerance = 1e-4;

export interface Gap {
  variable: string;
  /** Where the gap is largest. */
  period: string;
  /** Over the variable's largest stored value. */
  gap: number;
  ours: number;
  stored: number;
  /** The first period in which the gap is above the tolerance. */
  from?: string;
}

/** Each variable's largest gap from its stored values, the worst first. One that has none is left out. */
export function gapsFrom(
  { timeline, columns }: Frame,
  variables: readonly string[],
  indexes: number[],
  ours: (variable: string, t: number) => number,
): Gap[] {
  const gaps = variables.flatMap((variable): Gap[] => {
    const stored = columns.get(variable);
    const filled = indexes.filter((t) => Number.isFinite(stored?.[t]));
    if (!stored || filled.length === 0) return [];
    const scale = filled.reduce((most, t) => Math.max(most, Math.abs(stored[t])), 0) || 1;
    // Where we have no value, the whole of the stored one is the gap.
    const sizes = filled
      .map((t) => Math.abs(ours(variable, t) - stored[t]) / scale)
      .map((size) => (Number.isFinite(size) ? size : 1));
    const worst = sizes.reduce((most, size, i) => (size > sizes[most] ? i : most), 0);
    const first = sizes.findIndex((size) => size > agreementTolerance);
    const t = filled[worst];
    const from = first < 0 ? undefined : periodAt(timeline, filled[first]);
    return [
      { variable, period: periodAt(timeline, t), gap: sizes[worst], ours: ours(variable, t), stored: stored[t], from },
    ];
  });
  return gaps.sort((a, b) => b.gap - a.gap || byCodePoint(a.variable, b.variable));
}
