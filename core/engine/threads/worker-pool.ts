import { availableParallelism } from 'node:os';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import type { Progress } from '../../common/progress';
import { Cancelled, Refusal } from '../../common/refusal';
import { replyOf, unwrap, type Reply } from '../../common/reply';
import type { ChoreRunner, ChoreServices } from './chore';

export interface WorkerFunctions {
  /** `cancelled[0]` becomes 1 when the chore should stop. */
  run(name: string, input: unknown, cancelled: Int32Array): Promise<Reply>;
}

export interface PoolFunctions {
  progress: Progress;
  read(stored: string): Promise<Reply>;
  keptDownload(address: string): Promise<Reply<Uint8Array | undefined>>;
  keepDownload(address: string, bytes: Uint8Array): Promise<Reply<void>>;
}

/** How long a cancelled chore has to stop by itself, which keeps its thread's compiled code. */
const graceMs = 700;
const retireAfterMs = 20_000;
/** A new thread takes about this long to start and to compile the model, so a busy one is worth waiting for. */
const patienceMs = 250;

/** Where memory is plentiful, V8 lets each thread's garbage grow to several times what the thread keeps. */
function keepHeapsSmall(): void {
  for (const flag of ['heap-growing-percent=30', 'min-semi-space-size=4', 'semi-space-growth-factor=1'])
    setFlagsFromString(`--${flag}`);
}

class ChoreThread {
  alive = true;
  retirement?: NodeJS.Timeout;
  private readonly worker: Worker;
  private readonly remote;
  private services?: ChoreServices;

  constructor(script: string) {
    this.worker = new Worker(script);
    const serve = <T>(work: (services: ChoreServices) => T | Promise<T>) =>
      replyOf(() => (this.services ? work(this.services) : Promise.reject(new Cancelled())));
    this.remote = createBirpc<WorkerFunctions, PoolFunctions>(
      {
        progress: (fraction, message) => this.services?.progress(fraction, message),
        read: (stored) => serve((services) => services.read(stored)),
        keptDownload: (address) => serve((services) => services.keptDownload(address)),
        keepDownload: (address, bytes) => serve((services) => services.keepDownload(address, bytes)),
      },
      { post: (data) => this.worker.postMessage(data), on: (fn) => this.worker.on('message', fn), timeout: -1 },
    );
    let cause = '';
    this.worker.on('error', (error: NodeJS.ErrnoException) => {
      cause = error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? ': it ran out of memory' : `: ${error.message}`;
    });
    this.worker.on('exit', () => {
      this.alive = false;
      const lost = new Refusal(`The calculation stopped unexpectedly${cause}. The project is as it was.`);
      void this.remote.$rejectPendingCalls(({ reject }) => reject(lost));
    });
  }

  async run(name: string, input: unknown, signal: AbortSignal, services: ChoreServices): Promise<unknown> {
    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    let deadline: NodeJS.Timeout | undefined;
    const cancel = (): void => {
      Atomics.store(cancelled, 0, 1);
      deadline = setTimeout(() => void this.stop(), graceMs);
    };
    signal.addEventListener('abort', cancel);
    this.services = services;
    try {
      const reply = await this.remote.run(name, input, cancelled);
      signal.throwIfAborted();
      return unwrap(reply);
    } catch (error) {
      throw signal.aborted ? new Cancelled() : error;
    } finally {
      this.services = undefined;
      signal.removeEventListener('abort', cancel);
      clearTimeout(deadline);
    }
  }

  async stop(): Promise<void> {
    this.alive = false;
    clearTimeout(this.retirement);
    await this.worker.terminate();
  }
}

/** Threads made on demand. The one used last is used first, since it has the model compiled and its data at hand. */
export class WorkerPool implements ChoreRunner {
  private readonly capacity = Math.max(3, Math.min(6, availableParallelism()));
  private readonly busy = new Set<ChoreThread>();
  private idle: ChoreThread[] = [];
  private readonly waiting = new Set<() => void>();

  constructor(private readonly scripts: string) {
    keepHeapsSmall();
    this.warmUp();
  }

  async run(name: string, input: unknown, signal: AbortSignal, services: ChoreServices): Promise<unknown> {
    const startAt = performance.now() + patienceMs;
    while (this.idle.length === 0 && this.busy.size > 0 && performance.now() < startAt && !signal.aborted) {
      await Promise.race([this.vacancy(signal), delay(Math.max(0, startAt - performance.now()))]);
    }
    while (this.busy.size >= this.capacity && !signal.aborted) await this.vacancy(signal);
    if (signal.aborted) throw new Cancelled();
    this.warmUp();
    const [thread] = this.idle.splice(-1);
    clearTimeout(thread.retirement);
    this.busy.add(thread);
    try {
      return await thread.run(name, input, signal, services);
    } finally {
      this.release(thread);
    }
  }

  private warmUp(): void {
    this.idle = this.idle.filter((thread) => thread.alive);
    if (this.idle.length === 0) this.idle.push(new ChoreThread(path.join(this.scripts, 'chore-thread.cjs')));
  }

  async stop(): Promise<void> {
    await Promise.all([...this.busy, ...this.idle].map((thread) => thread.stop()));
  }

  private vacancy(signal: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      this.waiting.add(resolve);
      signal.addEventListener('abort', () => resolve(), { once: true });
    });
  }

  private release(thread: ChoreThread): void {
    this.busy.delete(thread);
    if (thread.alive) {
      const spare = this.idle.at(-1);
      if (spare) {
        clearTimeout(spare.retirement);
        spare.retirement = setTimeout(() => void spare.stop(), retireAfterMs).unref();
      }
      this.idle.push(thread);
    }
    for (const wake of this.waiting) wake();
    this.waiting.clear();
  }
}
