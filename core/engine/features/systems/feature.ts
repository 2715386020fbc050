import { readTable } from '../../../data/read/read-table';
import { isDownloadable } from '../../../data/remote/dictionary';
import { systemSchema } from '../../../estimation/system/job';
import { dataReferences, loadDictionary } from '../../../estimation/system/load';
import { modulesFromTable } from '../../../estimation/system/modules-table';
import { seriesSource } from '../../../estimation/system/observed';
import { defineChore, defineFeature, handler, uploadedFile } from '../../feature';
import { projectJob, projectSources, type ProjectJob } from '../jobs/project-job';

const { data, dictionary } = systemSchema.shape;
const sourceFields = systemSchema.pick({ data: true, dictionary: true });

const variablesChore = defineChore('systems.variables', async (prepared: ProjectJob, context) => {
  const job = sourceFields.parse(prepared.job);
  const sources = projectSources(prepared, context);
  const descriptions = new Map<string, string | undefined>();
  for (const reference of dataReferences(job)) {
    for (const { name, description } of seriesSource(await sources.table(reference)).variables) {
      if (!descriptions.has(name)) descriptions.set(name, description);
    }
  }
  const dictionary = await loadDictionary(job, sources);
  const fullNames = new Map(job.dictionary ? dictionary.map((row) => [row.model_varname, row.full_name]) : []);
  return [
    ...Array.from(descriptions, ([name, own]) => ({ name, description: fullNames.get(name) || own, remote: false })),
    ...dictionary
      .filter((row) => isDownloadable(row) && !descriptions.has(row.model_varname))
      .map((row) => ({ name: row.model_varname, description: row.full_name, remote: true })),
  ];
});

const specificationChore = defineChore('systems.specification', async (file: { name: string; bytes: Uint8Array }) =>
  modulesFromTable(await readTable(file.bytes, file.name, { allText: true })),
);

export const systems = defineFeature({
  chores: [variablesChore, specificationChore],
  handlers: {
    /** The variables that modules can use: those of the data sets, and those that the dictionary can download. */
    variables: handler({ data, dictionary }, (job, session) =>
      session.work(variablesChore, projectJob(job, session.project), 'Reading the data'),
    ),

    readSpecification: handler({ file: uploadedFile }, ({ file }, session) =>
      session.work(specificationChore, file, `Reading ${file.name}`),
    ),
  },
});
