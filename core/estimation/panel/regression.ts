import type { FixedEffects } from '../regression/fixed-effects';
import { fitInFull, type FullFit } from '../regression/full-fit';
import { defaultTolerance } from '../regression/least-squares';
import { LeftSide } from '../regression/partial-fit';
import { ProtectedSpace } from '../regression/protected-space';
import type { Rows } from './sample';

export interface PanelFit extends FullFit {
  rows: Rows;
  space: ProtectedSpace;
  /** Of the columns that are not collinear. */
  names: string[];
  /** s² */
  variance: number;
}

export function regress(rows: Rows, effects?: FixedEffects): PanelFit {
  const columns = rows.columns.map(({ values }) => values);
  const space = new ProtectedSpace(rows.y.length, columns, defaultTolerance, effects);
  const fit = fitInFull(new LeftSide(rows.y, space), []);
  return {
    ...fit,
    rows,
    space,
    names: space.kept.map((i) => rows.columns[i].name),
    variance: fit.rss / fit.degreesOfFreedom,
  };
}
