import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import path from 'node:path';
import { stemOf } from '../common/file-names';
import { Refusal } from '../common/refusal';
import { readBytes } from '../engine/files';
import type { Session } from '../engine/session';
import { dataType } from '../features/data/item-type';
import { openTheirs, takeItems } from '../features/exchange/take';
import { versionsIn } from '../features/exchange/versions';
import { readChore } from '../features/models/import';
import { modelType } from '../features/models/item-type';
import { scenariosOf } from '../features/scenarios/create';
import { solutionOf } from '../features/scenarios/item-type';
import { isModelFile } from '../formats/endings';
import { hashValue } from '../project/hash';
import { doubtsInWords } from '../scenario/new-data/preview';
import { rangeInWords } from '../scenario/periods';
import { nextRound } from '../scenario/rounds';
import { findItem, inProject, type Api } from './in-project';
import { printJson } from './output';

interface Flags {
  into?: string;
  ourModel?: boolean;
}

interface Imported {
  id: number;
  action: 'add' | 'here' | 'use' | 'replace';
  error?: string;
}

type Importer = (
  file: { name: string; bytes: Uint8Array<ArrayBuffer> },
  session: Session,
  api: Api,
  flags: Flags,
) => Promise<Imported[]>;

const importProject: Importer = async (file, session, _, { ourModel }) => {
  const theirs = await openTheirs(file, session);
  const items = theirs.list().map(({ id }) => id);
  const versionsOf = ourModel ? versionsIn(theirs, session.project) : undefined;
  return takeItems(theirs, { items, versionsOf }, file.name, session);
};

const importModel: Importer = async (file, session, api) => {
  const { project } = session;
  const { document } = await session.work(readChore, { file, data: [] }, `Reading ${file.name}`);
  const fingerprint = hashValue(modelType.fingerprint?.(document, {}));
  const same = project
    .list(modelType)
    .find((model) => project.revisions(model).some((one) => one.fingerprint === fingerprint));
  if (same) return [{ id: same.id, action: 'here' }];
  const { model, warnings } = await api.models.import({ file });
  for (const warning of warnings) console.error(warning);
  return [{ id: model, action: 'add' }];
};

/** A file of the same name as an earlier one is its newer version, and is read with the same corrections. */
const importData: Importer = async (file, session, api, flags) => {
  const { project } = session;
  const sha256 = createHash('sha256').update(file.bytes).digest('hex');
  const sets = flags.into
    ? [project.item(findItem(flags.into, ['data'], session).id, dataType)]
    : project.list(dataType);
  const same = sets.find(({ spec }) => spec.origin?.sha256 === sha256);
  if (same) return [{ id: same.id, action: 'here' }];
  const into = sets.find(({ spec }) => flags.into || spec.origin?.file === file.name);
  const settings = { options: into?.spec.origin?.options ?? {}, roles: {} };
  const id = await api.data.import({
    upload: await api.data.upload({ file }),
    settings,
    into: into?.id,
    name: stemOf(file.name),
  });
  for (const remark of project.content(project.item(id, dataType)).remarks ?? []) console.error(remark);
  return [{ id, action: into ? 'replace' : 'add' }];
};

/** A script cannot look at the preview, so what the preview doubts is refused. */
const importOutturns: Importer = async (file, session, api, { into = '' }) => {
  const target = findItem(into, ['scenario', 'model'], session);
  const id =
    target.type === 'model'
      ? (nextRound(scenariosOf(session.project, target.id))?.id ??
        (await api.scenarios.baselineOf({ model: target.id })))
      : target.id;
  const { series } = await api.forecasts.preview({ id, data: file });
  const doubts = doubtsInWords(series);
  if (doubts.length > 0)
    throw new Refusal(
      `Nothing was taken. ${doubts.join(' ')} Correct the file, or drop it on the forecast in the window.`,
    );
  const round = await api.forecasts.takeOutturns({ id, data: file });
  for (const { heading, name, outside } of series) {
    if (!name) console.error(`${heading} matches no variable, and is left out.`);
    if (outside.length > 0)
      console.error(`${heading} in ${rangeInWords(outside)} is outside the periods of the forecast.`);
  }
  for (const { message } of (await solutionOf(round, session)).warnings) console.error(message);
  return [{ id: round, action: round === id ? 'replace' : 'add' }];
};

const importTable: Importer = (file, session, api, flags) => {
  const isForecast =
    flags.into && ['scenario', 'model'].includes(findItem(flags.into, ['data', 'scenario', 'model'], session).type);
  return (isForecast ? importOutturns : importData)(file, session, api, flags);
};

const actionInWords = { add: 'added', here: 'already here', use: 'ours is used', replace: 'new revision' };

export async function importFile(project: string, source: string, flags: Flags): Promise<void> {
  const file = { name: path.basename(source), bytes: await readBytes(source) };
  const importer = /\.ceteris$/i.test(source) ? importProject : isModelFile(source) ? importModel : importTable;
  const isNew = !existsSync(project);
  async function work(session: Session, api: Api) {
    return (await importer(file, session, api, flags)).map(({ id, action, error }) => {
      const { name, type } = session.project.item(id);
      return { name, type, id, action: actionInWords[action], error };
    });
  }
  try {
    printJson(await inProject(project, work, { create: true }));
  } catch (error) {
    if (isNew) await rm(project, { force: true });
    throw error;
  }
}
