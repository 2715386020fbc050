import { createBirpc, type BirpcReturn } from 'birpc';
import { apiProxy } from '../../core/common/api-proxy';
import { Cancelled, Refusal } from '../../core/common/refusal';
import { unwrap } from '../../core/common/reply';
import { decodeMessage, encodeMessage, type Channel } from '../../core/common/wire';
import type { ApiOf, CallOptions, EngineFunctions, WindowFunctions } from '../../core/engine/api';
import type { AllFeatures } from '../../core/features/features';
import { host } from '../host';
import { app } from './state.svelte';

let engine: BirpcReturn<EngineFunctions, WindowFunctions> | undefined;
let nextCall = 1;

const unreachable = (): Refusal =>
  new Refusal('The engine stopped before it answered. All that was confirmed is saved. Try again.');

function lost(): void {
  void engine?.$rejectPendingCalls(({ reject }) => reject(unreachable()));
  engine = undefined;
  app.link = 'lost';
  app.activities = [];
}

function opened(channel: Channel): void {
  if (engine) lost();
  engine = createBirpc<EngineFunctions, WindowFunctions>(
    { state: (state) => app.receive(state), activities: (activities) => void (app.activities = activities) },
    {
      post: channel.send,
      on: channel.listen,
      serialize: encodeMessage,
      deserialize: decodeMessage,
      timeout: -1,
      eventNames: ['abandon', 'cancel'],
    },
  );
}

export const connect = (): void => host.connect({ opened, lost });

export const cancelActivity = (id: number): void => void engine?.cancel(id);

/** The engine's handlers. A call is rejected with a `Refusal` or with `Cancelled`. */
export const api = apiProxy<ApiOf<AllFeatures>, CallOptions>(async (method, input, { signal } = {}) => {
  if (signal?.aborted) throw new Cancelled();
  if (!engine) throw unreachable();
  const id = nextCall++;
  signal?.addEventListener('abort', () => void engine?.abandon(id));
  return unwrap(await engine.call(method, input, id));
});

/** What a call resolves to, as in `Answer<typeof api.items.revisions>`. */
export type Answer<Call extends (...args: never[]) => unknown> = Awaited<ReturnType<Call>>;
