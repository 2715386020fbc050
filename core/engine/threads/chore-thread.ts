import { parentPort } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import type { Progress } from '../../common/progress';
import { RecentlyUsed } from '../../common/recently-used';
import { Cancelled } from '../../common/refusal';
import { replyOf, unwrap } from '../../common/reply';
import { handedOver } from './hand-over';
import { performChore, type ProjectAccess } from './perform';
import { threadedContext } from './spread';
import type { PoolFunctions, WorkerFunctions } from './worker-pool';

const values = new RecentlyUsed<string, unknown>(12);
const memory = new RecentlyUsed<string, unknown>(200);

const project: ProjectAccess = {
  read: async (stored) => values.get(stored) ?? values.set(stored, unwrap(await engine.read(stored))),
  keptDownload: async (address) => unwrap(await engine.keptDownload(address)),
  keepDownload: async (address, bytes) => unwrap(await engine.keepDownload(address, bytes)),
};

function progressUntil(cancelled: Int32Array): Progress {
  let sentAt = performance.now();
  let unsent: string | undefined;
  return (fraction, message) => {
    if (Atomics.load(cancelled, 0)) throw new Cancelled();
    unsent = message ?? unsent;
    if (performance.now() - sentAt < 50) return;
    sentAt = performance.now();
    void engine.progress.asEvent(fraction, unsent);
  };
}

const engine = createBirpc<PoolFunctions, WorkerFunctions>(
  {
    run: (name, input, cancelled) =>
      replyOf(() =>
        performChore(name, input, { ...threadedContext(__dirname, progressUntil(cancelled)), memory }, project),
      ),
  },
  {
    post: (data) => parentPort?.postMessage(data, handedOver(data.r?.value)),
    on: (fn) => parentPort?.on('message', fn),
    timeout: -1,
  },
);
