import { Refusal } from '../../common/refusal';
import { itemReferredTo, pathOf, referenceTo, type DataReference } from '../../data/reference';
import type { Table } from '../../data/table';
import type { Sources } from '../../job/kind';
import type { ModelDocument } from '../../model/document';
import type { ItemId, Stored } from '../../project/item';
import { defineChore, type ChoreContext } from '../../engine/feature';
import type { Result } from '../kinds';
import type { OpenProject } from '../../engine/open-project';
import { runJob } from '../run-job';
import type { Session } from '../../engine/session';

/** The fields that name a job's inputs, at any depth: a step has its outturns, and an output an earlier job. */
export const inputFields = ['data', 'model', 'dictionary', 'observe'];

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** The items that a job's fields refer to. */
export function referencesIn(job: object): ItemId[] {
  return Object.entries(job).flatMap(([field, value]) => {
    const own = inputFields.includes(field) ? [value].flat() : [];
    const ids = own.flatMap((one: unknown) => itemReferredTo(isObject(one) && 'path' in one ? one.path : one) ?? []);
    return ids.length === 0 && isObject(value) ? referencesIn(value) : ids;
  });
}

/** A job, and where its inputs are: all that a worker needs to run it. */
export interface ProjectJob {
  job: object;
  inputs: Map<string, { name: string; type: string; content: Stored<unknown> }>;
}

export function projectJob(job: object, project: OpenProject): ProjectJob {
  const inputs = referencesIn(job).map((id) => {
    const item = project.item(id);
    return [referenceTo(id), { name: item.name, type: item.type, content: project.stored(item) }] as const;
  });
  return { job, inputs: new Map(inputs) };
}

const notDownloaded = (): Promise<never> =>
  Promise.reject(new Refusal('The project has no copy yet: press Download to fetch one.', { field: 'download' }));

/** Sources that reach the project's items and kept downloads, and no file or network: a project may come from anyone. */
export function projectSources({ inputs }: ProjectJob, context: ChoreContext): Sources {
  async function read(reference: DataReference, mark: 'columns' | 'equations'): Promise<unknown> {
    const path = pathOf(reference);
    const input = inputs.get(path);
    if (!input) throw new Refusal(`“${path}” is not in the project. Import it, and choose it here.`);
    const content = await context.read(input.content);
    if (typeof content === 'object' && content !== null && mark in content) return content;
    throw new Refusal(`“${input.name}” is not a ${mark === 'columns' ? 'data set' : 'model'}.`);
  }
  const table = async (reference: DataReference) => (await read(reference, 'columns')) as Table;
  return {
    table,
    tables: async (reference) => [await table(reference)],
    model: async (path) => (await read(path, 'equations')) as ModelDocument,
    download: (address) => context.download(address, notDownloaded),
  };
}

export const runChore = defineChore('jobs.run', async (prepared: ProjectJob, context) => {
  const { result } = await runJob(prepared.job, projectSources(prepared, context), { context });
  return result;
});

/** Runs a job on the project's items. It keeps nothing and writes no file. */
export function runInProject(job: object, session: Session, message = 'Computing'): Promise<Result> {
  return session.work(runChore, projectJob(job, session.project), message);
}
