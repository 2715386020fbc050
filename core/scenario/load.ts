import { Refusal } from '../common/refusal';
import { fiscalYearWarnings } from '../model/wide-table';
import { modelFromText, withModelData } from '../formats/model-text';
import type { Sources } from '../job/kind';
import type { ModelDocument } from '../model/document';
import { checkAllRead, importWarnings } from '../model/translation';
import type { SimulationJob } from './job';

export interface SimulationInputs {
  document: ModelDocument;
  warnings: string[];
}

export async function loadSimulation(job: SimulationJob, sources: Sources): Promise<SimulationInputs> {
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
    warnings: [...importWarnings(document), ...(table ? [...fiscalYearWarnings(table), ...table.warnings] : [])],
  };
}
