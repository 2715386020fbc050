import { existsSync } from 'node:fs';
import path from 'node:path';
import { modelWriterFor } from '../formats/model-file';
import { Refusal } from '../common/refusal';
import { exportItem, itemBlocks } from '../features/items/export';
import { keepJob, recordingSources } from '../features/projects/keep-job';
import { houseOf } from '../features/items/house';
import { writeFiles } from '../engine/files';
import type { Item } from '../engine/item-graph';
import type { Result } from '../features/kinds';
import type { Sources } from '../job/kind';
import { printBlocks, printJson, type Format } from './output';
import { houseFor, printWarnings, type StyleFlags } from './styling';
import { findItem, inProject } from './in-project';

const holdsResult = (item: Item): boolean => item.type === 'estimate' || item.type === 'result';

/** The types that a file's ending points to, where several items share a name. */
function typesFor(fileName: string): string[] {
  return modelWriterFor(fileName) ? ['model'] : ['report', 'estimate', 'result'];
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

export function exportTo(file: string, name: string, { out, ...flags }: StyleFlags & { out: string }): Promise<void> {
  return inProject(file, async (session) => {
    if (path.resolve(out) === path.resolve(file)) throw new Refusal('--out must not be the project itself.');
    const item = findItem(name, typesFor(out), session);
    houseOf(session, await houseFor(out, flags));
    const files = await exportItem(item.id, path.basename(out), session);
    await writeFiles(path.dirname(out), files);
    printWarnings(files);
  });
}

export async function runAndKeep(
  file: string,
  run: { name: string; job: { kind: string }; sources: Sources; compute(sources: Sources): Promise<Result> },
): Promise<Result> {
  // A file that will be refused is refused before the work, and a job that fails makes no file.
  if (existsSync(file)) await inProject(file, (session) => session.edit('', () => {}), { create: true });
  const { sources, recording } = recordingSources(run.sources);
  const result = await run.compute(sources);
  await inProject(file, (session) => keepJob({ name: run.name, job: run.job, result, recording }, session), {
    create: true,
  });
  return result;
}

/** Exits with 1 if something could not be brought up to date. */
export function update(file: string, flags: { format: Format }): Promise<void> {
  return inProject(
    file,
    async (_, api) => {
      const moved = [];
      for (const { id, name, type, before, after, error } of await api.items.updateEverything({})) {
        const summary = before && after ? (await api.estimates.moved({ id, before, after })).summary : undefined;
        const away = type === 'model' && !error ? await api.forecasts.solvedAway({ id }) : undefined;
        if (away) console.error(`${name}: ${away.words} Take them as outturns with: ceteris import --into "${name}"`);
        moved.push({ name, type, id, summary, error, warning: away?.words });
      }
      if (moved.some(({ error }) => error)) process.exitCode = 1;
      if (flags.format === 'json') return printJson(moved);
      const lines = moved.map(({ name, summary, error }) => `${name}: ${error ? `Not updated. ${error}` : summary}`);
      console.log(lines.join('\n') || 'Everything is up to date.');
    },
    {},
  );
}
