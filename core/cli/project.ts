import { existsSync } from 'node:fs';
import path from 'node:path';
import { modelWriterFor } from '../formats/model-file';
import { Refusal } from '../common/refusal';
import { listInWords } from '../common/words';
import { Engine } from '../engine/engine';
import { features } from '../features/features';
import { exportItem, itemBlocks } from '../features/items/export';
import { keepJob, recordingSources } from '../features/projects/keep-job';
import { writeFiles } from '../engine/files';
import { userFolders } from '../engine/folders';
import type { Item } from '../engine/item-graph';
import type { Result } from '../features/kinds';
import type { Session } from '../engine/session';
import type { Sources } from '../job/kind';
import { printBlocks, printJson, type Format } from './output';
import { appRoot } from './paths';

async function inProject<T>(file: string, work: (session: Session) => T | Promise<T>, create = false): Promise<T> {
  // Without a settings folder, so that a script does not change what the app opens next.
  const engine = new Engine(features, { folders: { ...userFolders(appRoot), settings: undefined } });
  try {
    engine.library.open(file, { create });
    return await engine.session(work);
  } finally {
    await engine.stop();
  }
}

const holdsResult = (item: Item): boolean => item.type === 'estimate' || item.type === 'result';

/** The types that a file's ending points to, where several items share a name. */
function typesFor(fileName: string): string[] {
  return modelWriterFor(fileName) ? ['model'] : ['report', 'estimate', 'result'];
}

/** By name, by `type:name`, or by `#id`. */
function findItem(name: string, preferred: string[], { project }: Session): Item {
  const items = project.list();
  const exact = items.filter((item) => item.name === name);
  const matches = exact.length
    ? exact
    : items.filter((item) => [`${item.type}:${item.name}`, `#${item.id}`].includes(name));
  if (matches.length === 0) {
    const names = items.map((item) => `"${item.name}"`);
    throw new Refusal(`The project has nothing named "${name}". It holds ${listInWords(names, 12) || 'nothing'}.`);
  }
  const best =
    preferred.map((type) => matches.filter((item) => item.type === type)).find((some) => some.length) ?? matches;
  if (best.length === 1) return best[0];
  const choices = best.map((item) => `"#${item.id}" (${item.type})`);
  throw new Refusal(`Several items are named "${name}". Give one of ${listInWords(choices)}.`);
}

export function list(file: string): Promise<void> {
  return inProject(file, ({ project }) =>
    printJson(
      project.list().map(({ id, name, type, state, revision, inputs }) => ({
        name,
        type,
        id,
        state,
        revision: revision?.number ?? null,
        inputs,
      })),
    ),
  );
}

export function show(file: string, name: string, flags: { format: Format }): Promise<void> {
  return inProject(file, async (session) => {
    const item = findItem(name, ['estimate', 'result'], session);
    if (item.reason) console.error(`"${item.name}" is out of date. ${item.reason}`);
    if (flags.format === 'text') return printBlocks(await itemBlocks(item.id, session));
    if (holdsResult(item)) return printJson(session.project.content(item));
    const blocks = session.actionsOf(item).blocks && (await itemBlocks(item.id, session));
    printJson({ name: item.name, type: item.type, notes: item.notes, spec: item.spec, blocks });
  });
}

export function exportTo(file: string, name: string, out: string): Promise<void> {
  return inProject(file, async (session) => {
    if (path.resolve(out) === path.resolve(file)) throw new Refusal('--out must not be the project itself.');
    const item = findItem(name, typesFor(out), session);
    await writeFiles(path.dirname(out), await exportItem(item.id, path.basename(out), session));
  });
}

export async function runAndKeep(
  file: string,
  run: { name: string; job: { kind: string }; sources: Sources; compute(sources: Sources): Promise<Result> },
): Promise<Result> {
  // A file that will be refused is refused before the work, and a job that fails makes no file.
  if (existsSync(file)) await inProject(file, (session) => session.edit('', () => {}), true);
  const { sources, recording } = recordingSources(run.sources);
  const result = await run.compute(sources);
  await inProject(file, (session) => keepJob({ name: run.name, job: run.job, result, recording }, session), true);
  return result;
}
