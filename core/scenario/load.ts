import { Refusal } from '../common/refusal';
import type { Frame } from '../data/frame';
import { fiscalYearWarnings } from '../model/wide-table';
import { modelFromText, withModelData } from '../formats/model-text';
import type { Sources } from '../job/kind';
import type { ModelDocument } from '../model/document';
import { checkAllRead, importWarnings } from '../model/translation';
import type { Definition } from './definition';
import type { SimulationJob } from './job';
import { earlierAsked } from './outputs';
import { kindOf } from './steps/list';

export interface SimulationInputs {
  document: ModelDocument;
  /** The job's, with the files that their steps name read in. */
  scenarios?: Definition['scenarios'];
  /** Those of the earlier jobs that outputs compare with, by output. */
  earlier?: Map<string, SimulationInputs>;
  /** The model file's own data, where the job lays others over them. */
  underlying?: Frame;
  warnings: string[];
}

async function loadModel(job: Definition, sources: Sources): Promise<SimulationInputs> {
  if ((job.model === undefined) === (job.equations === undefined)) {
    throw new Refusal('The job needs either "model", a file, or "equations", their text, but not both.', {
      field: 'model',
    });
  }
  const { model, modelName, sheet, data } = job;
  const read =
    model === undefined ? modelFromText(job.equations ?? '') : await sources.model(model, { modelName, sheet });
  const isPageOfData = typeof data === 'string' && sheet !== undefined && !read.imported?.workfile;
  const table = data === undefined ? undefined : await sources.table(isPageOfData ? { path: data, sheet } : data);
  const document = table ? withModelData(read, table) : read;
  checkAllRead(document);
  return {
    document,
    underlying: table && read.data.timeline.length > 0 ? read.data : undefined,
    warnings: [...importWarnings(document), ...(table ? [...fiscalYearWarnings(table), ...table.warnings] : [])],
  };
}

async function loadDefinition(job: Definition, sources: Sources): Promise<SimulationInputs> {
  const { document, underlying, warnings } = await loadModel(job, sources);
  const scenarios = structuredClone(job.scenarios);
  for (const { steps } of scenarios) {
    for (const [i, step] of steps.entries()) {
      const loaded = await kindOf(step).load?.(step, { document }, sources);
      steps[i] = loaded?.step ?? step;
      warnings.push(...(loaded?.warnings ?? []));
    }
  }
  return { document, scenarios, underlying, warnings };
}

export async function loadSimulation(job: SimulationJob, sources: Sources): Promise<SimulationInputs> {
  const inputs = await loadDefinition(job, sources);
  const earlier = new Map<string, SimulationInputs>();
  for (const [id, request] of Object.entries(job.outputs)) {
    const definition = earlierAsked(request);
    if (definition) earlier.set(id, await loadDefinition(definition, sources));
  }
  return { ...inputs, earlier };
}
