import { parsePeriod, periodsOf, type Frequency, type Timeline } from '../../data/period';
import type { SeriesResult } from '../../job/results';
import type { Statistics } from './estimate-module';
import type { EvaluationResult } from './forecast/evaluation';
import type { ForecastResult, SeriesByVariable } from './forecast/forecast';
import type { SensitivityResult } from './forecast/sensitivity';
import type { ModuleOptions } from './job';
import type { Provenance } from './load';
import { moduleType, type ModuleType } from './module-type';
import type { Network } from './network';
import type { Term, Transform } from './terms';

export interface PeriodRange {
  start: string;
  end: string;
}

interface IdentityResult {
  type: ModuleType['identity'];
  /** In levels. */
  fitted: SeriesResult;
}

export interface EstimatedResult extends Statistics {
  type: ModuleType['estimated'];
  /** In levels. */
  fitted: SeriesResult;
  form: ModuleOptions['form'];
  transforms: Record<string, Transform>;
  /** What each coefficient multiplies, in the order of the columns. */
  terms: (Term & { estimate: number })[];
  sample: PeriodRange;
  /** In the units of the left side. */
  residuals: SeriesResult;
}

export interface ModuleDiagnostics {
  autocorrelation: number;
  arch: number;
  superExogeneity: number | null;
  invariance: number | null;
  impulses: number;
  steps: number;
  trends: number;
  observations: number;
  indicatorShare: number;
}

export interface SystemResult {
  frequency: Frequency;
  sample: PeriodRange;
  order: string[];
  /** Sets of modules that feed each other. */
  blocks: string[][];
  /** Full names, where they are known. */
  labels: Record<string, string>;
  data: SeriesByVariable;
  downloads: Record<string, Provenance>;
  modules: Record<string, IdentityResult | EstimatedResult>;
  diagnostics: Record<string, ModuleDiagnostics>;
  network: Network;
  forecast?: ForecastResult;
  evaluation?: EvaluationResult;
  sensitivity?: SensitivityResult;
  warnings: string[];
}

/** The estimated modules, in their order. */
export const estimatedModules = ({ order, modules }: SystemResult): [string, EstimatedResult][] =>
  order.flatMap((name) => {
    const module = modules[name];
    return module.type === moduleType.estimated ? [[name, module]] : [];
  });

/** From the first period of the data to the last of the forecast. */
export function wholeTimeline({
  frequency,
  sample,
  forecast,
}: Pick<SystemResult, 'frequency' | 'sample' | 'forecast'>): Timeline {
  const [first, last] = [sample.start, (forecast ?? sample).end].map((period) => parsePeriod(period)?.ordinal ?? 0);
  return { frequency, first, length: last - first + 1 };
}

/** The periods that a forecast would cover, once the sample is known. */
export function periodsAhead({ frequency, sample }: Partial<SystemResult>, horizon: number): string[] {
  if (!frequency || !sample) return [];
  const { first, length } = wholeTimeline({ frequency, sample });
  return periodsOf({ frequency, first: first + length, length: horizon });
}
