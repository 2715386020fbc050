import type { Frame } from '../data/frame';
import type { Span } from '../data/period';
import type { ModelDocument } from '../model/document';
import { completeFrame, windowOf } from '../model/frames';
import { compileModel } from '../model/model';
import { substitute } from '../model/select';
import type { SolverOptions, SolverSettings } from '../model/solve/options';
import { solverOptions } from '../model/solve/solve';
import { checkAllRead } from '../model/translation';
import type { Observation } from './observation';
import type { Plan } from './plan';

/** What all the scenarios of a model share, as plain data that can cross threads. */
export interface Setup {
  /** Its data have a column for every variable. */
  document: ModelDocument;
  window: Span;
  options: SolverOptions;
}

export interface Solution {
  name: string;
  frame: Frame;
  /** Whether the frame is known to solve the setup, so that periods before a change need no new solve. */
  solved: boolean;
  /** Its ancestors' outturns and its own, the oldest first. */
  observed?: readonly Observation[];
  /** How it was made, where it or an ancestor has news after the first period. The steps may come from a file. */
  dated?: { scenario: { name: string; steps: readonly unknown[]; forecast?: boolean }; parent: Solution };
  /** The best policies that its steps found. */
  plans?: (Plan & { step: number })[];
  /** As a parent: the solutions that its child's steps measure against, by name. */
  named?: ReadonlyMap<string, Frame>;
}

/** All that a child needs of a solution, which is what crosses threads and is stored. */
export function asParent({ name, frame, solved, observed, dated, named }: Solution): Solution {
  return { name, frame, solved, observed, dated, named };
}

/** What is worked out about a document, such as its facts, is kept by its identity. */
const completed = new WeakMap<ModelDocument, ModelDocument>();

export function setupOf(
  document: ModelDocument,
  asked: { start?: string; end?: string; solver?: SolverSettings } = {},
): Setup {
  checkAllRead(document);
  const complete = completed.get(document) ?? {
    ...document,
    data: completeFrame(compileModel(document.equations), document.data),
    keptSolutions: new Map(),
  };
  completed.set(document, complete);
  return {
    document: complete,
    window: windowOf(document, asked),
    options: solverOptions(document, asked.solver),
  };
}

export const modelOf = (setup: Setup) => compileModel(setup.document.equations);

/** The variable that a job or a step means, whatever its letter case and substitutions. */
export const variableNamed = ({ document }: Setup, written: string): string =>
  substitute(document, written).trim().toUpperCase();
