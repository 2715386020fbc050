import { Cancelled, messageOf, Refusal, type Culprit } from './refusal';

/** An answer or an error as plain data, since an error loses its class and fields between threads. */
export type Reply<T = unknown> =
  | { value: T }
  | { failure: 'refusal'; message: string; culprit: Culprit }
  | { failure: 'cancelled' }
  | { failure: 'fault'; message: string; stack?: string };

export function failedReply(error: unknown): Reply<never> {
  if (error instanceof Refusal) return { failure: 'refusal', message: error.message, culprit: error.culprit };
  if (error instanceof Cancelled) return { failure: 'cancelled' };
  return { failure: 'fault', message: messageOf(error), stack: error instanceof Error ? error.stack : undefined };
}

export async function replyOf<T>(work: () => T | Promise<T>): Promise<Reply<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    return failedReply(error);
  }
}

/** The answer, or the error thrown again. */
export function unwrap<T>(reply: Reply<T>): T {
  if (!('failure' in reply)) return reply.value;
  if (reply.failure === 'refusal') throw new Refusal(reply.message, reply.culprit);
  if (reply.failure === 'cancelled') throw new Cancelled();
  throw Object.assign(new Error(reply.message), { stack: reply.stack });
}
