import { once } from '../../../common/once';
import { gradient } from '../../../expression/derivative';
import { unlaggedInputs, type Model, type ModelEquation } from '../../model';
import { feedbackNodes, peel } from '../../structure';
import { compileSystem, gapExpression } from '../compile/kernels';
import { unknownsOf, type Unknowns } from '../unknowns';

/** An unknown, by the index of its equation, at a distance in time. */
export interface Term {
  index: number;
  offset: number;
}

/** How a period of the system hangs together with the others. */
export interface TimeStructure {
  /** In causal order, given the border. */
  recursive: number[];
  /** The equations that read a lead, and enough others to break every loop within a period. */
  border: number[];
  /** What a period reads of later ones: each variable with a lead at each offset up to its longest. */
  leads: Term[];
  /** What a period reads of earlier ones, the nearest first. */
  lags: Term[];
}

/** Equations as one sparse system, whose gaps are brought to zero. */
export interface System extends Unknowns {
  module: ReturnType<typeof compileSystem>;
  /** What each slope is a slope in. Those of equation i are from `rowStart[i]` up to `rowStart[i + 1]`. */
  entries: Term[];
  rowStart: number[];
  structure: () => TimeStructure;
}

function structureOf(equations: readonly ModelEquation[], rows: Term[][]): TimeStructure {
  const looksAhead = (i: number): boolean => rows[i].some(({ offset }) => offset > 0);
  const inputs = unlaggedInputs(equations).map((sources, i) => (looksAhead(i) ? [...sources, i] : sources));
  const border = feedbackNodes(inputs);
  const [longestLead, longestLag] = [0, 0].map(() => new Int32Array(equations.length));
  for (const { index, offset } of rows.flat()) {
    longestLead[index] = Math.max(longestLead[index], offset);
    // A terminal rule reads the last two periods.
    longestLag[index] = Math.max(longestLag[index], offset > 0 ? 2 : -offset);
  }
  const upTo = (longest: Int32Array, sign: number): Term[] =>
    [...longest].flatMap((length, index) => Array.from({ length }, (_, i) => ({ index, offset: sign * (i + 1) })));
  return {
    recursive: peel(inputs, new Set(border)),
    border,
    leads: upTo(longestLead, 1),
    lags: upTo(longestLag, -1).sort((a, b) => b.offset - a.offset),
  };
}

export function systemOf(model: Model, equations: readonly ModelEquation[]): System {
  const indexes = new Map(equations.map(({ variable }, index) => [variable, index]));
  const gradients = equations.map((equation) => [
    ...gradient(gapExpression(equation), ({ name }) => indexes.has(name)).values(),
  ]);
  const rows = gradients.map((row) =>
    row.map(({ term }) => ({ index: indexes.get(term.name) ?? -1, offset: term.offset })),
  );
  const rowStart = [0];
  for (const row of rows) rowStart.push(rowStart[rowStart.length - 1] + row.length);
  const slopes = gradients.map((row) => row.map(({ slope }) => slope));
  return {
    ...unknownsOf(model, equations),
    module: compileSystem(model, equations, slopes),
    entries: rows.flat(),
    rowStart,
    structure: once(() => structureOf(equations, rows)),
  };
}
