/** A system's evaluation and sensitivity put its equations to the test, and change nothing in a model made of them. */
import type { Item } from '../../engine/item-graph';
import type { Result } from '../kinds';
import { giveSameFigures } from '../jobs/annotations';
import { jobSpec } from '../jobs/item-type';

const trials = ['evaluation', 'sensitivity'];

const without = (fields: string[], whole: object): object =>
  Object.fromEntries(Object.entries(whole).filter(([field]) => !fields.includes(field)));

/** The trials' warnings are mixed with the others, so none of a system's count. */
export const estimateFingerprint = (result: Result): object => ({
  ...('modules' in result ? without([...trials, 'warnings'], result) : result),
  timing: undefined,
});

export function onlyTrialsEdited({ spec, revision }: Item): boolean {
  const [kept, now] = [revision?.spec, spec].map((written) => jobSpec.safeParse(written).data?.job);
  return !!kept && !!now && giveSameFigures(without(trials, kept), without(trials, now));
}
