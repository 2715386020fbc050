import path from 'node:path';
import { fileSources } from './engine/file-sources';
import { writeBytes } from './engine/files';
import type { Job, KindName, Result } from './engine/kinds';
import { runJob, type RunOptions } from './engine/run-job';

export { Refusal } from './common/refusal';
export type { Job, KindName, Result };

/** Runs a job as `ceteris run` does. Its paths are relative to `folder`, by default the working folder. */
export async function run<Name extends KindName>(
  job: Job<Name> & { kind: Name },
  options: RunOptions & { folder?: string } = {},
): Promise<Result<Name>> {
  const folder = options.folder ?? process.cwd();
  const { result, files } = await runJob(job, fileSources(folder), options);
  for (const [file, bytes] of files) await writeBytes(path.resolve(folder, file), bytes);
  return result as Result<Name>;
}
