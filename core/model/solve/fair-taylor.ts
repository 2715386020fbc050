import type { Progress } from '../../common/progress';
import type { Span } from '../../data/period';
import { Anderson } from '../../numeric/anderson';
import { topMovers, type Failure } from './failure';
import { excess, type SolverState } from './state';

/** How many figures the acceleration may keep. */
const memoryBudget = 2_000_000;
/** The path could never settle if each period stopped anywhere within the tolerance. */
const innerPrecision = 1e-12;
/** A change this small, which so many passes have not halved, is rounding noise. */
const [roundingNoise, patience] = [1e-11, 15];

/**
 * Fair and Taylor's method: solves the periods in turn on guessed paths of the variables with leads, and repeats
 * until those paths settle. Plain repetition is slow or diverges where expectations weigh much, so it is accelerated.
 */
export function fairTaylor(
  state: SolverState,
  withLeads: readonly string[],
  span: Span,
  pass: () => Failure | undefined,
  progress: Progress,
): { failure?: Failure; passes: number } {
  const { values, width, model, options, observe, precision } = state;
  const periods = span.end - span.start + 1;
  const slots = withLeads.map((name) => model.slots.get(name) ?? NaN);
  const cells = new Int32Array(periods * withLeads.length).map(
    (_, k) => (span.start + Math.floor(k / withLeads.length)) * width + slots[k % withLeads.length],
  );
  const scale = Float64Array.from(cells, (at) => Math.max(Math.abs(values[at]), 1));
  const path = (): Float64Array => scale.map((size, k) => values[cells[k]] / size);
  const anderson = new Anderson(Math.min(100, Math.ceil(memoryBudget / cells.length)));
  // News travels back by only one lead in a pass.
  const mostPasses = options.maxIterations + periods;
  let lastSolved: Float64Array | undefined;
  let [smallest, smallestAt] = [Infinity, 0];

  for (let passes = 1; ; passes++) {
    progress(passes / mostPasses);
    const guess = path();
    // An observer follows the passes, not the iterations inside them.
    Object.assign(state, { observe: undefined, precision: Math.min(precision, innerPrecision) });
    let failure: Failure | undefined;
    try {
      failure = pass();
    } finally {
      Object.assign(state, { observe, precision });
    }
    if (failure && (!lastSolved || passes >= mostPasses)) return { failure, passes };
    if (failure && lastSolved) {
      values.set(lastSolved);
      lastSolved = undefined;
      anderson.forget();
      continue;
    }
    observe?.();
    const found = path();
    const excesses = scale.map((size, k) => excess(guess[k] * size, found[k] * size, options));
    const period = Math.floor(excesses.findIndex((value) => value > 1) / withLeads.length);
    const change = found.reduce(
      (most, value, k) => Math.max(most, Math.abs(value - guess[k]) / Math.max(Math.abs(value), 1)),
      0,
    );
    if (period < 0 && (change <= 10 * precision || passes >= mostPasses)) return { passes };
    if (change < smallest / 2) [smallest, smallestAt] = [change, passes];
    else if ((period < 0 || change <= roundingNoise) && passes - smallestAt >= patience) return { passes };
    if (passes >= mostPasses) {
      const movers = topMovers(withLeads, excesses.subarray(period * withLeads.length));
      return { failure: { type: 'unconverged', t: span.start + period, reason: 'iterations', movers }, passes };
    }
    lastSolved = values.slice();
    anderson.next(guess, found).forEach((value, k) => (values[cells[k]] = value * scale[k]));
  }
}
