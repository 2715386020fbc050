import { z } from 'zod';
import type { SeriesResult } from '../../job/results';

export const sweepFields = {
  /** With `line`, that line's value is varied; without, an update's scale or the last target of a goal. */
  step: z.int().min(1).default(1),
  line: z.int().min(1).optional(),
  from: z.number(),
  to: z.number(),
  points: z.int().min(2).max(1001).default(11),
};

export interface Sweep {
  values: number[];
  /** For each variable, a series for each of `values`. It is all `null` where the solve failed. */
  outcomes: Record<string, SeriesResult[]>;
}

export const sweepValues = ({ from, to, points }: { from: number; to: number; points: number }): number[] =>
  Array.from({ length: points }, (_, i) => Number((from + ((to - from) * i) / (points - 1)).toPrecision(12)));
