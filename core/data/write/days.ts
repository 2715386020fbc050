import { firstDayOf } from '../dates';
import type { PeriodColumn } from '../table';
import { periodsByRow } from '../time';

/** Each period's first day, counted from 1970; NaN where there is none. */
export const firstDays = (column: PeriodColumn): Float64Array =>
  Float64Array.from(periodsByRow(column), (period) => (period ? firstDayOf(period) : NaN));
