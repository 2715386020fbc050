import { z } from 'zod';
import { Refusal } from '../common/refusal';
import { listInWords } from '../common/words';
import { withColumns } from '../data/frame';
import { periodAt, type Span } from '../data/period';
import { number } from '../expression/tree';
import { mapVariables } from '../expression/walk';
import { addFactorName, addFactorNameIn, addFactorOf, fittedName } from './companions';
import { describeCompanions } from './descriptions';
import { frequencyOf, type ModelDocument } from './document';
import { implicitResidual, isAddFactorEquation, printEquations, unfixedPart, type Equation } from './equation';
import { withDefaults } from './frames';
import { compileModel, type Model } from './model';
import { addFactorsThatFit, solvedForAddFactor } from './residuals';
import { selectVariables } from './select';
import { checkAdded, equationsOf, normaliseStatements, type Normalised } from './source/normalise';
import { spliceSource } from './source/splice';

export const editSchema = z.union([
  z.strictObject({ update: z.string().min(1), addFactors: z.boolean().default(false) }),
  z.strictObject({ delete: z.string().min(1) }),
]);

export type Edit = z.input<typeof editSchema>;

export interface Edited {
  document: ModelDocument;
  warnings: string[];
}

const without = <Value>(map: ReadonlyMap<string, Value>, names: readonly string[]): Map<string, Value> => {
  const rest = new Map(map);
  for (const name of names) rest.delete(name);
  return rest;
};

/** Sets the variables' add factors over the window so that their equations hold on the frame, where it has them. */
export function fitAddFactors(
  document: ModelDocument,
  names: readonly string[],
  window: Span,
  on = document.data,
): Edited {
  const model = compileModel(document.equations);
  const { frame } = withDefaults(model, on);
  const changed: [string, Float64Array][] = [];
  const warnings: string[] = [];
  for (const name of names) {
    const series = addFactorOf(model, name) ?? addFactorName(name);
    const observed = on.columns.get(name);
    const values = (document.data.columns.get(series) ?? frame.columns.get(series))?.slice();
    if (!observed || !values) continue;
    const failed: string[] = [];
    addFactorsThatFit(model, frame, name, window).forEach((value, i) => {
      if (Number.isFinite(value)) values[window.start + i] = value;
      else if (!Number.isNaN(observed[window.start + i])) failed.push(periodAt(frame.timeline, window.start + i));
    });
    changed.push([series, values]);
    if (failed.length > 0) {
      warnings.push(
        `The equation of ${name} cannot be evaluated on the data in ${listInWords(failed, 4)}, so its add factor there is unchanged.`,
      );
    }
  }
  return { document: { ...document, data: withColumns(document.data, changed) }, warnings };
}

/** A replaced equation keeps the companions that it had, made anew from its new right side. */
function withCompanions(statement: Normalised, old: Model, addFactors: boolean): Normalised {
  const { equation } = statement;
  const name = equation.variable;
  let { fitted, addFactor } = statement;
  if (!fitted && old.equations.has(fittedName(name))) {
    if (implicitResidual(equation)) {
      throw new Refusal(`An implicit equation has no fitted value. Delete the equation of ${fittedName(name)} first.`);
    }
    const right = mapVariables(unfixedPart(equation) ?? equation.right, (term) =>
      term.name === addFactorNameIn(equation) ? number(0) : term,
    );
    fitted = { variable: fittedName(name), right, flags: ['FIT'] };
  }
  if (!addFactor && (addFactors || old.addFactorEquations.has(addFactorNameIn(equation)))) {
    const right = solvedForAddFactor(equation);
    addFactor = right && { variable: addFactorNameIn(equation), right, flags: ['CALC_ADD_FACTOR'] };
  }
  return { ...statement, fitted, addFactor };
}

const addFactorsOf = (model: Model, names: string[]): string[] =>
  names.map((name) => addFactorOf(model, name) ?? addFactorName(name));

function withEquations(
  document: ModelDocument,
  equations: Equation[],
  changes: Map<string, string | undefined>,
  known?: readonly Normalised[],
): ModelDocument {
  const written = without(document.written, [...changes.keys()]);
  for (const [name, text] of changes) if (text) written.set(name, text);
  const text = printEquations(equations);
  return describeCompanions({
    ...document,
    equations: text,
    source:
      document.source === undefined
        ? undefined
        : spliceSource(document.source, changes, text, frequencyOf(document), known),
    written,
    eviews: without(document.eviews, [...changes.keys()]),
  });
}

function update(document: ModelDocument, text: string, addFactors: boolean, window?: Span): Edited {
  const old = compileModel(document.equations);
  const read = normaliseStatements(text, frequencyOf(document), addFactors);
  const statements = read.map((statement) => withCompanions(statement, old, addFactors));
  if (statements.length === 0) throw new Refusal('The edit has no equation.');
  const names = statements.map(({ equation }) => equation.variable);
  checkAdded(text, statements, (name) => old.equations.has(name));
  const equations = new Map<string, Equation>(old.equations);
  const addFactorEquations = without(old.addFactorEquations, addFactorsOf(old, names));
  for (const equation of equationsOf(statements)) {
    (isAddFactorEquation(equation) ? addFactorEquations : equations).set(equation.variable, equation);
  }
  const changes = new Map(statements.map(({ equation, written }) => [equation.variable, written]));
  const all = [...equations.values(), ...addFactorEquations.values()];
  const edited = withEquations(document, all, changes, addFactors ? [] : read);
  return addFactors && window ? fitAddFactors(edited, names, window) : { document: edited, warnings: [] };
}

function remove(document: ModelDocument, pattern: string): Edited {
  const old = compileModel(document.equations);
  const names = selectVariables(document, pattern).filter((name) => old.equations.has(name));
  if (names.length === 0) throw new Refusal(`No variable that matches "${pattern}" has an equation to delete.`);
  const equations = [
    ...without(old.equations, names).values(),
    ...without(old.addFactorEquations, addFactorsOf(old, names)).values(),
  ];
  return {
    document: withEquations(document, equations, new Map(names.map((name) => [name, undefined]))),
    warnings: [],
  };
}

/** Replaces, adds or deletes equations. Add factors are fitted over `window`, which a model without data lacks. */
export function applyEdit(document: ModelDocument, edit: Edit, window?: Span): Edited {
  return 'delete' in edit
    ? remove(document, edit.delete)
    : update(document, edit.update, edit.addFactors ?? false, window);
}
