import type { Span, Timeline } from '../../data/period';
import type { ColumnFacts } from '../../data/table';
import type { Expression } from '../../expression/tree';
import type { ModelDocument } from '../../model/document';

/** What an estimator hands over, in its own names. `buildModel` gives them names that a model can hold. */
export interface EstimatedModel {
  name: string;
  description?: string;
  /** To the end of the forecast, if there is one. */
  timeline: Timeline;
  /** The periods to solve. */
  window: Span;
  /** Every variable that an equation mentions, the explained ones too. */
  series: EstimatedSeries[];
  equations: EstimatedEquation[];
  identities?: { variable: string; right: Expression }[];
  warnings?: string[];
}

export interface EstimatedSeries {
  /** What the expressions call it. Any text will do. */
  key: string;
  /** From which the model's name is made; `key` by default. */
  name?: string;
  /** `name` by default. */
  description?: string;
  facts?: Pick<ColumnFacts, 'kind' | 'unit'>;
  /** One for each period of the timeline. NaN is missing. */
  values: Float64Array;
  /** For a retained indicator, its term among the coefficients. It can then be switched off with one click. */
  indicator?: string;
}

export interface EstimatedEquation {
  /** Solved for its first variable: `LOG(y)`, `LOG(y) − LOG(y(-1))`, `LOG(a/b)`. */
  left: Expression;
  /** The intercept has no expression. */
  terms: { coefficient: number; expression?: Expression }[];
  /** One for each period of the timeline; NaN outside the estimation sample. They become the add factor. */
  residuals: Float64Array;
}

/** A break that was found, as the model holds it. */
export interface ModelBreak {
  /** Its term among the estimate's coefficients. */
  term: string;
  description: string;
  /** The exogenous series, which is 0 without the break. */
  variable: string;
  /** The variables whose equations it enters. */
  explains: string[];
}

export interface BuiltModel {
  model: ModelDocument;
  warnings: string[];
  breaks: ModelBreak[];
  /** The model's name for each key. */
  names: ReadonlyMap<string, string>;
}

/** What an estimate offers to a model that follows it. */
export type Offered = Omit<BuiltModel, 'names'>;
