import type { z } from 'zod';
import type { Progress } from '../../common/progress';
import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import {
  defaultTolerance,
  leastSquares,
  type Fit,
  type FitOptions,
  type NamedColumn,
} from '../regression/least-squares';
import { byOrthogonalising, LeftSide } from '../regression/partial-fit';
import { ProtectedSpace } from '../regression/protected-space';
import { seriesSandwich } from '../regression/sandwich';
import { allRows, wholeColumn } from '../regression/sparse-column';
import { searchPaths, type Path } from './multi-path';
import { Rules } from './rules';
import { reductionSchema } from './settings';

export interface ReductionOptions extends z.input<typeof reductionSchema>, FitOptions {
  progress?: Progress;
}

export interface ReductionPath {
  /** In order. A locked term was tried, and stayed. */
  steps: { term: string; action: 'deleted' | 'locked' }[];
  /** Its place among the terminals, counted from 0. */
  terminal: number;
}

export interface Reduction {
  /** The chosen model, or the general one if that fails the diagnostics. */
  fit: Fit;
  general: Fit;
  /** In the order found; none if the general model fails the diagnostics. */
  terminals: { terms: string[]; criterion: number }[];
  paths: ReductionPath[];
  warnings: string[];
}

/** General-to-specific selection. Every column may go, but for those named in `keep`. */
export function reduce(y: Float64Array, columns: readonly NamedColumn[], options: ReductionOptions = {}): Reduction {
  const { covariance = 'ordinary', collinearityTolerance = defaultTolerance, progress, ...written } = options;
  const { keep, ...settings } = reductionSchema.parse(written);
  const names = columns.map((column) => column.name);
  const unknown = keep.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new Refusal(
      `"${unknown}" cannot be kept: it is not a term of the model, which has ${listInWords(names, 20)}.`,
      {
        field: 'reduction.keep',
      },
    );
  }

  const n = y.length;
  const fitOptions = { covariance, collinearityTolerance };
  const general = leastSquares(y, columns, fitOptions);
  const isKept = (column: NamedColumn): boolean => keep.includes(column.name);
  const free = general.columns.filter((column) => !isKept(column));
  // The general model has full rank, and that must not be judged again in another order of its columns.
  const kept = general.columns.filter(isKept).map((column) => column.values);
  const leftSide = new LeftSide(y, new ProtectedSpace(n, kept, 0));
  const rows = allRows(n);
  const start = byOrthogonalising(
    leftSide,
    free.map((column) => wholeColumn(column.values, rows)),
  );
  const search = searchPaths(
    new Rules({ leftSide, sandwich: seriesSandwich(covariance, n) }, settings),
    start,
    progress,
  );
  if (!search) {
    const warning =
      'The general model fails the diagnostics, so it was not reduced. Add lags or breaks, or turn the failing test off.';
    return { fit: general, general, terminals: [], paths: [], warnings: [warning] };
  }

  const models = search.terminals.map((terminal) => {
    const present = new Set(terminal.columns.map((i) => free[i]));
    return general.columns.filter((column) => isKept(column) || present.has(column));
  });
  const movesOf = ({ moves, joins }: Path): number[] =>
    joins ? [...moves, ...movesOf(search.paths[joins.path]).slice(joins.step)] : moves;
  return {
    fit: { ...leastSquares(y, models[search.best], fitOptions), dropped: general.dropped },
    general,
    terminals: search.terminals.map(({ criterion }, i) => ({ terms: models[i].map(({ name }) => name), criterion })),
    paths: search.paths.map((path) => ({
      steps: movesOf(path).map((move) =>
        move < 0 ? { term: free[~move].name, action: 'locked' } : { term: free[move].name, action: 'deleted' },
      ),
      terminal: path.terminal,
    })),
    warnings: [],
  };
}
