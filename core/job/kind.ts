import type { z } from 'zod';
import type { Progress } from '../common/progress';
import type { DataReference } from '../data/reference';
import type { Table } from '../data/table';
import type { ModelChoice } from '../formats/model-file';
import type { ModelDocument } from '../model/document';
import type { Block } from '../blocks/blocks';

/** A job's only way to its inputs: files on the command line, the project's items in the window. */
export interface Sources {
  table(reference: DataReference): Promise<Table>;
  /** A folder gives its data files in name order; anything else gives one table. */
  tables(reference: DataReference): Promise<Table[]>;
  /** A model's file. A text model's frame has no periods until it is given data. */
  model(path: string, choice?: ModelChoice): Promise<ModelDocument>;
  /** The reply to a request that the user asked for. A project keeps it, and answers from its copy. */
  download(address: string, fetchReply: () => Promise<Uint8Array>): Promise<Uint8Array>;
}

/** A pure function that any thread can run. Its arguments and answer must survive structured cloning. */
export interface Task<Shared, Item, Answer> {
  name: string;
  /** Called once in each thread. What it returns is called for each item that the thread takes. */
  prepare(shared: Shared): (item: Item) => Answer;
}

export interface RunContext {
  progress: Progress;
  /**
   * Answers the items in order. This thread starts at once, and others join when the work lasts long
   * enough to pay for them. The task must be among its kind's `tasks`.
   */
  spread<Shared, Item, Answer>(
    task: Task<Shared, Item, Answer>,
    shared: Shared,
    items: readonly Item[],
    progress?: Progress,
  ): Promise<Answer[]>;
  /** Small values that outlive a run, keyed by all that they depend on. Only the window's threads have it. */
  memory?: { get(key: string): unknown; set(key: string, value: unknown): void };
  /** Hands over a file that the job asked for, as with `saveData`. It is written once the job has succeeded. */
  save(path: string, bytes: () => Uint8Array | Promise<Uint8Array>): void;
}

/** Plain JSON. The runner adds `timing`, and writes NaN and infinities as `null`. */
export interface JobResult {
  warnings: string[];
}

export interface Kind<Schema extends z.ZodType = z.ZodType, Inputs = unknown, Result extends JobResult = JobResult> {
  /** A strict object whose `kind` is a literal. */
  schema: Schema;
  /** All reading. It is not timed, and `--repeat` does it once. */
  load(job: z.output<Schema>, sources: Sources, progress: Progress): Promise<Inputs>;
  run(job: z.output<Schema>, inputs: Inputs, context: RunContext): Result | Promise<Result>;
  /** Needs no inputs, so that a kept result can always be shown. */
  present(result: Result, job: z.output<Schema>): Block[];
  /** For "Use as a model". The runner writes it as a `.pcim` when the job has `saveModel`. */
  toModel?(job: z.output<Schema>, inputs: Inputs, result: Result): { model: ModelDocument; warnings: string[] };
  /** Further times that `--repeat` adds to `timing`, such as `warmSolveMs`. */
  measure?(job: z.output<Schema>, inputs: Inputs, context: RunContext): Promise<Record<string, number>>;
  tasks?: Task<never, never, unknown>[];
}

export function defineKind<Schema extends z.ZodType, Inputs, Result extends JobResult>(
  kind: Kind<Schema, Inputs, Result>,
): Kind<Schema, Inputs, Result> {
  return kind;
}
