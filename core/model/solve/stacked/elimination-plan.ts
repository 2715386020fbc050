import { padded } from '../../../numeric/wasm/vectors';
import type { System, Term } from './system';

/** A list of rows for `sparseRows`: each row's (from, to, first entry, end of entries), and the entries. */
export interface RowTable {
  rows: Int32Array;
  entries: Int32Array;
}

/** Where `Elimination` finds everything in one period. Offsets are in bytes. */
export interface Plan {
  /** The floats in a row of the working matrix: first for the border's equations, then for the leads. */
  borderLanes: number;
  leadLanes: number;
  /** With all their terms, and without their lags. */
  recursiveRows: [RowTable, RowTable];
  borderRows: [RowTable, RowTable];
  /** Of each of next period's lags: its distance from this period's values, and its row in the working matrix. */
  lagOffsets: Int32Array;
  lagRows: Int32Array;
  /** How many of those are this period's own values. */
  nearLags: number;
  /** The working matrix's row of each variable, and of each entry that is no lead. The border comes first. */
  rowOf: Int32Array;
  entryRows: Int32Array;
  /** For each entry that is a lead, which of the leads it is. */
  entryLeads: Int32Array;
  /** For `addRows`: substitutes the recursive variables, from the last to the first. */
  substitutions: Int32Array;
}

const plans = new WeakMap<System, Plan>();

function makePlan(system: System): Plan {
  const { entries, rowStart, slots } = system;
  const { recursive, border, leads, lags } = system.structure();
  const count = slots.length;
  const distance = ({ index, offset }: Term): number => offset * count + index;
  const [borderLanes, leadLanes] = [padded(border.length), padded(leads.length)];
  const rowBytes = 8 * (borderLanes + leadLanes);

  const rowOf = new Int32Array(count);
  [...border, ...recursive].forEach((index, row) => (rowOf[index] = row));
  const [lagIndexes, leadIndexes] = [lags, leads].map((terms) => new Map(terms.map((term, i) => [distance(term), i])));
  const rowOfTerm = (term: Term): number =>
    term.offset === 0 ? rowOf[term.index] : count + (lagIndexes.get(distance(term)) ?? 0);
  const entryRows = Int32Array.from(entries, rowOfTerm);

  /** A recursive equation's slope in its own variable is −1, which the substitution implies. */
  function entriesOf(i: number): number[] {
    const all = Array.from({ length: rowStart[i + 1] - rowStart[i] }, (_, e) => rowStart[i] + e);
    return rowOf[i] < border.length ? all : all.filter((e) => distance(entries[e]) !== i);
  }
  const entriesByRow = Array.from({ length: count }, (_, i) => entriesOf(i));

  function tableOf(equations: number[], withLags: boolean): RowTable {
    const [rows, list]: number[][] = [[], []];
    equations.forEach((i, position) => {
      rows.push(8 * i, 8 * (equations === border ? position : i), 4 * list.length);
      for (const e of entriesByRow[i])
        if (withLags || entries[e].offset >= 0) list.push(8 * e, 8 * distance(entries[e]));
      rows.push(4 * list.length);
    });
    return { rows: Int32Array.from(rows), entries: Int32Array.from(list) };
  }

  const substitutions: number[] = [];
  for (const i of [...recursive].reverse()) {
    for (const e of entriesByRow[i]) substitutions.push(entryRows[e] * rowBytes, rowOf[i] * rowBytes, 8 * e);
  }
  const seenFromNow = lags.map(({ index, offset }) => ({ index, offset: offset + 1 }));
  return {
    borderLanes,
    leadLanes,
    recursiveRows: [tableOf(recursive, true), tableOf(recursive, false)],
    borderRows: [tableOf(border, true), tableOf(border, false)],
    lagOffsets: Int32Array.from(seenFromNow, (term) => 8 * distance(term)),
    lagRows: Int32Array.from(seenFromNow, (term) => rowOfTerm(term) * rowBytes),
    nearLags: seenFromNow.filter(({ offset }) => offset === 0).length,
    rowOf,
    entryRows,
    entryLeads: Int32Array.from(entries, (term) => leadIndexes.get(distance(term)) ?? -1),
    substitutions: Int32Array.from(substitutions),
  };
}

export function planOf(system: System): Plan {
  const plan = plans.get(system) ?? makePlan(system);
  plans.set(system, plan);
  return plan;
}

/** Elimination is dense in the leads, so it pays where few variables have them, as in most central banks' models. */
export function suitsElimination(system: System, periods: number): boolean {
  const { border, leads, lags } = system.structure();
  const [p, k, slopes] = [padded(border.length), padded(leads.length), system.entries.length];
  const multiplications = (lags.length + p) * p * k + p ** 3 + slopes * (p + k);
  const bytes = 8 * periods * (lags.length * k + p * p + slopes);
  return multiplications <= 600 * slopes + 20_000 && bytes <= 200e6;
}
