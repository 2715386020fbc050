import { z } from 'zod';
import { sampleFields } from '../../../job/fields';
import { deterministicTerms } from '../mackinnon';

const viewNames = [
  'chart',
  'scatter',
  'correlations',
  'correlogram',
  'unitRoots',
  'cointegration',
  'trend',
  'seasons',
] as const;

const measureNames = ['level', 'log', 'change', 'growth', 'yearly'] as const;

/** One look at some variables of a data set. */
export const explorationSchema = z.strictObject({
  view: z.enum(viewNames).default('chart'),
  variables: z.array(z.string()).max(60).default([]),
  /** Of a panel. By default the first, or where rows are pooled, all. */
  units: z.array(z.string()).optional(),
  measure: z.enum(measureNames).default('level'),
  ...sampleFields,
  /** Of a chart. */
  scale: z.enum(['one', 'rebased', 'two']).default('one'),
  /** The period or year that is 100: by default the first in which every series has a value. */
  base: z.string().optional(),
  deterministic: z.enum(deterministicTerms).exclude(['none']).default('constant'),
  lags: z.int().min(0).max(400).optional(),
  lambda: z.number().min(0).optional(),
  /** Whether a cycle or a season is in per cent. By default it is for positive amounts and prices. */
  inPercent: z.boolean().optional(),
});

export type Exploration = z.output<typeof explorationSchema>;
