import { Refusal } from '../common/refusal';
import type { Sources } from '../job/kind';
import { modelFromSource, withTable } from '../model/build';
import type { ModelDocument } from '../model/document';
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
  const document = job.model === undefined ? modelFromSource(job.equations ?? '') : await sources.model(job.model);
  if (job.data === undefined) return { document, warnings: [] };
  const table = await sources.table(job.data);
  return { document: withTable(document, table), warnings: table.warnings };
}
