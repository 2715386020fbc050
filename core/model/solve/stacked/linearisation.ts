import { Refusal } from '../../../common/refusal';
import type { Span } from '../../../data/period';
import { gradient } from '../../../expression/derivative';
import { evaluate } from '../../../expression/evaluate';
import { equationOf } from '../../model';
import { gapExpression } from '../compile/kernels';
import { refusalOf } from '../failure';
import { programOf } from '../program';
import { readerAt, type SolverState } from '../state';
import { Stack } from './stack';
import { Substitution } from './substitution';
import type { Terminal } from './terminal';

/** How far an endogenous variable moves from the solution in period t. It is valid until the next question. */
type Deviation = (name: string, t: number) => number;

/** An amount added to an exogenous variable in one period. */
interface Change {
  name: string;
  t: number;
  amount: number;
}

/** An equation that reads an exogenous variable at `offset`, with its slope in it for each period of the window. */
interface Reader {
  index: number;
  offset: number;
  slopes: Float64Array;
}

const negligiblePivot = 1e-13;

/** A model to first order around a solution, with or without leads. Each answer is one substitution on its factors. */
export class Linearisation {
  private readonly linear: Substitution;
  private readonly indexes: ReadonlyMap<string, number>;
  private readonly b: Float64Array;
  /** The solution, which the simulator may since have left. */
  private readonly solution: SolverState;
  private readonly readers = new Map<string, Reader[]>();

  constructor(
    private readonly state: SolverState,
    private readonly window: Span,
    terminal: Terminal,
  ) {
    const system = programOf(state.model).whole();
    const stack = new Stack(state, system, window.end - window.start + 1, terminal);
    if (!stack.begin(window)) throw refusalOf(state, stack.undefinedValue(true));
    this.linear = new Substitution(stack);
    if (this.linear.factors.factorise() <= negligiblePivot) {
      throw new Refusal(
        'The model has no linear form around this solution: its equations do not determine their variables there.',
      );
    }
    this.indexes = new Map(system.equations.map(({ variable }, i) => [variable, i]));
    this.b = stack.gap;
    this.solution = { ...state, values: state.values.slice() };
  }

  /** The response to changes that become known in the period `from`. Earlier periods do not move. */
  respond(changes: readonly Change[], from = this.window.start): Deviation {
    this.clear();
    for (const { name, t, amount } of changes) this.add(this.readersOf(name), t, amount, from, from);
    return this.deviation(this.linear.solve(this.b, from), from, this.window.end);
  }

  /**
   * The response to shocks that are each a surprise in their own period: `shocks[i][k]` is added to `names[k]` in the
   * period `from + i`, and people expect no more. It is known up to the last period that has shocks.
   */
  surprises(names: readonly string[]): (shocks: readonly ArrayLike<number>[], from?: number) => Deviation {
    const readers = names.map((name) => this.readersOf(name));
    // A shock that is read with a lag is news about later periods too.
    const reach = readers.flat().reduce((most, { offset }) => Math.max(most, -offset), 0);
    const { linear, b, window } = this;
    return (shocks, from = window.start) => {
      this.clear();
      const x = linear.begin(from);
      const to = Math.min(window.end, from + shocks.length - 1);
      for (let t = from; t <= to; t++) {
        for (let k = 0; k < readers.length; k++) this.add(readers[k], t, shocks[t - from][k], t, from);
        linear.anticipate(b, from, t, Math.min(window.end, t + reach));
        linear.advance(b, from, t);
      }
      return this.deviation(x, from, to);
    };
  }

  private clear(): void {
    this.state.heap.enter();
    this.state.heap.clear(this.b);
  }

  /** Adds a change in period t to the equations that read it from the period `known` on. b begins at `from`. */
  private add(readers: readonly Reader[], t: number, amount: number, known: number, from: number): void {
    const { start, end } = this.window;
    for (const { index, offset, slopes } of readers) {
      const period = t - offset;
      if (period >= known && period <= end)
        this.b[(period - from) * this.indexes.size + index] += slopes[period - start] * amount;
    }
  }

  private deviation(x: Float64Array, from: number, to: number): Deviation {
    return (name, t) => {
      const index = this.indexes.get(name);
      if (index === undefined || t < from || t > this.window.end) return 0;
      this.state.heap.enter();
      return t > to ? NaN : x[(t - from) * this.indexes.size + index];
    };
  }

  private readersOf(name: string): Reader[] {
    const known = this.readers.get(name);
    if (known) return known;
    const { model } = this.state;
    if (model.equations.has(name)) throw new Error(`${name} is not exogenous.`);
    const { start, end } = this.window;
    const readers = (model.readers.get(name) ?? []).flatMap((variable) => {
      const slopes = gradient(gapExpression(equationOf(model, variable)), (term) => term.name === name);
      return Array.from(slopes.values(), ({ term, slope }) => ({
        index: this.indexes.get(variable) ?? NaN,
        offset: term.offset,
        slopes: new Float64Array(end - start + 1).map((_, i) => {
          const value = evaluate(slope, readerAt(this.solution, start + i));
          return Number.isFinite(value) ? value : 0;
        }),
      }));
    });
    this.readers.set(name, readers);
    return readers;
  }
}
