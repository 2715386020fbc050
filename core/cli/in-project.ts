import { Refusal } from '../common/refusal';
import { listInWords } from '../common/words';
import type { ApiOf } from '../engine/api';
import { Engine } from '../engine/engine';
import { userFolders } from '../engine/folders';
import type { Item } from '../engine/item-graph';
import { SettingsFile } from '../engine/preferences';
import type { Session } from '../engine/session';
import { features, type AllFeatures } from '../features/features';
import type { OpenOptions } from '../project/open';
import { appRoot } from './paths';

export type Api = ApiOf<AllFeatures>;

export async function inProject<T>(
  file: string,
  work: (session: Session, api: Api) => T | Promise<T>,
  options: OpenOptions = { onlyToRead: true },
): Promise<T> {
  // The settings are only read, so that a script does not change what the app opens next.
  const { settings, ...folders } = userFolders(appRoot);
  const engine = new Engine(features, { folders });
  engine.library.settings.change(new SettingsFile(settings).values);
  try {
    engine.library.open(file, options);
    return await engine.session((session) => work(session, engine.api));
  } finally {
    await engine.stop();
  }
}

/** By name, by `type:name`, or by `#id`. */
export function findItem(name: string, preferred: string[], { project }: Session): Item {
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
