import { Refusal } from '../../../common/refusal';
import type { ModelDocument } from '../../../model/document';
import { onTimeline, withDefaults } from '../../../model/frames';
import { compileModel } from '../../../model/model';
import type { Compared } from '../../../model/views/card';
import { windowOrAll } from '../../../model/views/overview';
import type { ItemId } from '../../../project/item';
import type { ChoreContext } from '../../feature';
import type { OpenProject } from '../../open-project';
import { baselineOf } from '../scenarios/create';
import { resolveScenario } from '../scenarios/resolve';
import { keptSourceOf, sourceOf, type ScenarioSource } from '../scenarios/source';
import { scenarioReference, type ScenarioReference } from '../scenarios/spec';

/** Both default to the model's baseline. */
export const comparedFields = { scenario: scenarioReference.optional(), against: scenarioReference.optional() };

export interface Sources {
  scenario?: ScenarioSource;
  against?: ScenarioSource;
}

export function sourcesOf(
  project: OpenProject,
  model: ItemId,
  asked: { scenario?: ScenarioReference; against?: ScenarioReference },
): Sources {
  const baseline = baselineOf(project, model);
  const [scenario, against] = [asked.scenario, asked.against].map((given) => {
    const reference: ScenarioReference | undefined = given ?? (baseline && { id: baseline.id });
    return (
      reference &&
      (reference.revision === undefined ? sourceOf(project, reference.id) : keptSourceOf(project, reference))
    );
  });
  return { scenario, against: scenario?.id === against?.id && scenario?.key === against?.key ? undefined : against };
}

/** The scenarios' solutions. A model that cannot be solved yet is shown on its data, and `unsolved` says why. */
export async function resolveCompared(
  document: ModelDocument,
  sources: Sources,
  context: ChoreContext,
): Promise<Compared & { unsolved?: string }> {
  const onData = (): Compared => ({
    scenario: {
      name: 'the data',
      colour: 'accent',
      frame: withDefaults(compileModel(document.equations), document.data).frame,
    },
    window: windowOrAll(document),
  });
  if (!sources.scenario) return onData();
  try {
    const scenario = await resolveScenario(sources.scenario, context);
    const against = sources.against && (await resolveScenario(sources.against, context));
    return {
      scenario,
      window: scenario.window,
      against: against && { ...against, frame: onTimeline(against.frame, scenario.frame.timeline) },
    };
  } catch (error) {
    if (error instanceof Refusal) return { ...onData(), unsolved: error.message };
    throw error;
  }
}
