import { evaluate } from '../../expression/evaluate';
import { activePart, implicitResidual } from '../equation';
import type { Failure } from './failure';
import { FeedbackNewton } from './feedback-newton';
import { GaussSeidel } from './gauss-seidel';
import type { Block } from './program';
import { SparseNewton } from './stacked/sparse-newton';
import { fillGuess, leaveEdges, readerAt, type SolverState } from './state';

/** Beyond this many feedback variables a dense Jacobian costs more than it saves. */
const mostFeedback = 400;

const mostLenientSweeps = 20;

interface Method {
  name: string;
  solve(t: number): Failure | undefined;
}

/** Other first guesses, for when a method fails from the frame's: last period's values, and ones for zeros. */
const otherGuesses = [
  (own: number, previous: number): number => (Number.isFinite(previous) ? previous : own),
  (own: number, previous: number): number => own || previous || 1,
];

/** For where none of those lies in a function's range, as with a share, or a logarithm of V − 5. */
const remoteGuesses = [0.5, 0.01, 100, 1e6, -1].map((guess) => (own: number) => own || guess);

/** Solves one block, period after period: it chooses first guesses, and tries other methods before it gives up. */
export class BlockSolver {
  private newton?: FeedbackNewton;
  private sparse?: SparseNewton;
  private sweeps?: GaussSeidel;
  private readonly methods: Method[];
  private readonly guess: Float64Array;
  /** The frame's feedback variables in the period at `lastPeriod`, before it was solved. */
  private readonly unsolved: Float64Array;
  private lastPeriod = NaN;

  constructor(
    private readonly state: SolverState,
    readonly block: Block,
    private readonly onFallback: (t: number, method: string) => void,
  ) {
    this.guess = new Float64Array(block.slots.length);
    this.unsolved = new Float64Array(block.feedback.length);
    const { method, damping } = state.options;
    const sweeps = (name: string, flagged: number, others: number): Method => ({
      name,
      solve: (t) => (this.sweeps ??= new GaussSeidel(state, block)).solve(t, { flagged, others }),
    });
    const dense: Method = {
      name: 'Newton',
      solve: (t) => (this.newton ??= new FeedbackNewton(state, block)).solve(t),
    };
    const sparse: Method = {
      name: 'sparse Newton',
      solve: (t) => (this.sparse ??= new SparseNewton(state, block.system(), 1)).solve({ start: t, end: t }),
    };
    const [first, ...rest] = block.feedback.length <= mostFeedback ? [dense, sparse] : [sparse];
    const plain = sweeps('Gauss-Seidel', damping, 1);
    if (method === 'newton' || block.hasImplicit) this.methods = [first, ...rest];
    else if (method === 'gaussSeidel') this.methods = [plain];
    else this.methods = [first, plain, ...rest, sweeps('damped Gauss-Seidel', Math.min(damping, 0.3), 0.3)];
  }

  reset(): void {
    this.newton?.reset();
    this.sparse?.reset();
    this.lastPeriod = NaN;
  }

  solve(t: number): Failure | undefined {
    this.chooseGuess(t);
    const failure = this.methods[0].solve(t);
    return failure && this.tryOthers(t, failure);
  }

  /** Runs the first method again on a period that failed, for an observer. */
  replay(t: number): void {
    this.restart(t);
    this.state.observe?.();
    this.methods[0].solve(t);
  }

  private chooseGuess(t: number): void {
    const { values, width, options } = this.state;
    const { slots, feedback } = this.block;
    const row = t * width;
    for (let i = 0; i < slots.length; i++) fillGuess(this.state, row + slots[i]);
    leaveEdges(this.state, t, this.block);
    for (let i = 0; i < slots.length; i++) this.guess[i] = values[row + slots[i]];
    if (options.startFromPrevious || options.method === 'gaussSeidel') return;
    // A scenario differs from its parent by about as much as it did last period.
    for (let i = 0; i < feedback.length; i++) {
      const at = row + feedback[i];
      const own = values[at];
      if (this.lastPeriod === t - 1) {
        const ratio = values[at - width] / this.unsolved[i];
        if (own === this.unsolved[i]) values[at] = values[at - width];
        else if (ratio > 0.5 && ratio < 2) values[at] = own * ratio;
      }
      this.unsolved[i] = own;
    }
    this.lastPeriod = t;
  }

  /** Puts the frame's guess back, changed by `other`. Gives whether that changed anything. */
  private restart(t: number, other?: (own: number, previous: number) => number): boolean {
    const { values, width } = this.state;
    this.newton?.reset();
    this.sparse?.reset();
    let changed = false;
    this.block.slots.forEach((slot, i) => {
      const at = t * width + slot;
      values[at] = other ? other(this.guess[i], values[at - width]) : this.guess[i];
      changed ||= values[at] !== this.guess[i];
    });
    return changed;
  }

  private tryOthers(t: number, first: Failure): Failure | undefined {
    const badGuess = (failure: Failure): boolean => failure.type === 'undefined' && failure.atFirstGuess;
    if (first.type === 'missing') return first;
    let reported: Failure = first;
    for (const other of [undefined, ...otherGuesses, ...remoteGuesses]) {
      if (other === remoteGuesses[0] && !badGuess(reported) && !this.block.hasImplicit) break;
      for (const method of this.methods) {
        if (!this.restart(t, other) && other) break;
        const failure = method.solve(t);
        if (!failure) this.onFallback(t, other ? `${method.name} from another first guess` : method.name);
        if (!failure || failure.type === 'missing') return failure;
        if (badGuess(reported) && !badGuess(failure)) reported = failure;
      }
    }
    return badGuess(reported) ? this.fromWithinDomain(t, reported) : reported;
  }

  /** Where no guess can even be evaluated, the equations that can be are swept until the others can too. */
  private fromWithinDomain(t: number, first: Failure): Failure | undefined {
    const { values, width } = this.state;
    const { equations, slots } = this.block;
    const read = readerAt(this.state, t);
    const sweep = (): boolean => {
      let whole = true;
      equations.forEach((equation, i) => {
        const value = evaluate(activePart(equation, read), read);
        if (!Number.isFinite(value)) whole = false;
        else if (!implicitResidual(equation)) values[t * width + slots[i]] = value;
      });
      return whole;
    };
    for (const method of this.methods) {
      this.restart(t, otherGuesses.at(-1));
      for (let sweeps = 1; !sweep(); sweeps++) if (sweeps === mostLenientSweeps) return first;
      if (method.solve(t)) continue;
      this.onFallback(t, `${method.name} from another first guess`);
      return undefined;
    }
    return first;
  }
}
