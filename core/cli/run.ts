import path from 'node:path';
import { messageOf, Refusal } from '../common/refusal';
import { decodeText } from '../data/read/encoding';
import { fileSources } from '../engine/file-sources';
import { readBytes, writeFiles } from '../engine/files';
import type { Result } from '../features/kinds';
import { runJob } from '../features/run-job';
import { threadedContext } from '../engine/threads/spread';
import type { Sources } from '../job/kind';
import { printBlocks, printJson, withProgress, type Format } from './output';
import { scriptsFolder } from './paths';
import type { StyleFlags } from './styling';

interface RunFlags extends StyleFlags {
  format: Format;
  repeat?: number;
  project?: string;
  name?: string;
  out?: string;
}

async function readJob(file: string): Promise<{ kind: string }> {
  const { text } = await decodeText(await readBytes(file), path.basename(file));
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Refusal(`${file} is not valid JSON: ${messageOf(error)}.`);
  }
}

export async function runCommand(file: string, flags: RunFlags): Promise<void> {
  if (flags.name !== undefined && !flags.project && !flags.out) throw new Refusal('--name needs --project or --out.');
  // A format that will be refused is refused before the work.
  if (!flags.out && (flags.template ?? flags.language)) throw new Refusal('--template and --language need --out.');
  const write = flags.out && (await (await import('./styling')).writerTo(flags.out, flags));
  const job = await readJob(file);
  const folder = path.dirname(path.resolve(file));
  const name = flags.name?.trim() || path.parse(file).name;

  async function compute(sources: Sources): Promise<Result> {
    const { result, files } = await withProgress((progress) =>
      runJob(job, sources, { repeat: flags.repeat, context: threadedContext(scriptsFolder, progress) }),
    );
    await writeFiles(folder, files);
    return result;
  }

  const sources = fileSources(folder);
  const result = flags.project
    ? await (await import('./project')).runAndKeep(flags.project, { name, job, sources, compute })
    : await compute(sources);

  const blocks = async () => (await import('../features/kinds')).presentWithWarnings(result, job);
  if (write) await write(name, await blocks());
  if (flags.format === 'text') await printBlocks(await blocks());
  else printJson(result);
}

export async function inspect(file: string): Promise<void> {
  const { result } = await runJob({ kind: 'table', data: file }, fileSources(process.cwd()));
  printJson({ ...result, timing: undefined });
}

export const schema = async (): Promise<void> => printJson((await import('../features/kinds')).jobSchema());
