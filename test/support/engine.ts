import { readFileSync } from 'node:fs';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { Engine } from '../../core/engine/engine';
import { features } from '../../core/features/features';
import { root, scratchFolder } from './paths';

/** An engine on a new project, whose chores run on this thread. It stops when the test ends. */
export async function testEngine() {
  const folder = scratchFolder();
  const engine = new Engine(features, { folders: { projects: folder, resources: path.join(root, 'resources') } });
  onTestFinished(() => engine.stop());
  await engine.api.projects.create({ name: 'Test' });
  return {
    engine,
    api: engine.api,
    folder,
    get project() {
      return engine.library.current;
    },
  };
}

/** A file as a page would send it. */
export const uploaded = (file) => ({ name: path.basename(file), bytes: new Uint8Array(readFileSync(file)) });
