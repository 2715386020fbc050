import { evaluate } from '../../expression/evaluate';
import { activePart } from '../equation';
import type { Failure } from './failure';
import { FeedbackNewton } from './feedback-newton';
import { gaussSeidel } from './gauss-seidel';
import type { Block } from './program';
import { SparseNewton } from './sparse-newton';
import { readerAt, type State } from './state';

/** Beyond this many feedback variables a dense Jacobian costs more than it saves. */
const mostFeedback = 400;

const mostLenientSweeps = 20;

interface Method {
  name: string;
  solve(place: number): Failure | undefined;
}

/** Other first guesses, for when a method fails from the frame's: last period's values, and ones for zeros. */
const otherGuesses = [
  (own: number, previous: number): number => (Number.isFinite(previous) ? previous : own),
  (own: number, previous: number): number => own || previous || 1,
];

/** Solves one block, period after period: it chooses first guesses, and tries other methods before it gives up. */
export class BlockSolver {
  private newton?: FeedbackNewton;
  private sparse?: SparseNewton;
  private readonly methods: Method[];
  private readonly guess: Float64Array;
  /** The frame's feedback variables in the period at `lastPlace`, before it was solved. */
  private readonly unsolved: Float64Array;
  private lastPlace = NaN;

  constructor(
    private readonly state: State,
    readonly block: Block,
    private readonly onFallback: (place: number, method: string) => void,
  ) {
    this.guess = new Float64Array(block.slots.length);
    this.unsolved = new Float64Array(block.feedback.length);
    const { method, damping } = state.options;
    const sweeps = (name: string, flagged: number, others: number): Method => ({
      name,
      solve: (place) => gaussSeidel(state, block, place, { flagged, others }),
    });
    const dense: Method = {
      name: 'Newton',
      solve: (place) => (this.newton ??= new FeedbackNewton(state, block)).solve(place),
    };
    const sparse: Method = {
      name: 'sparse Newton',
      solve: (place) => (this.sparse ??= new SparseNewton(state, block.system(), 1)).solve(place),
    };
    const [first, ...rest] = block.feedback.length <= mostFeedback ? [dense, sparse] : [sparse];
    const plain = sweeps('Gauss-Seidel', damping, 1);
    if (method === 'gaussSeidel') this.methods = [plain];
    else if (method === 'newton') this.methods = [first, ...rest];
    else this.methods = [first, plain, ...rest, sweeps('damped Gauss-Seidel', Math.min(damping, 0.3), 0.3)];
  }

  forget(): void {
    this.newton?.forget();
    this.sparse?.forget();
    this.lastPlace = NaN;
  }

  solve(place: number): Failure | undefined {
    this.chooseGuess(place);
    const failure = this.methods[0].solve(place);
    return failure && this.tryOthers(place, failure);
  }

  /** Runs the first method again on a period that failed, for an observer. */
  replay(place: number): void {
    this.restart(place);
    this.state.observe?.();
    this.methods[0].solve(place);
  }

  private chooseGuess(place: number): void {
    const { values, width, options } = this.state;
    const { slots, feedback } = this.block;
    const row = place * width;
    for (let i = 0; i < slots.length; i++) {
      const at = row + slots[i];
      if (options.startFromPrevious || !Number.isFinite(values[at])) {
        if (Number.isFinite(values[at - width])) values[at] = values[at - width];
        else if (!Number.isFinite(values[at])) values[at] = 0;
      }
      this.guess[i] = values[at];
    }
    if (options.startFromPrevious || options.method === 'gaussSeidel') return;
    // A scenario differs from its parent by about as much as it did last period.
    for (let i = 0; i < feedback.length; i++) {
      const at = row + feedback[i];
      const own = values[at];
      if (this.lastPlace === place - 1) {
        const ratio = values[at - width] / this.unsolved[i];
        if (own === this.unsolved[i]) values[at] = values[at - width];
        else if (ratio > 0.5 && ratio < 2) values[at] = own * ratio;
      }
      this.unsolved[i] = own;
    }
    this.lastPlace = place;
  }

  /** Puts the frame's guess back, changed by `other`. Gives whether that changed anything. */
  private restart(place: number, other?: (own: number, previous: number) => number): boolean {
    const { values, width } = this.state;
    this.newton?.forget();
    this.sparse?.forget();
    let changed = false;
    this.block.slots.forEach((slot, i) => {
      const at = place * width + slot;
      values[at] = other ? other(this.guess[i], values[at - width]) : this.guess[i];
      changed ||= values[at] !== this.guess[i];
    });
    return changed;
  }

  private tryOthers(place: number, first: Failure): Failure | undefined {
    const badGuess = (failure: Failure): boolean => failure.type === 'undefined' && failure.atFirstGuess;
    if (first.type === 'missing') return first;
    let telling: Failure = first;
    for (const other of [undefined, ...otherGuesses]) {
      for (const method of this.methods) {
        if (!this.restart(place, other) && other) break;
        const failure = method.solve(place);
        if (!failure) this.onFallback(place, other ? `${method.name} from another first guess` : method.name);
        if (!failure || failure.type === 'missing') return failure;
        if (badGuess(telling) && !badGuess(failure)) telling = failure;
      }
    }
    return badGuess(telling) ? this.fromWithinDomain(place, telling) : telling;
  }

  /** Where no guess can even be evaluated, the equations that can be are swept until the others can too. */
  private fromWithinDomain(place: number, first: Failure): Failure | undefined {
    const { values, width } = this.state;
    const { equations, slots } = this.block;
    const read = readerAt(this.state, place);
    const sweep = (): boolean => {
      let whole = true;
      equations.forEach((equation, i) => {
        const value = evaluate(activePart(equation, read), read);
        if (Number.isFinite(value)) values[place * width + slots[i]] = value;
        else whole = false;
      });
      return whole;
    };
    for (const method of this.methods) {
      this.restart(place, otherGuesses.at(-1));
      for (let sweeps = 1; !sweep(); sweeps++) if (sweeps === mostLenientSweeps) return first;
      if (method.solve(place)) continue;
      this.onFallback(place, `${method.name} from another first guess`);
      return undefined;
    }
    return first;
  }
}
