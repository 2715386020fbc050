import { ignoreProgress, type Progress } from '../common/progress';
import { singleThreadContext } from '../job/context';
import type { RunContext, Sources } from '../job/kind';
import { writePcim } from '../model/formats/model-file';
import { checkJob, type Result, type Timing } from './kinds';

export interface RunOptions {
  progress?: Progress;
  /** Does the work this many more times, and adds the best time as `timing.warmMs`. */
  repeat?: number;
}

export interface FinishedJob {
  result: Result;
  /** The files that the job asked for, by the paths that it gave. */
  files: Map<string, Uint8Array>;
}

async function timed<T>(work: () => T | Promise<T>): Promise<[T, number]> {
  const start = performance.now();
  const value = await work();
  return [value, performance.now() - start];
}

/** Checks a job, loads its inputs and runs it. It writes nothing. */
export async function runJob(written: unknown, sources: Sources, options: RunOptions = {}): Promise<FinishedJob> {
  const { progress = ignoreProgress, repeat = 0 } = options;
  const { kind, job } = checkJob(written);
  const inputs = await kind.load(job, sources, progress);

  const asked = new Map<string, () => Uint8Array | Promise<Uint8Array>>();
  const context: RunContext = { ...singleThreadContext(progress), save: (path, bytes) => asked.set(path, bytes) };
  const [outcome, computeMs] = await timed(() => kind.run(job, inputs, context));
  const timing: Timing = { computeMs };

  for (let i = 0; i < repeat; i++) {
    const [, ms] = await timed(() => kind.run(job, inputs, context));
    timing.warmMs = Math.min(timing.warmMs ?? Infinity, ms);
  }
  if (repeat > 0) Object.assign(timing, await kind.measure?.(job, inputs, context));

  const warnings = [...outcome.warnings];
  const { saveModel } = job as { saveModel?: string };
  if (saveModel && kind.toModel) {
    const made = kind.toModel(job, inputs, outcome);
    warnings.push(...made.warnings);
    asked.set(saveModel, () => writePcim(made.model));
  }

  const files = new Map<string, Uint8Array>();
  for (const [path, bytes] of asked) files.set(path, await bytes());
  return { result: { ...outcome, warnings, timing } as Result, files };
}
