import type { z } from 'zod';
import type { Table } from '../data/table';
import type { JobResult, Kind } from '../job/kind';
import type { Settings } from './present/settings';
import type { EquationSummary } from './present/summary';
import type { SearchResult } from './search/records';

/** Headings, each with the ids of the blocks that belong under it. A block that a result lacks is passed over. */
export type Briefing = [heading: string, ...blocks: string[]][];

/** A kind that a project keeps as an estimate, with all that tables, briefings and models need to know of it. */
export interface Estimator<
  Schema extends z.ZodType = z.ZodType,
  Inputs = unknown,
  Result extends JobResult = JobResult,
> extends Kind<Schema, Inputs, Result> {
  /** Such as "Breaks in a panel". */
  label: string;
  /** One for each estimated equation: several for a system, none for a count of factors. */
  summary(result: Result, job: z.output<Schema>): EquationSummary[];
  briefing: Briefing;
  /** What tells two of its jobs apart, beyond the fields that `Settings` names. */
  settings?(job: z.output<Schema>): Settings;
  /** Its data, with columns of its fitted values and residuals. */
  withFit?(job: z.output<Schema>, inputs: Inputs, result: Result): Table;
  breaks?(result: Result): SearchResult;
  /** Fields of its job and result that put the equations to the test, and change nothing in a model made of them. */
  trials?: string[];
}

export const defineEstimator = <Schema extends z.ZodType, Inputs, Result extends JobResult>(
  estimator: Estimator<Schema, Inputs, Result>,
): Estimator<Schema, Inputs, Result> => estimator;
