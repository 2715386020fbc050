import { singleThreadContext } from '../job/context';
import type { Kind, RunContext, Sources } from '../job/kind';
import { parseWith } from '../job/parse';
import { writePcim } from '../formats/model-file';
import type { WrittenFile } from '../export/write/write-blocks';
import { simulation } from '../scenario/kind';
import type { Result, Timing } from './kinds';

interface RunOptions {
  context?: RunContext;
  /** Does the work this many more times, and adds the best time as `timing.warmMs`. */
  repeat?: number;
}

export interface FinishedJob {
  result: Result;
  /** The files that the job asked for, by the paths that it gave. */
  files: WrittenFile[];
}

async function timed<T>(work: () => T | Promise<T>): Promise<[T, number]> {
  const start = performance.now();
  const value = await work();
  return [value, performance.now() - start];
}

/** A simulation takes less time than the estimators' code takes to load, so it starts without that. */
async function checked(written: unknown): Promise<{ kind: Kind; job: unknown }> {
  if ((written as { kind?: unknown } | null)?.kind !== 'simulation') return (await import('./kinds')).checkJob(written);
  const kind: Kind = simulation;
  return { kind, job: parseWith(kind.schema, written) };
}

/** Checks a job, loads its inputs and runs it. It writes nothing. */
export async function runJob(written: unknown, sources: Sources, options: RunOptions = {}): Promise<FinishedJob> {
  const { context: given = singleThreadContext(), repeat = 0 } = options;
  const { kind, job } = await checked(written);
  const inputs = await kind.load(job, sources, given.progress);

  const asked = new Map<string, () => Uint8Array | Promise<Uint8Array>>();
  const context: RunContext = { ...given, save: (path, bytes) => asked.set(path, bytes) };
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

  const files: WrittenFile[] = [];
  for (const [name, bytes] of asked) files.push({ name, bytes: await bytes() });
  return { result: { ...outcome, warnings, timing } as Result, files };
}
