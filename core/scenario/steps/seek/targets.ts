import { z } from 'zod';
import { datatypes, sideOf } from '../../datatypes';
import { instrumentsSchema, seriesByName, sigmaFields } from '../../observation';
import { stepObject } from '../kind';

export const seekSchema = stepObject({
  seek: seriesByName,
  instruments: instrumentsSchema,
  ...sigmaFields,
  /** A difference is from the solution that the earlier steps give. Growth and shares are those of the new solution. */
  datatype: z
    .enum([
      datatypes.level,
      datatypes.difference,
      datatypes.percentDifference,
      datatypes.growth,
      datatypes.percentOfGdp,
    ])
    .default('level'),
  denominator: z.string().optional(),
  delay: z.int().min(0).default(0),
  /** By default a list of instruments keeps its last shift, and add factors that are chosen by "auto" do not. */
  persist: z.boolean().optional(),
  tolerance: z.number().positive().default(1e-7),
  maxIterations: z.int().min(1).default(30),
  impulse: z.number().default(0.01),
});

export type SeekStep = z.output<typeof seekSchema>;

export const persists = (step: SeekStep): boolean => step.persist ?? step.instruments !== 'auto';

export const isDistance = ({ datatype }: Pick<SeekStep, 'datatype'>): boolean => sideOf(datatype) === 'difference';

/** Values by period, in order of time. */
export type Path = [period: string, value: number][];

/** Each target of a goal with its path, which leaves out the periods that have no value. */
export const targetsOf = ({ seek }: SeekStep): [name: string, path: Path][] =>
  Object.entries(seek).map(([name, values]) => [
    name,
    Object.entries(values).flatMap(([period, value]): Path => (value === null ? [] : [[period, value]])),
  ]);

/** Each instrument of a goal as its variables and their weights. */
export const weightsOf = ({ instruments }: SeekStep): [name: string, weight: number][][] =>
  (instruments === 'auto' ? [] : instruments).map((one) =>
    typeof one === 'string' ? [[one, 1]] : Object.entries(one),
  );

export const endOf = (path: Path): number => path.at(-1)?.[1] ?? 0;

/** A straight line over the periods, from zero before the first to `end` in the last, in figures that fit a cell. */
export const rampOver = (periods: readonly string[], end: number): Path =>
  periods.map((period, i) => {
    const share = (i + 1) / periods.length;
    return [period, share === 1 ? end : Number((share * end).toPrecision(5))];
  });

export const isRamp = (path: Path): boolean =>
  path.every(([, value], i) => Math.abs(value - ((i + 1) / path.length) * endOf(path)) <= 1e-4 * Math.abs(endOf(path)));

export const periodsIn = (path: Path): string[] => path.map(([period]) => period);

/** Moves the end of a path, which keeps its shape. One that ends at 0 becomes a straight line. */
export function withEnd(path: Path, end: number): Path {
  if (endOf(path) === 0) return rampOver(periodsIn(path), end);
  return path.map(([period, value]) => [period, Number(((value / endOf(path)) * end).toPrecision(12))]);
}
