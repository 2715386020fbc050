import { availableParallelism } from 'node:os';
import path from 'node:path';
import { MessageChannel, Worker, type MessagePort } from 'node:worker_threads';
import type { Progress } from '../../common/progress';
import { unwrap, type Reply } from '../../common/reply';
import type { RunContext, Task } from '../../job/kind';

export interface Assignment {
  name: string;
  shared: unknown;
  items: readonly unknown[];
  /** The index of the first item that no thread has taken. */
  next: Int32Array;
  port: MessagePort;
}

/** The work that must be left for other threads to pay: starting one costs far more than waking one. */
const worthMs = { starting: 200, waking: 15 };
const retireAfterMs = 20_000;

const helpers = new Set<Worker>();
let retirement: NodeJS.Timeout | undefined;

const threadCount = (): number => Number(process.env.CETERIS_THREADS) || availableParallelism();

function enlist(scripts: string, count: number): Worker[] {
  while (helpers.size < count) {
    const helper = new Worker(path.join(scripts, 'task-thread.cjs'));
    // What a dead helper had taken is done again here, where its error, if any, is reported.
    helper.on('error', () => {}).on('exit', () => helpers.delete(helper));
    helper.unref();
    helpers.add(helper);
  }
  return [...helpers].slice(0, count);
}

function retireLater(): void {
  clearTimeout(retirement);
  retirement = setTimeout(() => helpers.forEach((helper) => void helper.terminate()), retireAfterMs).unref();
}

async function spread<Shared, Item, Answer>(
  scripts: string,
  task: Task<Shared, Item, Answer>,
  shared: Shared,
  items: readonly Item[],
  progress: Progress,
): Promise<Answer[]> {
  const next = new Int32Array(new SharedArrayBuffer(4));
  const replies = new Map<number, Reply<Answer>>();
  const ports = new Set<MessagePort>();
  let heard = (): void => {};

  function share(count: number): void {
    clearTimeout(retirement);
    for (const helper of enlist(scripts, count)) {
      const { port1: mine, port2: port } = new MessageChannel();
      ports.add(mine);
      mine.on('message', ([index, reply]: [number, Reply<Answer>]) => {
        replies.set(index, reply);
        heard();
      });
      mine.on('close', () => {
        ports.delete(mine);
        heard();
      });
      helper.postMessage({ name: task.name, shared, items, next, port } satisfies Assignment, [port]);
    }
  }

  const answer = task.prepare(shared);
  const started = performance.now();
  try {
    for (let index = Atomics.add(next, 0, 1); index < items.length; index = Atomics.add(next, 0, 1)) {
      progress(index / items.length);
      const left = items.length - index - 1;
      const leftMs = ((performance.now() - started) / Math.max(1, index)) * left;
      if (ports.size === 0 && leftMs > (helpers.size > 0 ? worthMs.waking : worthMs.starting)) {
        share(Math.min(left, threadCount() - 1));
      }
      try {
        replies.set(index, { value: answer(items[index]) });
      } catch (error) {
        // Alone, this is the first failure. With helpers an earlier item may fail too, and the first must win.
        if (ports.size === 0) throw error;
        break;
      }
    }
    Atomics.store(next, 0, items.length);
    const answers: Answer[] = [];
    for (let index = 0; index < items.length; index++) {
      while (!replies.has(index) && ports.size > 0) await new Promise<void>((resolve) => (heard = resolve));
      const reply = replies.get(index);
      answers.push(reply ? unwrap(reply) : answer(items[index]));
    }
    return answers;
  } finally {
    Atomics.store(next, 0, items.length);
    for (const port of ports) port.close();
    retireLater();
  }
}

/** A context that spreads work over all the machine's threads. `scripts` is the folder of the bundled thread scripts. */
export function threadedContext(scripts: string, progress: Progress): RunContext {
  return {
    progress,
    spread: (task, shared, items, report = progress) => spread(scripts, task, shared, items, report),
    save() {},
  };
}
