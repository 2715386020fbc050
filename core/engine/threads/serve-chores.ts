import { parentPort } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import { throttled } from '../../common/progress';
import { RecentlyUsed } from '../../common/recently-used';
import { Cancelled } from '../../common/refusal';
import { replyOf, unwrap } from '../../common/reply';
import { performer, type Chores, type ProjectAccess } from './chore';
import { handedOver } from './hand-over';
import { threadedContext } from './spread';
import type { PoolFunctions, WorkerFunctions } from './worker-pool';

/** Makes this thread one of the pool's. */
export function serveChores(chores: Chores): void {
  const values = new RecentlyUsed<string, unknown>(12);
  const memory = new RecentlyUsed<string, unknown>(200);
  const project: ProjectAccess = {
    read: async (stored) => values.get(stored) ?? values.set(stored, unwrap(await engine.read(stored))),
    keptDownload: async (address) => unwrap(await engine.keptDownload(address)),
    keepDownload: async (address, bytes) => unwrap(await engine.keepDownload(address, bytes)),
  };
  const run: WorkerFunctions['run'] = (name, input, cancelled) => {
    const send = throttled(engine.progress.asEvent, 50);
    const context = threadedContext(__dirname, (fraction, message) => {
      if (Atomics.load(cancelled, 0)) throw new Cancelled();
      send(fraction, message);
    });
    return replyOf(() => performer(chores)(name, input, { ...context, memory }, project));
  };
  const engine = createBirpc<PoolFunctions, WorkerFunctions>(
    { run },
    {
      post: (data) => parentPort?.postMessage(data, handedOver(data.r?.value)),
      on: (fn) => parentPort?.on('message', fn),
      timeout: -1,
    },
  );
}
