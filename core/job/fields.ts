import { z } from 'zod';

const between = 'must lie between 0 and 1, and be neither';

/** A significance level, a confidence level or a share: between 0 and 1, and neither. */
export const probabilitySchema = z.number().gt(0, between).lt(1, between);

export const seedSchema = z.int().default(1);

/** The first and last period of a sample. They are no filter: lags reach before them. */
export const sampleFields = { start: z.string().min(1).optional(), end: z.string().min(1).optional() };

/** The path of the `.pcim` that the job writes. */
export const saveModelSchema = z.string().min(1).optional();

export function isRegularExpression(pattern: string): boolean {
  try {
    new RegExp(pattern);
    return true;
  } catch {
    return false;
  }
}
