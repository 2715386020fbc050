import path from 'node:path';
import { ignoreProgress, type Progress } from './common/progress';
import { fileSources } from './engine/file-sources';
import { writeFiles } from './engine/files';
import { withRowsNamed, type Rows } from './engine/memory-sources';
import { presentWithWarnings, type Job as JobOnFiles, type KindName, type Result } from './features/kinds';
import { runHere, runUntil } from './features/script-job';

export { Refusal } from './common/refusal';
export type { KindName, Result, Rows };

type OrRows<Data> = Data extends readonly (infer One)[] ? (One | Rows)[] : Data | Rows;
type WithRows<Written> = { [Field in keyof Written]: Field extends 'data' ? OrRows<Written[Field]> : Written[Field] };

export type Job<Name extends KindName = KindName> = WithRows<JobOnFiles<Name>>;

export interface RunOptions {
  /** What the job's paths are relative to; by default the working folder. */
  folder?: string;
  progress?: Progress;
  /** Stops the job, which is then rejected with the signal's reason. */
  signal?: AbortSignal;
}

/** Runs a job as `ceteris run` does. A job that cannot be done is rejected with a `Refusal`. */
export async function run<Name extends KindName>(
  written: Job<Name> & { kind: Name },
  { folder = '.', progress = ignoreProgress, signal }: RunOptions = {},
): Promise<Result<Name>> {
  const job = { written, folder: path.resolve(folder) };
  const { result, files } = await (signal ? runUntil(signal, job, progress) : runHere(job, progress));
  await writeFiles(folder, files);
  return result as unknown as Result<Name>;
}

/** Writes a job's result in the format of the file's ending, as `--out` does, and gives the paths that were written. */
export async function write<Name extends KindName>(
  job: Job<Name> & { kind: Name },
  result: Result<Name>,
  file: string,
  { title = path.parse(file).name }: { title?: string } = {},
): Promise<string[]> {
  const { writeBlocks } = await import('./export/write/write-blocks');
  const blocks = presentWithWarnings(result as unknown as Result, withRowsNamed(job, fileSources('.')).job);
  const files = await writeBlocks({ title, blocks }, path.basename(file));
  await writeFiles(path.dirname(file), files);
  return files.map(({ name }) => path.resolve(path.dirname(file), name));
}
