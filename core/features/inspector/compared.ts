import type { z } from 'zod';
import { Refusal } from '../../common/refusal';
import type { Span } from '../../data/period';
import type { ModelDocument } from '../../model/document';
import { onTimeline } from '../../model/frames';
import type { Compared, Shown } from '../../model/views/card';
import { windowOrAll } from '../../model/views/overview';
import { setupOf } from '../../scenario/setup';
import { solveBaseline } from '../../scenario/solve-scenario';
import type { ChoreContext } from '../../engine/feature';
import type { OpenProject } from '../../engine/open-project';
import { ask } from '../models/item-type';
import { modelChore, modelHandler, type Given, type OnModel } from '../models/model-chore';
import { baselineOf } from '../scenarios/create';
import { resolveScenario } from '../scenarios/resolve';
import { baseFor, keptSourceOf, sourceOf, type ScenarioSource } from '../scenarios/source';
import { scenarioReference, type ScenarioReference } from '../../scenario/reference';

/** By default the model's baseline, and what the scenario was built on. */
const comparedFields = { scenario: scenarioReference.optional(), against: scenarioReference.optional() };

interface Sources {
  scenario?: ScenarioSource;
  against?: ScenarioSource;
}

function sourcesOf(project: OpenProject, asked: Given<typeof comparedFields>): Sources {
  const baseline = baselineOf(project, asked.id);
  const usual = baseline && { id: baseline.id, builtOn: true };
  const references: (ScenarioReference | undefined)[] = [asked.scenario ?? usual, asked.against ?? usual];
  const [scenario, named] = references.map(
    (one) => one && (one.revision === undefined ? sourceOf(project, one.id) : keptSourceOf(project, one)),
  );
  const against = scenario && named && references[1] ? baseFor(scenario, references[1], named) : named;
  return { scenario, against: scenario?.id === against?.id && scenario?.key === against?.key ? undefined : against };
}

/** A question about a model, which is answered on a worker with the scenarios that it names. */
export function solvedQuery<Shape extends z.ZodRawShape, Output>(
  name: string,
  fields: Shape,
  answer: OnModel<Given<Shape> & Given<typeof comparedFields> & { sources: Sources }, Output>,
) {
  const chore = modelChore(name, answer);
  return modelHandler(chore, { ...fields, ...comparedFields }, (given, session) => {
    const input = given as Given<Shape> & Given<typeof comparedFields>;
    return ask(chore, input.id, { ...input, sources: sourcesOf(session.project, input) }, session);
  });
}

/** A model that has no baseline among its items yet is solved on its data. */
export async function solutionOf(
  document: ModelDocument,
  source: ScenarioSource | undefined,
  context: ChoreContext,
): Promise<Shown & { window: Span }> {
  if (source) return resolveScenario(source, context);
  const setup = setupOf(document);
  return { ...solveBaseline(setup, 'Baseline', context.progress), colour: 'baseline', window: setup.window };
}

/** The scenarios' solutions. A model that cannot be solved yet is shown on its data, and `unsolved` says why. */
export async function resolveCompared(
  document: ModelDocument,
  sources: Sources,
  context: ChoreContext,
): Promise<Compared & { unsolved?: string }> {
  try {
    const scenario = await solutionOf(document, sources.scenario, context);
    const against = sources.against && (await resolveScenario(sources.against, context));
    return {
      scenario,
      window: scenario.window,
      against: against && { ...against, frame: onTimeline(against.frame, scenario.frame.timeline) },
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return {
      scenario: { name: 'the data', colour: 'accent', frame: document.data },
      window: windowOrAll(document),
      unsolved: error.message,
    };
  }
}
