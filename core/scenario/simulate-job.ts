import { stage, type Progress } from '../common/progress';
import { Refusal } from '../common/refusal';
import { listInWords } from '../common/words';
import { withColumns, type Frame } from '../data/frame';
import type { Span } from '../data/period';
import { applyEstimateEdit, estimateMissing, unestimatedVariables } from '../estimation/equation/in-model';
import type { ModelDocument } from '../model/document';
import { applyEdit, fitAddFactors, type Edit, type Edited } from '../model/edit';
import { windowOf, zeroWarnings } from '../model/frames';
import { lagsReadAsCalls } from '../model/source/doubts';
import { sourceText } from '../model/source/recover';
import type { ComparedScenario } from './comparison';
import type { SimulationJob } from './job';
import { setupOf, type Setup, type Solution } from './setup';
import { solveBaseline, solveScenario, unsolvedData, type SolvedScenario } from './solve-scenario';
import { withIncludedByName } from './steps/include';
import { comparedWith } from './steps/flatten';
import { storedSolution } from './stored-steps';

/** A job's model after its edits, with all its frames. */
export interface Simulation {
  job: SimulationJob;
  setup: Setup;
  /** The baseline first. */
  solved: SolvedScenario[];
  /** A frame by its name, with every variable of the model, ready to be solved again. */
  solution(name: string): Solution;
  /** What a scenario starts from. */
  parentOf(scenario: SimulationJob['scenarios'][number]): Solution;
  /** A frame as it is reported: a kept solution may hold only some variables. */
  frame(name: string): Frame;
  stored(name: string): ComparedScenario['stored'];
  warnings: string[];
}

/** An equation that comes without values is estimated before its add factor is fitted. */
function applyAndEstimate(document: ModelDocument, edit: Edit, window: Span): Edited {
  const edited = applyEdit(document, edit, window);
  const missing = unestimatedVariables(edited.document);
  if (missing.length === 0) return edited;
  const estimated = estimateMissing(edited.document);
  if (!('update' in edit && edit.addFactors)) return estimated;
  const fitted = fitAddFactors(estimated.document, missing, window);
  return { ...fitted, warnings: [...estimated.warnings, ...fitted.warnings] };
}

export function editedModel(job: SimulationJob, original: ModelDocument): Edited {
  const opened = estimateMissing(original);
  if (job.edits.length === 0) return opened;
  // A default window depends on the lags of the edited model.
  const final = original.window
    ? original
    : job.edits.reduce(
        (model, edit) => ('estimate' in edit ? model : applyEdit(model, edit).document),
        opened.document,
      );
  const window = windowOf(final, job);
  return job.edits.reduce((earlier, edit) => {
    const { document, warnings } =
      'estimate' in edit
        ? applyEstimateEdit(earlier.document, edit, window)
        : applyAndEstimate(earlier.document, edit, window);
    return { document, warnings: [...earlier.warnings, ...warnings] };
  }, opened);
}

function checkNames({ scenarios }: SimulationJob): void {
  const seen = new Set(['baseline', 'data']);
  scenarios.forEach(({ name }, i) => {
    if (seen.has(name))
      throw new Refusal(`The scenario name "${name}" is already used. Give each its own.`, {
        field: `scenarios.${i}.name`,
      });
    seen.add(name);
  });
}

/** Applies the edits, and solves the baseline and then each scenario. */
export function simulateJob(written: SimulationJob, original: ModelDocument, progress: Progress): Simulation {
  checkNames(written);
  const job = { ...written, scenarios: withIncludedByName(written.scenarios) };
  const { document, warnings } = editedModel(job, original);
  const setup = setupOf(document, job);
  warnings.push(...zeroWarnings(document));
  warnings.push(...lagsReadAsCalls(() => sourceText(document), setup.document.data.columns.keys()));
  const part = (i: number): Progress =>
    stage(progress, i / (job.scenarios.length + 1), (i + 1) / (job.scenarios.length + 1));
  const solved = [solveBaseline(setup, 'baseline', part(0))];

  const own = (name: string) => (name === 'data' ? unsolvedData(setup) : solved.find((other) => other.name === name));
  function frame(name: string): Frame {
    const found = own(name)?.frame ?? original.keptSolutions.get(name);
    if (found) return found;
    const known = ['data', ...solved.map((other) => other.name), ...original.keptSolutions.keys()];
    const later = job.scenarios.some((other) => other.name === name)
      ? ' yet: a parent must come before its children'
      : '';
    throw new Refusal(
      `There is no scenario "${name}"${later}. There are ${listInWords(
        known.map((other) => `"${other}"`),
        12,
      )}.`,
    );
  }
  const solution = (name: string): Solution =>
    own(name) ?? { name, frame: withColumns(solved[0].frame, frame(name).columns), solved: false };
  const stored = (name: string) => storedSolution(original, name, setup, solved[0]);

  const parentOf: Simulation['parentOf'] = ({ parent, steps }) => ({
    ...solution(parent),
    named: new Map(comparedWith(steps).map((name) => [name, frame(name)])),
  });

  job.scenarios.forEach((scenario, i) => {
    const result = solveScenario(setup, parentOf(scenario), scenario, part(i + 1));
    warnings.push(
      ...result.warnings.map(({ step, message }) => `Scenario "${scenario.name}", step ${step}: ${message}`),
    );
    solved.push(result);
  });
  return { job, setup, solved, solution, parentOf, frame, stored, warnings };
}
