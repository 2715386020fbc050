import type { Span } from '../../../data/period';
import type { Failure, Reason } from '../failure';
import { mostShortSteps, noise, shortestStep, stepShares, type SolverState } from '../state';
import { suitsElimination } from './elimination-plan';
import { IterativeSteps } from './iterative-steps';
import type { KeptFactors } from './kept-factors';
import { Stack } from './stack';
import { Substitution } from './substitution';
import type { System } from './system';
import type { Terminal } from './terminal';

/** Old factors are kept while a step on them leaves less than this share of the gap. */
const slowRate = 0.1;
/** The last digits of a large system are costly. It stops within so many precisions, once its first gap is down to this share. */
const large = { size: 5000, precisions: 1000, share: 1e-3 };
/** Below this, pivoting across periods is safer, and tells whether the whole system is singular. */
const smallPivot = 1e-6;
/** Where a step is costly, so many steps that leave this share of the gap are going nowhere. */
const creep = { steps: 6, share: 0.975 };

/**
 * Newton's method on all of a system's variables in all periods of a span, with exact derivatives. The Jacobian is
 * block-banded. It is eliminated period by period where that pays, and those factors serve for several steps.
 */
export class SparseNewton {
  private readonly stack: Stack;
  private readonly suitsElimination: boolean;
  private eliminates: boolean;
  /** The factors that outlast a reset, those made since, and the ones that the next step will use. */
  private kept?: Substitution;
  private own?: Substitution;
  private current?: Substitution;
  private iterative?: IterativeSteps;

  /** `periods` is the length of the longest span. */
  constructor(
    private readonly state: SolverState,
    system: System,
    periods: number,
    terminal?: Terminal,
    /** Serves the first factorisation alone, since later ones are at values that no other solve has. */
    private earlier?: KeptFactors,
  ) {
    this.stack = new Stack(state, system, periods, terminal);
    this.eliminates = this.suitsElimination = periods > 1 && suitsElimination(system, periods);
  }

  /** Drops what it has learnt, so that a solution does not depend on the solves before it. */
  reset(): void {
    this.current = this.kept;
    this.eliminates = this.suitsElimination;
    this.iterative?.reset();
  }

  keepFactors(span: Span): void {
    if (!this.suitsElimination || !this.stack.begin(span)) return;
    const made = new Substitution(this.stack);
    if (made.factors.factorise() > smallPivot) this.current = this.kept = made;
  }

  /** One exact step from the present values, which stay as they are: each variable's move in each period. */
  firstStep(span: Span): ((name: string, t: number) => number) | undefined {
    const { stack } = this;
    this.current = undefined;
    const found = stack.begin(span) && this.findStep(1e-4);
    this.reset();
    if (!found) return undefined;
    const indexes = new Map(stack.system.equations.map(({ variable }, i) => [variable, i]));
    return (name, t) => stack.step[(t - span.start) * indexes.size + (indexes.get(name) ?? NaN)];
  }

