import { z } from 'zod';

export const covarianceKinds = ['ordinary', 'white', 'neweyWest'] as const;

export interface DistributedLag {
  degree: number;
  length: number;
  /** The weights that are held at zero. */
  zero: ('first' | 'last')[];
}

/** An equation with named coefficients, and how they are to be estimated. */
export interface Specification {
  /** "left = right", with the names in it. */
  equation: string;
  /** In their author's order and spelling, such as `b`, `b(-1)`, `rho1` or `C(10)`. `null` is yet to be estimated. */
  coefficients: Record<string, number | null>;
  start?: string;
  end?: string;
  restrictions: string[];
  instruments: string[];
  /** The lags of the error. */
  ar: number[];
  distributedLags: Record<string, DistributedLag>;
  covariance?: (typeof covarianceKinds)[number];
}

export const specificationFor = (equation: string, given: Partial<Specification> = {}): Specification => ({
  equation,
  coefficients: {},
  restrictions: [],
  instruments: [],
  ar: [],
  distributedLags: {},
  ...given,
});

export const fitSchema = z.object({
  /** The specification's equation at the time. */
  equation: z.string(),
  names: z.array(z.string()),
  estimates: z.array(z.number()),
  covariance: z.array(z.array(z.number())).optional(),
  /** Such as "least squares", where it is known. */
  method: z.string().optional(),
  start: z.string().optional(),
  end: z.string().optional(),
  /** All else that the estimator reported, as JSON. Check it before use. */
  result: z.unknown().optional(),
});

/** What an estimation found. */
export type Fit = z.infer<typeof fitSchema>;

export const standardErrorsOf = ({ covariance }: Fit): number[] | undefined =>
  covariance?.map((row, i) => Math.sqrt(row[i]));
