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

/** What to say when the path cannot be solved, since only a forecast has paths that the user can give. */
interface Purpose {
  field: string;
  failure: string;
  remedy: string;
}

export const purposes = {
  forecast: {
    field: 'forecast',
    failure: 'The forecast cannot be made.',
    remedy: 'Give its path, or choose another fill.',
  },
  evaluation: { field: 'evaluation', failure: 'The forecast cannot be made.', remedy: 'Try another fill.' },
  sensitivity: {
    field: 'sensitivity',
    failure: 'The sensitivity cannot be measured.',
    remedy: 'This analysis always fills by autoregression.',
  },
} satisfies Record<string, Purpose>;

/** Solves with zero errors from the first period that a modelled variable lacks. An observed value always stands. */
export function solveCentral(system: EstimatedSystem, paths: Paths, horizon: number, purpose: Purpose): CentralPath {
  const { frame } = paths;
  const ahead = { start: frame.timeline.length - horizon, end: frame.timeline.length - 1 };
  const modelled = system.specification.order.map(({ name }) => name);
  const start = Math.min(...modelled.map((name) => observedSpan(columnOf(frame, name)).end + 1));

  try {
    requirePositiveLogs(paths, system.equations, purpose.remedy);
    const solver = new SystemSolver(system, frame, { start, end: ahead.end }, ahead.start);
    solver.solve();
    const solved = modelled.map((name) => [name, solver.path(name)] as const);
    return { frame: withColumns(frame, solved), ahead, solver };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { field, variable, period } = error.culprit;
    const culprit = field?.startsWith(purpose.field) ? { field, variable, period } : { field: purpose.field, period };
    throw new Refusal(`${purpose.failure} ${error.message}`, culprit);
  }
}
