/** Where the cause of a refusal lies, so that the window can show the message beside it. */
export interface Culprit {
  /** A dotted path into the job, such as `saturation.significance`. */
  field?: string;
  variable?: string;
  period?: string;
  /** Counted from 1, as are `column` and `step`. */
  line?: number;
  column?: number;
  step?: number;
  /** Plain data that a view can draw, such as the iterations of a solve that did not settle. */
  detail?: unknown;
}

/** Work that cannot be done, with a message for the user. Any other error is a fault of ours. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    message: string,
    readonly culprit: Culprit = {},
  ) {
    super(message);
  }
}

/** For work that the caller can do without. A fault of ours and a cancelling still pass. */
export function unlessRefused<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** Thrown out of `progress` once the user has cancelled. Let it pass. */
export class Cancelled extends Error {
  override readonly name = 'Cancelled';

  constructor() {
    super('Cancelled.');
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Any failure, in the words that the window shows. */
export function asRefusal(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  return new Refusal(
    error instanceof Cancelled ? 'Cancelled.' : `Something went wrong in Ceteris: ${messageOf(error)}`,
  );
}
