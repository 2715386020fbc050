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