  solve(span: Span, onStep?: () => void): Failure | undefined {
    const { state, stack } = this;
    const { maxIterations, newtonDamping, tolerance } = state.options;
    if (!stack.begin(span)) return stack.undefinedValue(true);
    stack.gapSize();
    if (stack.worst <= state.precision && stack.holds()) return undefined;
    const enough =
      stack.size > large.size ? Math.min(large.precisions * state.precision, large.share * stack.worst) : 0;
    const precision = Math.max(state.precision, Math.min(enough, tolerance));

    const sizes: number[] = [];
    /** As a share of the variables, what is left to move: about the last move times the rate of convergence. */
    let left = 0;
    const unless = (isNear: boolean, reason: Reason) =>
      isNear && stack.holds() ? undefined : stack.unconverged(reason);
    for (let steps = 0, freshSteps = 0, shortSteps = 0, rate = 0.03; freshSteps < maxIterations; steps++) {
      onStep?.();
      state.iterations++;
      if (stack.anchor()) this.iterative?.reset();
      // There is no use in solving the linear system more closely than it describes the model, or than is asked.
      const found = this.findStep(
        Math.min(0.01, Math.max(rate * rate, (0.1 * precision) / stack.worst, 1e-12)),
        steps > 0 && left < (stack.periods > 1 ? 1e-6 : 1e-4),
      );
      const before = stack.gapSize();
      if (!found)
        return unless(
          left <= tolerance && stack.worst <= 1e-13,
          left > stepShares.large && steps > 2 ? 'runaway' : 'singular',
        );
      if (found === 'fresh') freshSteps++;
      const share = stack.stepShare();
      const isTiny = stack.worst <= noise.gap;
      if (isTiny && share > stepShares.large && steps > 2) return stack.unconverged('runaway');

      const mayBeNoise = isTiny && share <= tolerance;
      const first = steps === 0 && !mayBeNoise ? newtonDamping : 1;
      let length = first;
      let after = stack.move(length);
      if (mayBeNoise && after > before * (steps === 0 ? noise.firstRate : noise.rate)) {
        // A first guess that is a solution stays exactly as it is.
        if (steps === 0 || after > 2 * before) after = stack.move(0);
        if (stack.holds()) return undefined;
      }
      while (after > (1 - 1e-3 * length) * before && found === 'fresh' && length / 2 >= shortestStep * first) {
        after = stack.move((length /= 2));
      }
      if (after > (1 - 1e-3 * length) * before) {
        const outside = after === Infinity ? stack.undefinedValue(false) : undefined;
        stack.move(0);
        this.current = undefined;
        if (found === 'old') continue;
        const failure = unless(share <= stepShares.small, 'stalled');
        return failure && (outside ?? failure);
      }

      state.observe?.();
      rate = after / before;
      left = share * length * Math.min(1, 3 * rate);
      if (stack.worst <= precision && left <= tolerance && stack.holds()) {
        return share > stepShares.large && steps > 2 ? this.unlessRunAway(length) : undefined;
      }
      if (rate > (stack.worst > noise.gap ? slowRate : 0.5)) this.current = undefined;
      sizes.push(before);
      const creeps = this.isCostly() && after > creep.share * (sizes.at(-creep.steps) ?? Infinity);
      if (length < 0.1 && (++shortSteps > mostShortSteps || creeps)) return unless(left <= tolerance, 'stalled');
    }
    return unless(left <= tolerance, 'iterations');
  }

  /** A gap that is zero only by rounding stays zero a step further on. */
  private unlessRunAway(length: number): Failure | undefined {
    const isFlat = this.stack.move(2 * length) <= this.state.precision;
    this.stack.move(length);
    return isFlat ? this.stack.unconverged('runaway') : undefined;
  }

  /** Cheap steps are given longer, since a plateau sometimes ends. */
  private isCostly(): boolean {
    return !this.eliminates && !!this.iterative?.isCostly;
  }

  /** Writes the stack's step, and says on which Jacobian it was found. Gives nothing if that is singular. */
  private findStep(reduction: number, sameJacobian = false): 'old' | 'fresh' | undefined {
    const { stack } = this;
    const { start, end } = stack.span;
    const old = this.current && this.current.factors.span.start <= start && this.current.factors.span.end === end;
    if (!old) {
      stack.weighImplicit();
      this.eliminates &&= (this.own ??= new Substitution(stack)).factors.factorise(this.earlier) > smallPivot;
      this.earlier = undefined;
      this.current = this.eliminates ? this.own : undefined;
    }
    if (this.current) {
      this.state.heap.copy(stack.step, this.current.solve(stack.gap, start));
      return old ? 'old' : 'fresh';
    }
    this.iterative ??= new IterativeSteps(stack);
    return this.iterative.find(reduction, sameJacobian && !stack.system.hasImplicit) ? 'fresh' : undefined;
  }
}
