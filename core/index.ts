import path from 'node:path';
import { ignoreProgress, type Progress } from './common/progress';
import { fileSources } from './engine/file-sources';
import { writeFiles } from './engine/files';
import type { Job, KindName, Result } from './features/kinds';
import { runJob } from './features/run-job';
import { threadedContext } from './engine/threads/spread';

export { Refusal } from './common/refusal';
export type { Job, KindName, Result };

export interface RunOptions {
  /** What the job's paths are relative to; by default the working folder. */
  folder?: string;
  progress?: Progress;
}

/** Runs a job as `ceteris run` does. A job that cannot be done is rejected with a `Refusal`. */
export async function run<Name extends KindName>(
  job: Job<Name> & { kind: Name },
  { folder = '.', progress = ignoreProgress }: RunOptions = {},
): Promise<Result<Name>> {
  const context = threadedContext(__dirname, progress);
  const { result, files } = await runJob(job, fileSources(path.resolve(folder)), { context });
  await writeFiles(folder, files);
  return result as unknown as Result<Name>;
}
