import type { Item } from '../../engine/item-graph';
import { giveSameFigures } from '../jobs/annotations';
import { jobSpec, type JobSpec } from '../jobs/item-type';
import { estimatorOf, type Result } from '../kinds';

const without = (fields: string[], whole: object): object =>
  Object.fromEntries(Object.entries(whole).filter(([field]) => !fields.includes(field)));

/** The trials' warnings are mixed with the others, so none count where there can be trials. */
export function estimateFingerprint(result: Result, { job }: JobSpec): object {
  const trials = estimatorOf(job)?.trials;
  return { ...(trials ? without([...trials, 'warnings'], result) : result), timing: undefined };
}

export function onlyTrialsEdited({ spec, revision }: Item): boolean {
  const [kept, now] = [revision?.spec, spec].map((written) => jobSpec.safeParse(written).data?.job);
  const trials = (now && estimatorOf(now)?.trials) ?? [];
  return !!kept && !!now && giveSameFigures(without(trials, kept), without(trials, now));
}
