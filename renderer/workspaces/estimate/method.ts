import type { Component } from 'svelte';
import type { z } from 'zod';
import type { Block, Picked } from '../../../core/blocks/blocks';
import type { Refusal } from '../../../core/common/refusal';
import type { Outline } from '../../../core/estimation/outline';

/** What a method's options and views are given. */
export interface MethodProps<Job, Result = unknown> {
  /** With its defaults filled in. Change it in place: it is saved, and the estimate runs again. */
  job: Job;
  /** The estimate's item. */
  id: number;
  outline: Outline;
  /** The formula's terms. */
  terms: string[];
  /** The last answer: all its blocks, and the fields of its result that the method asked for. */
  blocks: Block[];
  result?: Partial<Result>;
  /** Why the last run was refused. `culprit.field` says where to show it. */
  error?: Refusal;
}

type Loader<Props extends { job: unknown }> = () => Promise<{ default: Component<Props> }>;

interface MethodBase {
  kind: string;
  /** Such as "Breaks in a panel". */
  label: string;
  /** One line on when it suits. */
  suits: string;
  /** Its page in `docs/`, without the ending. */
  help: string;
  /** Its place among the methods. */
  order: number;
  /** An equation unless it says otherwise. One with breaks can be asked what would have happened without them. */
  gives?: 'equations with breaks' | 'no equation';
  /** What stands before the outcome in the name that is suggested, such as "Breaks in". */
  namePrefix?: string;
}

/** A kind of estimate in the shared workspace, which offers its data, unit, time, formula and filter. */
export interface FormMethod<Job = Record<string, unknown>, Result = unknown> extends MethodBase {
  schema: z.ZodType<Job>;
  /** Whether its job has `time` or `index`. */
  data: 'series' | 'panel';
  /** What its job has in place of a `formula`. */
  writes?: 'variable' | 'equation';
  /** Its fitted values and residuals can be saved as a data set. */
  savesFit?: boolean;
  ignoresIntercept?: boolean;
  needsRegressor?: boolean;
  /** The options that a new estimate starts with, where they differ from the job's defaults. */
  start?: object;
  /** The rest of the form, under the shared part. */
  options: Loader<MethodProps<Job, Result>>;
  resultFields?: (keyof Result & string)[];
  /**
   * The tabs are the blocks' sections. A view stands above or below its tab's blocks, or in place of the blocks that
   * it `replaces`, by id. One for a tab that has no blocks is shown only if it is `always` there.
   */
  views?: {
    tab: string;
    view: Loader<MethodProps<Job, Result>>;
    above?: boolean;
    replaces?: string[];
    always?: boolean;
  }[];
  /** A click on a table's row or in a chart. */
  onpick?(picked: Picked, job: Job): void;
}

/** A kind of estimate with a workspace of its own. */
export interface OwnMethod extends MethodBase {
  /** Makes an estimate and opens it, on this data set if one is given. */
  create(data?: number): unknown;
  workspace: () => Promise<{ default: unknown }>;
}

export type Method = FormMethod | OwnMethod;

/** The default export of `methods/<kind>/index.ts`. */
export const defineMethod = <Job, Result = unknown>(method: FormMethod<Job, Result> | OwnMethod): Method =>
  method as unknown as Method;
