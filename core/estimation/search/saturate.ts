import type { z } from 'zod';
import { ignoreProgress, type Progress } from '../../common/progress';
import {
  defaultTolerance,
  leastSquares,
  requireSpareRows,
  type Fit,
  type FitOptions,
  type NamedColumn,
} from '../regression/least-squares';
import { LeftSide } from '../regression/partial-fit';
import { ProtectedSpace } from '../regression/protected-space';
import { seriesSandwich } from '../regression/sandwich';
import { allRows, denseColumn, type SparseColumn } from '../regression/sparse-column';
import { searchBlocks, type Family } from './block-search';
import { indicatorTypes, saturationSchema, type IndicatorType } from './settings';

/** Named as `step:2001Q4`. A trend is 1 in its first row. */
export interface Indicator extends NamedColumn {
  type: IndicatorType;
  period: string;
  row: number;
}

export interface SaturationOptions extends z.input<typeof saturationSchema>, FitOptions {
  /** Steps by default. */
  indicators?: readonly IndicatorType[];
  userIndicators?: readonly (readonly NamedColumn[])[];
  progress?: Progress;
}

export interface Saturation {
  /** On the protected columns, then the indicators, then the user's indicators. */
  fit: Fit;
  indicators: Indicator[];
  userIndicators: NamedColumn[];
  /** How many were searched. */
  candidates: number;
  warnings: string[];
}

interface Candidate extends SparseColumn {
  source: IndicatorType | NamedColumn;
}

function familiesOf(n: number, types: readonly IndicatorType[], users: readonly (readonly NamedColumn[])[]) {
  const rows = allRows(n);
  const ones = new Float64Array(n).fill(1);
  const counter = Float64Array.from(rows);
  const families: Family<Candidate>[] = [];
  for (const source of indicatorTypes.filter((type) => types.includes(type))) {
    const columns: Candidate[] = [];
    for (let start = source === 'impulse' ? 0 : 1; start < n; start++) {
      const end = source === 'impulse' ? start + 1 : n;
      const trend = source === 'trend';
      columns.push({ rows, values: trend ? counter : ones, start, end, shift: trend ? 1 - start : 0, source });
    }
    families.push({ label: source === 'impulse' ? 'outliers' : `${source}s`, columns });
  }
  for (const family of users) {
    const columns = family.map((source) => ({ rows, values: source.values, start: 0, end: n, shift: 0, source }));
    families.push({ label: 'user indicators', columns });
  }
  return families;
}

/** Indicator saturation of one series. The `base` columns stand in every model; `periods` names the rows. */
export function saturate(
  y: Float64Array,
  base: readonly NamedColumn[],
  periods: readonly string[],
  options: SaturationOptions = {},
): Saturation {
  const {
    indicators: types = ['step'],
    userIndicators: users = [],
    covariance = 'ordinary',
    collinearityTolerance = defaultTolerance,
    progress = ignoreProgress,
    ...settings
  } = options;
  const n = y.length;
  requireSpareRows(base.length, n);
  const values = base.map((column) => column.values);
  const leftSide = new LeftSide(y, new ProtectedSpace(n, values, collinearityTolerance));
  const families = familiesOf(n, types, users);
  const { retained, warnings } = searchBlocks(
    { leftSide, sandwich: seriesSandwich(covariance, n) },
    families,
    { forBlocks: base.length, forLimit: base.length },
    saturationSchema.parse(settings),
    progress,
  );
  if (covariance !== 'ordinary' && types.includes('impulse')) {
    warnings.push(
      'With White or Newey-West errors an outlier (impulse) has a zero residual and so a tiny standard error, and far ' +
        'too many are kept. Use the ordinary covariance for the search.',
    );
  }

  const indicators: Indicator[] = [];
  const userIndicators: NamedColumn[] = [];
  const columns = retained.map((candidate): NamedColumn => {
    const { source, start: row } = candidate;
    if (typeof source !== 'string') {
      userIndicators.push(source);
      return source;
    }
    const period = periods[row];
    const indicator = { name: `${source}:${period}`, values: denseColumn(candidate, n), type: source, period, row };
    indicators.push(indicator);
    return indicator;
  });
  const fit = leastSquares(y, [...base, ...columns], { covariance, collinearityTolerance });
  const candidates = families.reduce((sum, family) => sum + family.columns.length, 0);
  return { fit, indicators, userIndicators, candidates, warnings };
}
