import { isDeepStrictEqual } from 'node:util';
import { unlessRefused } from '../../common/refusal';
import { checkJob } from '../kinds';

/** The fields of a job that say only how its figures are shown. */
const annotations = ['display', 'notes', 'plots'];

const fieldsOf = (job: object, annotating: boolean): object =>
  Object.fromEntries(Object.entries(job).filter(([field]) => annotations.includes(field) === annotating));

/** The part of a job that decides its figures, with its defaults filled in. */
export const deciding = (written: object): object => fieldsOf(checkJob(written).job as object, false);

export const giveSameFigures = (a: object, b: object): boolean =>
  unlessRefused(() => isDeepStrictEqual(deciding(a), deciding(b))) ?? false;

/** One job's annotations mean nothing to a job of another kind. */
export function withAnnotationsOf<Job extends { kind: string }>(job: Job, annotated: Job): Job {
  return job.kind === annotated.kind ? ({ ...fieldsOf(job, false), ...fieldsOf(annotated, true) } as Job) : job;
}
