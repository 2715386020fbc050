import { parentPort } from 'node:worker_threads';
import { failedReply } from '../../common/reply';
import type { Task } from '../../job/kind';
import type { Assignment } from './spread';

/** Makes this thread a helper of `spread`. */
export function serveTasks(findTask: (name: string) => Promise<Task<never, never, unknown> | undefined>): void {
  parentPort?.on('message', async ({ name, shared, items, next, port }: Assignment) => {
    const task = await findTask(name);
    let answer: ((item: never) => unknown) | undefined;
    for (let index = Atomics.add(next, 0, 1); index < items.length; index = Atomics.add(next, 0, 1)) {
      try {
        answer ??= task?.prepare(shared as never);
        if (!answer) throw new Error(`No kind or feature lists the task "${name}".`);
        port.postMessage([index, { value: answer(items[index] as never) }]);
      } catch (error) {
        port.postMessage([index, failedReply(error)]);
      }
    }
    port.close();
  });
}
