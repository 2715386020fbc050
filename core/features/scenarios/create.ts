import { z } from 'zod';
import type { ItemId } from '../../project/item';
import { builtOn } from '../../scenario/against';
import { datatypes } from '../../scenario/datatypes';
import { displayFrom } from '../../scenario/display';
import { pinnedPattern } from '../../scenario/questions/request';
import { scenarioSchema } from '../../scenario/definition';
import { isInclude } from '../../scenario/steps/include';
import { isModelBaseline } from '../../scenario/rounds';
import { stepSchema, type WrittenStep } from '../../scenario/steps/list';
import type { OpenProject } from '../../engine/open-project';
import { keepIfPossible } from '../../engine/refresh';
import type { Session } from '../../engine/session';
import { modelType } from '../models/item-type';
import { scenarioType } from './item-type';
import { scenarioItem, type ScenarioItem } from './source';

export const scenariosOf = (project: OpenProject, model: ItemId): ScenarioItem[] =>
  project.list(scenarioType).filter((item) => item.spec.model === model);

export const baselineOf = (project: OpenProject, model: ItemId): ScenarioItem | undefined =>
  scenariosOf(project, model).find(isModelBaseline);

/** The first colour that none of the model's scenarios has. */
export function freeColour(project: OpenProject, model: ItemId): number {
  const taken = new Set(scenariosOf(project, model).map((item) => item.view.colour));
  let colour = 0;
  while (taken.has(colour)) colour++;
  return colour;
}

export interface NewScenario {
  parent: ItemId;
  name: string;
  steps?: WrittenStep[];
  notes?: string;
  stored?: string;
  forecast?: boolean;
  /** Laid over the way its parent is shown. */
  display?: object;
}

/** Adds a scenario as a draft, in a colour of its own. `keepItem` solves and keeps it. */
export function createScenario(
  { parent, name, steps = [], notes, stored, forecast, display }: NewScenario,
  session: Session,
): ItemId {
  const { project } = session;
  const { spec, view } = scenarioItem(project, parent);
  const inherited = displayFrom(view.display);
  // A baseline is looked at as an outlook, and a scenario by its effect.
  const shown =
    spec.parent === undefined || spec.forecast
      ? { variables: inherited.variables, labels: inherited.labels, datatype: datatypes.effect }
      : { ...inherited, sweep: undefined };
  return session.edit(`Add “${name}”`, (editor) =>
    editor.create(scenarioType, {
      name,
      notes,
      spec: {
        model: spec.model,
        parent,
        steps: steps.map((step) => stepSchema.parse(step)),
        ...(stored !== undefined && { stored }),
        ...(forecast && { forecast }),
      },
      view: { colour: freeColour(project, spec.model), against: builtOn, display: { ...shown, ...display } },
    }),
  );
}

const savedScenarios = z.array(scenarioSchema.extend({ notes: z.string().optional() }));

/** Adds scenarios that name their parents, as those of a job do. `ids` has the names that are known so far. */
export async function addScenarios(
  scenarios: z.output<typeof savedScenarios>,
  ids: Map<string, ItemId>,
  session: Session,
): Promise<void> {
  for (const { name, steps: written, notes, parent, forecast } of scenarios) {
    const steps = written.map((step) => {
      const include = isInclude(step) && ids.get(String(step.include));
      return include ? { ...step, include, steps: undefined, needs: undefined } : step;
    });
    const parentId = ids.get(parent === 'data' ? 'baseline' : parent);
    if (parentId === undefined) continue;
    const id = createScenario({ parent: parentId, name, steps, notes, forecast }, session);
    if (parent === 'data') {
      // Without a parent a scenario starts from the model's data, as the job's did.
      const { model } = scenarioItem(session.project, id).spec;
      session.edit(`Add “${name}”`, (editor) => editor.update(id, { spec: { model, steps } }));
    }
    ids.set(name, id);
    await keepIfPossible(id, session);
  }
}

/** The model's baseline. If it has none yet, that is made and solved, with the scenarios that came in its file. */
export async function ensureBaseline(model: ItemId, session: Session): Promise<ItemId> {
  const { project } = session;
  const existing = baselineOf(project, model);
  if (existing) return existing.id;

  const document = project.content(project.item(model, modelType));
  const fields = {
    name: 'Baseline',
    spec: { model, steps: [] },
    view: { display: { variables: pinnedPattern, datatype: datatypes.outlook } },
  };
  const baseline = session.edit('Add “Baseline”', (editor) => editor.create(scenarioType, fields));
  await keepIfPossible(baseline, session);

  // A solution whose steps came with it becomes a scenario that can be edited.
  const ids = new Map([['baseline', baseline]]);
  const known = new Set(['baseline', ...document.keptSolutions.keys()]);
  const withSteps = (savedScenarios.safeParse(document.own.get('scenarios')).data ?? []).filter(({ parent }) =>
    known.has(parent),
  );
  for (const stored of document.keptSolutions.keys()) {
    if (withSteps.some(({ name }) => name === stored)) continue;
    const id = createScenario({ parent: baseline, name: stored, stored }, session);
    if (!ids.has(stored)) ids.set(stored, id);
    await keepIfPossible(id, session);
  }
  await addScenarios(withSteps, ids, session);
  return baseline;
}
