import type { JobSpec } from '../jobs/item-type';
import { estimatorOf, type Result } from '../kinds';

const without = (fields: string[], whole: object): object =>
  Object.fromEntries(Object.entries(whole).filter(([field]) => !fields.includes(field)));

/** The trials' warnings are mixed with the others, so none count where there can be trials. */
export function estimateFingerprint(result: Result, { job }: JobSpec): object {
  const trials = estimatorOf(job)?.trials;
  return { ...without(['described', ...(trials ? [...trials, 'warnings'] : [])], result), timing: undefined };
}
