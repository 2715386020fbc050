import { Refusal } from '../../../common/refusal';
import { withColumns, type Frame } from '../../../data/frame';
import type { Span } from '../../../data/period';
import { columnOf, observedSpan } from '../columns';
import type { EstimatedSystem } from '../estimated-system';
import { requirePositiveLogs, type Paths } from './paths';
import { SystemSolver } from './system-solver';

export interface CentralPath {
  /** Every variable: observed, then nowcast, then forecast. */
  frame: Frame;
  /** The periods after the data. */
  ahead: Span;
  solver: SystemSolver;
}

/** Solves with zero errors from the first period that a modelled variable lacks. An observed value always stands. */
export function solveCentral(system: EstimatedSystem, paths: Paths, horizon: number): CentralPath {
  requirePositiveLogs(paths, system.equations);
  const { frame } = paths;
  const ahead = { start: frame.timeline.length - horizon, end: frame.timeline.length - 1 };
  const modelled = system.specification.order.map(({ name }) => name);
  const start = Math.min(...modelled.map((name) => observedSpan(columnOf(frame, name)).end + 1));

  try {
    const solver = new SystemSolver(system, frame, { start, end: ahead.end }, ahead.start);
    solver.solve();
    const solved = modelled.map((name) => [name, solver.path(name)] as const);
    return { frame: withColumns(frame, solved), ahead, solver };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(`The forecast cannot be made. ${error.message}`, {
      field: 'forecast',
      period: error.culprit.period,
    });
  }
}
