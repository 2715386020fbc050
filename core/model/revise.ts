/** The changes that the model workspace makes to equations, beyond a job's edits. */
import { Refusal, unlessRefused } from '../common/refusal';
import { withColumns, type Frame } from '../data/frame';
import type { Span } from '../data/period';
import { describeCompanions } from './descriptions';
import { frequencyOf, type ModelDocument } from './document';
import { applyEdit, fitAddFactors, type Edited } from './edit';
import { printEquations } from './equation';
import { onTimeline } from './frames';
import { compileModel, equationOf } from './model';
import { solvedForAddFactor } from './residuals';
import { solve, solverOptions } from './solve/solve';
import { equationsOf, normaliseStatements } from './source/normalise';
import { sourceText } from './source/recover';

export interface Baseline {
  frame: Frame;
  window: Span;
}

/** The baseline, with a path for each variable that has just got its first equation. */
function withNewVariables(document: ModelDocument, { frame, window }: Baseline): Frame {
  const known = withColumns(document.data, onTimeline(frame, document.data.timeline).columns);
  const added = [...compileModel(document.equations).equations.values()].filter(
    ({ variable }) => !known.columns.has(variable),
  );
  if (added.length === 0) return known;
  return (
    unlessRefused(
      () => solve(compileModel(printEquations(added)), known, window, solverOptions(document, { converge: '' })).frame,
    ) ?? known
  );
}

/** Sets the add factors of the variables that have one, so that the baseline still solves the model. */
export function keepBaseline(document: ModelDocument, names: string[], baseline: Baseline): Edited {
  const model = compileModel(document.equations);
  const adjustable = names.filter(
    (name) =>
      baseline.frame.columns.has(name) && model.equations.has(name) && solvedForAddFactor(equationOf(model, name)),
  );
  return fitAddFactors(document, adjustable, baseline.window, withNewVariables(document, baseline));
}

/** Replaces or adds equations. With a baseline, each variable that is in it gets an add factor that keeps its path. */
export function reviseEquations(
  document: ModelDocument,
  text: string,
  baseline?: Baseline,
): Edited & { variables: string[] } {
  const [plain, flagged] = [false, true].map((addFactors) =>
    normaliseStatements(text, frequencyOf(document), addFactors),
  );
  if (plain.length === 0) throw new Refusal('Type an equation, such as C = 0.8*Y.');
  const variables = plain.map(({ equation }) => equation.variable);
  const needsFlag = (i: number): boolean =>
    !!baseline?.frame.columns.has(variables[i]) && !solvedForAddFactor(plain[i].equation);
  const update = plain.map((statement, i) => (needsFlag(i) ? flagged[i] : statement).written).join('\n');
  const edited = applyEdit(document, { update });
  return { ...(baseline ? keepBaseline(edited.document, variables, baseline) : edited), variables };
}

/** Replaces the whole text. With a baseline, changed equations that have an add factor keep their paths. */
export function reviseSource(document: ModelDocument, source: string, baseline?: Baseline): Edited {
  const statements = normaliseStatements(source, frequencyOf(document));
  const before = new Set(
    unlessRefused(() => normaliseStatements(sourceText(document), frequencyOf(document)))?.map(
      ({ written }) => written,
    ),
  );
  const changed = statements.filter(({ written }) => !before.has(written)).map(({ equation }) => equation.variable);
  const written = new Map(statements.map(({ equation, written }) => [equation.variable, written]));
  const revised = describeCompanions({
    ...document,
    equations: printEquations(equationsOf(statements)),
    source,
    written,
    eviews: new Map([...document.eviews].filter(([name]) => written.has(name) && !changed.includes(name))),
  });
  return baseline ? keepBaseline(revised, changed, baseline) : { document: revised, warnings: [] };
}

/** Makes variables exogenous. With a baseline they keep their paths in it, which their data may lack. */
export function deleteEquations(document: ModelDocument, pattern: string, baseline?: Baseline): Edited {
  const edited = applyEdit(document, { delete: pattern });
  const left = compileModel(edited.document.equations).equations;
  const paths = baseline ? onTimeline(baseline.frame, document.data.timeline).columns : [];
  const had = compileModel(document.equations).equations;
  const data = withColumns(
    document.data,
    [...paths].filter(([name]) => had.has(name) && !left.has(name)),
  );
  return { ...edited, document: { ...edited.document, data } };
}
