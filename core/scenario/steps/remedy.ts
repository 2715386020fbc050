/** What mends a warning on a step. Steps are written as in a job. */
export interface Remedy {
  label: string;
  /** The number of the step that it changes, if that is not the one warned of. */
  step?: number;
  /** Where that step is an included scenario's: the numbers of the steps that lead to it, from scenario to scenario. */
  within?: number[];
  /** Fields that the step takes on. */
  change?: object;
  /** Steps to put before it. */
  before?: object[];
  /** Steps to put in its place. */
  steps?: object[];
  /** The step stays as it is, and this warning is no longer given. */
  accepts?: boolean;
}

/** For a warning of what may well be meant. It comes back if its facts change. */
export const accepting = (label: string): Remedy => ({ label, accepts: true });

/** The steps of a scenario after a remedy for the warning on one of them. */
export function mended(
  steps: readonly { accepted?: string[] }[],
  warning: { step: number; message: string },
  remedy: Remedy,
): object[] {
  const at = (remedy.step ?? warning.step) - 1;
  const change = remedy.accepts ? { accepted: [...(steps[at].accepted ?? []), warning.message] } : remedy.change;
  const own = remedy.steps ?? [{ ...steps[at], ...change }];
  return (steps as object[]).toSpliced(at, 1, ...(remedy.before ?? []), ...own);
}
