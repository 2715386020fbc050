import { untrack } from 'svelte';
import { asRefusal, Refusal } from '../../core/common/refusal';
import { app } from './state.svelte';

export interface Live<Value> {
  /** The last answer. It stays while the next is on its way, and after a failure. */
  readonly value: Value | undefined;
  readonly error: Refusal | undefined;
  readonly pending: boolean;
  reload(): void;
}

/** A younger call is left to finish, so that a dragged slider sees answers; an older one is cancelled. */
const patienceMs = 250;

/**
 * Asks the engine again whenever `question` gives something else, and the newest question wins. A question is plain
 * JSON. Its field `signature` is not sent: put there whatever else the answer rests on, such as an item's signature.
 * `undefined` asks nothing.
 */
export function live<Question, Value>(
  question: () => Question | undefined,
  ask: (question: Question, options: { signal: AbortSignal }) => Promise<Value>,
): Live<Value> {
  let value = $state.raw<Value>();
  let error = $state.raw<Refusal>();
  let pending = $state(false);
  let reloads = $state(0);
  const asked = $derived(JSON.stringify(question()));

  let waiting: string | undefined;
  let running: { controller: AbortController; since: number } | undefined;

  async function run(): Promise<void> {
    pending = true;
    while (waiting !== undefined) {
      const next: Question & { signature?: unknown } = JSON.parse(waiting);
      delete next?.signature;
      waiting = undefined;
      const { controller } = (running = { controller: new AbortController(), since: performance.now() });
      try {
        const answer = await ask(next, { signal: controller.signal });
        if (controller.signal.aborted) continue;
        [value, error] = [answer, undefined];
      } catch (failure) {
        if (!controller.signal.aborted && waiting === undefined) error = asRefusal(failure);
      }
    }
    running = undefined;
    pending = false;
  }

  $effect(() => {
    void [reloads, app.connections];
    waiting = asked;
    untrack(() => {
      const overtaken = running;
      if (waiting === undefined) {
        overtaken?.controller.abort();
        [value, error] = [undefined, undefined];
      } else if (overtaken) {
        const left = patienceMs - (performance.now() - overtaken.since);
        setTimeout(() => running === overtaken && overtaken.controller.abort(), left);
      } else void run();
    });
  });
  $effect(() => () => {
    waiting = undefined;
    running?.controller.abort();
  });

  return {
    get value() {
      return value;
    },
    get error() {
      return error;
    },
    get pending() {
      return pending;
    },
    reload: () => void reloads++,
  };
}
