import { on } from 'node:events';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Progress } from '../common/progress';
import { unwrap, type Reply } from '../common/reply';
import { fileSources } from '../engine/file-sources';
import { withRowsNamed } from '../engine/memory-sources';
import { threadedContext } from '../engine/threads/spread';
import { runJob, type FinishedJob } from './run-job';

/** A job that a script runs, on files and on tables in memory. */
export interface ScriptJob {
  written: unknown;
  folder: string;
}

export function runHere({ written, folder }: ScriptJob, progress: Progress) {
  const { job, sources } = withRowsNamed(written, fileSources(folder));
  return runJob(job, sources, { context: threadedContext(__dirname, progress) });
}

export type ScriptMessage = Reply<FinishedJob> | Parameters<Progress>;

/** On a thread of its own: a job that computed on this one would keep a timer from ever aborting it. */
export async function runUntil(signal: AbortSignal, job: ScriptJob, progress: Progress): Promise<FinishedJob> {
  signal.throwIfAborted();
  const worker = new Worker(path.join(__dirname, 'script-thread.cjs'), { workerData: job, execArgv: [] });
  try {
    for await (const [message] of on(worker, 'message', { signal }) as AsyncIterable<[ScriptMessage]>) {
      if (!Array.isArray(message)) return unwrap(message);
      progress(...message);
      signal.throwIfAborted();
    }
    throw new Error('The thread ended without an answer.');
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  } finally {
    await worker.terminate();
  }
}
