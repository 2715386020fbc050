import { ignoreProgress } from '../../common/progress';
import { parseWith } from '../../job/parse';
import { windowOf } from '../../model/frames';
import { simulationSchema } from '../../scenario/job';
import { simulation } from '../../scenario/kind';
import { editedModel } from '../../scenario/simulate-job';
import { defineChore } from '../../engine/feature';
import type { Session } from '../../engine/session';
import { projectJob, projectSources, type ProjectJob } from './project-job';
import { modelType } from '../models/item-type';
import { addScenarios, ensureBaseline, scenariosOf } from '../scenarios/create';

/** The model that a job solves: with its data, edits, window and solver options. And its scenarios, with their files read in. */
export const jobModelChore = defineChore('jobs.model', async (prepared: ProjectJob, context) => {
  const job = parseWith(simulationSchema, prepared.job);
  const { document, scenarios = job.scenarios } = await simulation.load(
    job,
    projectSources(prepared, context),
    ignoreProgress,
  );
  const edited = editedModel(job, document).document;
  const content = { ...edited, window: windowOf(edited, job), solver: { ...edited.solver, ...job.solver } };
  return { content, scenarios };
});

/** Makes the scenarios of a job from the command line into items, so that the window can go on with them. */
export async function adoptJob(written: { kind: string }, name: string, session: Session): Promise<void> {
  if (written.kind !== 'simulation') return;
  const { project } = session;
  const job = parseWith(simulationSchema, written);
  const asItIs = !job.data && !job.start && !job.end && !job.solver && job.edits.length === 0;
  let model = asItIs ? Number(job.model?.replace('project:', '')) : NaN;
  const { content, scenarios } = await session.work(jobModelChore, projectJob(written, project), 'Building the model');
  if (Number.isNaN(model)) model = session.add(modelType, { name: `Model of ${name}`, spec: {}, content });
  const baseline = await ensureBaseline(model, session);
  const stored = scenariosOf(project, model).map((item) => [item.spec.stored ?? item.name, item.id] as const);
  await addScenarios(scenarios, new Map([...stored, ['baseline', baseline]]), session);
}
