import type { Frame } from '../../../data/frame';
import type { Span } from '../../../data/period';
import type { System } from './system';

/** Larger factors are made anew, rather than held twice. */
const mostBytes = 64e6;

const bytesOf = ({ buffer, byteOffset, byteLength }: Float64Array) => new Uint8Array(buffer, byteOffset, byteLength);

const isSame = (a: Float64Array, b: Float64Array): boolean => Buffer.compare(bytesOf(a), bytesOf(b)) === 0;

interface Eliminated {
  inputs: Float64Array[];
  outputs: Float64Array[];
  pivot: number;
}

/**
 * The first factors of one solve, for the next. A period's factors follow from its own slopes and the later periods',
 * so those after the last period whose slopes have changed are taken over. They are the very ones that would be made,
 * so a solution still does not depend on the solves before it.
 */
export class KeptFactors {
  private readonly periods = new Map<number, Eliminated>();
  private madeFor?: Span & { system: System };
  /** Earlier periods were eliminated after other factors than those that are kept now. */
  private validFrom = Infinity;

  /** Gives nothing if factors of so many bytes are not kept. */
  for(system: System, { start, end }: Span, bytes: number): this | undefined {
    const { madeFor } = this;
    if (madeFor?.system !== system || madeFor.start !== start || madeFor.end !== end) {
      this.periods.clear();
      [this.madeFor, this.validFrom] = [{ system, start, end }, Infinity];
    }
    return bytes <= mostBytes ? this : undefined;
  }

  /** Fills period t's outputs, by `eliminate` unless they are kept. Gives its smallest pivot. */
  period(t: number, inputs: Float64Array[], outputs: Float64Array[], eliminate: () => number): number {
    const kept = this.periods.get(t);
    if (kept && t >= this.validFrom && inputs.every((input, i) => isSame(input, kept.inputs[i]))) {
      outputs.forEach((output, i) => output.set(kept.outputs[i]));
      return kept.pivot;
    }
    const pivot = eliminate();
    this.periods.set(t, { inputs: copies(inputs, kept?.inputs), outputs: copies(outputs, kept?.outputs), pivot });
    this.validFrom = t;
    return pivot;
  }
}

/** Into the arrays of the last time, if there are any. */
const copies = (arrays: Float64Array[], earlier: Float64Array[] = []): Float64Array[] =>
  arrays.map((array, i) => {
    const copy = earlier[i] ?? new Float64Array(array.length);
    copy.set(array);
    return copy;
  });

let byParent = new WeakMap<Frame, { scenario?: string; factors: KeptFactors }>();

/** Keeping them costs about one solve, so it starts only when a scenario is solved again, as under a slider. */
export function keptFactorsOf(parent: Frame, scenario?: string): KeptFactors | undefined {
  const last = byParent.get(parent);
  if (last && last.scenario === scenario) return last.factors;
  byParent = new WeakMap([[parent, { scenario, factors: new KeptFactors() }]]);
  return undefined;
}
