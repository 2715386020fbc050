import { Refusal } from '../../../common/refusal';
import type { Frame } from '../../../data/frame';
import { periodAt } from '../../../data/period';
import type { TerminalRule } from '../options';
import type { SolverState } from '../state';

interface Ruled {
  name: string;
  rule: TerminalRule;
  longestLead: number;
  parent?: Float64Array;
}

/** The values after the last period T of the variables whose terminal rule is not `data`. */
export class Terminal {
  private readonly bySlot = new Map<number, Ruled>();

  constructor(
    private readonly state: SolverState,
    parent: Frame,
  ) {
    const { model, options } = state;
    for (const [name, rule] of options.terminal ?? []) {
      const slot = model.slots.get(name);
      if (slot === undefined || !model.equations.has(name)) continue;
      const terms = (model.readers.get(name) ?? []).flatMap((reader) => model.equations.get(reader)?.terms ?? []);
      const longestLead = terms.reduce((most, term) => (term.name === name ? Math.max(most, term.offset) : most), 0);
      this.bySlot.set(slot, { name, rule, longestLead, parent: parent.columns.get(name) });
    }
  }

  write(end: number): void {
    const { values, width } = this.state;
    for (const [slot, { rule, longestLead, parent }] of this.bySlot) {
      const at = end * width + slot;
      const ratio = rule === 'growth' ? this.ratio(at) : 1;
      for (let j = 1; j <= longestLead; j++) {
        const shift = rule === 'gap' && parent ? parent[end + j] - parent[end] : 0;
        values[at + j * width] = values[at] * ratio ** j + shift;
      }
    }
  }

  /** The slopes of V(T + j) in V(T) and in V(T − 1). */
  slopes(slot: number, end: number, j: number): [number, number] {
    const rule = this.bySlot.get(slot)?.rule;
    const at = end * this.state.width + slot;
    if (rule !== 'growth' || this.state.values[at - this.state.width] === 0) return [rule ? 1 : 0, 0];
    const ratio = this.ratio(at);
    return [(j + 1) * ratio ** j, -j * ratio ** (j + 1)];
  }

  /** Refuses a solution that grows from zero, which `ratio` lets pass in a first guess. */
  check(end: number): void {
    const { values, width, timeline } = this.state;
    for (const [slot, { name, rule }] of this.bySlot) {
      if (rule !== 'growth' || values[(end - 1) * width + slot] || values[end * width + slot] === 0) continue;
      const period = periodAt(timeline, end - 1);
      throw new Refusal(
        `The terminal rule "growth" cannot be used for ${name}, which is zero or missing in ${period}. Choose another rule.`,
        { variable: name, period },
      );
    }
  }

  private ratio(at: number): number {
    const { values, width } = this.state;
    return values[at - width] ? values[at] / values[at - width] : 1;
  }
}
