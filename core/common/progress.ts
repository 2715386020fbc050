/**
 * Says how far the work has come, from 0 to 1. It is cheap enough for a loop over blocks or periods,
 * and throws `Cancelled` once the user has cancelled.
 */
export type Progress = (fraction: number, message?: string) => void;

export const ignoreProgress: Progress = () => {};

/** Maps a stage's own 0 to 1 onto its part of the whole. */
export function stage(progress: Progress, from: number, to: number): Progress {
  return (fraction, message) => progress(from + fraction * (to - from), message);
}

/** Passes on a report every so often, with the latest message. */
export function throttled(send: Progress, everyMs: number): Progress {
  let sentAt = performance.now();
  let latest: string | undefined;
  return (fraction, message = latest) => {
    latest = message;
    if (performance.now() - sentAt < everyMs) return;
    sentAt = performance.now();
    send(fraction, latest);
  };
}
