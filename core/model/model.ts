import { RecentlyUsed } from '../common/recently-used';
import { Refusal } from '../common/refusal';
import { expandTimeSeries, newExpansion } from '../expression/time-series';
import type { VariableNode } from '../expression/tree';
import { termsOf } from '../expression/walk';
import { hasCompanion } from './companions';
import { isAddFactorEquation, type Equation } from './equation';
import { readStatement } from './source/read-statement';
import { normalStatements } from './source/statements';
import { findStructure, type Structure } from './structure';

export interface ModelEquation extends Equation {
  /** Each variable of the right side at each of its lags, once. */
  terms: readonly VariableNode[];
}

/** What follows from a model's equations alone. It is never changed, and is shared by all who solve the model. */
export interface Model {
  /** By variable, in the order of the file. */
  equations: ReadonlyMap<string, ModelEquation>;
  /** By the add factor's name. They are no part of the model. */
  addFactorEquations: ReadonlyMap<string, Equation>;
  endogenous: readonly string[];
  exogenous: readonly string[];
  /** The endogenous variables, then the exogenous. */
  variables: readonly string[];
  /** Each variable's index in `variables`. */
  slots: ReadonlyMap<string, number>;
  /** For each variable, the equations that read it, at any lag. */
  readers: ReadonlyMap<string, readonly string[]>;
  fixable: ReadonlySet<string>;
  maxLag: number;
  maxLead: number;
  /** Whether an endogenous variable has a lead. */
  forwardLooking: boolean;
  structure: Structure<string>;
}

/** The statements of normal form, add-factor equations included. */
function parseNormalForm(text: string): Equation[] {
  const seen = new Set<string>();
  const expansion = newExpansion();
  return normalStatements(text).map((statement) =>
    readStatement(text, statement, ({ left, right, flags, label, body }) => {
      if (left.type !== 'variable' || left.offset !== 0) throw new Refusal('The left side must be one variable.');
      const key = `${left.name} ${isAddFactorEquation({ flags })}`;
      if (seen.has(key)) throw new Refusal(`There are two equations for ${left.name}. Keep one.`);
      seen.add(key);
      const looksBack = /@|\b(D|DIFF|DLOG|PCT_GROWTH|PCY?|MOVAVG?)\s*\(/i.test(body);
      return { variable: left.name, right: looksBack ? expandTimeSeries(right, expansion) : right, flags, label };
    }),
  );
}

/** For each of the equations, which of them it reads in the same period. */
export function unlaggedInputs(equations: readonly ModelEquation[]): number[][] {
  const indexes = new Map(equations.map(({ variable }, index) => [variable, index]));
  return equations.map(({ terms }) => {
    const inputs: number[] = [];
    for (const { name, offset } of terms) {
      const index = offset === 0 ? indexes.get(name) : undefined;
      if (index !== undefined) inputs.push(index);
    }
    return inputs;
  });
}

function analyse(statements: readonly Equation[]): Model {
  const list = statements
    .filter((equation) => !isAddFactorEquation(equation))
    .map((equation) => ({ ...equation, terms: termsOf(equation.right) }));
  const equations = new Map(list.map((equation) => [equation.variable, equation]));
  const endogenous = [...equations.keys()];
  const readers = new Map(endogenous.map((name): [string, string[]] => [name, []]));
  let [maxLag, maxLead, forwardLooking] = [0, 0, false];
  for (const { variable, terms } of list) {
    for (const { name, offset } of terms) {
      const known = readers.get(name);
      if (!known) readers.set(name, [variable]);
      else if (known.at(-1) !== variable) known.push(variable);
      maxLag = Math.max(maxLag, -offset);
      maxLead = Math.max(maxLead, offset);
      forwardLooking ||= offset > 0 && equations.has(name);
    }
  }
  const variables = [...readers.keys()];
  const named = (nodes: number[]): string[] => nodes.map((node) => endogenous[node]);
  const { prologue, core, epilogue, blocks } = findStructure(unlaggedInputs(list));
  return {
    equations,
    addFactorEquations: new Map(
      statements.filter(isAddFactorEquation).map((equation) => [equation.variable, equation]),
    ),
    endogenous,
    exogenous: variables.slice(endogenous.length),
    variables,
    slots: new Map(variables.map((name, slot) => [name, slot])),
    readers,
    fixable: new Set(endogenous.filter((name) => hasCompanion({ equations, readers }, name, 'fixSwitch'))),
    maxLag,
    maxLead,
    forwardLooking,
    structure: { prologue: named(prologue), core: named(core), epilogue: named(epilogue), blocks: blocks.map(named) },
  };
}

/** Small texts, such as a scenario's calculations, have a cache of their own so that they push no large model out. */
const caches = [
  { longestText: 10_000, models: new RecentlyUsed<string, Model>(100) },
  { longestText: 500_000, models: new RecentlyUsed<string, Model>(8) },
  { longestText: Infinity, models: new RecentlyUsed<string, Model>(2) },
];

/** The model of a text in normal form. It is cached by that text, and so is the code that solving compiles for it. */
export function compileModel(text: string): Model {
  const { models } = caches.find(({ longestText }) => text.length <= longestText) ?? caches[0];
  return models.get(text) ?? models.set(text, analyse(parseNormalForm(text)));
}

export function equationOf(model: Model, name: string): ModelEquation {
  const equation = model.equations.get(name);
  if (equation) return equation;
  const reason = model.slots.has(name) ? 'is exogenous, so it has no equation' : 'is not a variable of the model';
  throw new Refusal(`${name} ${reason}.`, { variable: name });
}
