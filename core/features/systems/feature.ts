import { readTable } from '../../formats/read-table';
import { itemReferredTo, pathOf } from '../../data/reference';
import { isDownloadable } from '../../data/remote/dictionary';
import { systemSchema } from '../../estimation/system/job';
import { dataReferences, loadDictionary } from '../../estimation/system/load';
import { modulesFromTable } from '../../estimation/system/modules-table';
import { seriesSource } from '../../estimation/system/observed';
import { defineChore, defineFeature, handler, uploadedFile } from '../../engine/feature';
import { projectJob, projectSources, type ProjectJob } from '../jobs/project-job';

const { data, dictionary } = systemSchema.shape;
const sourceFields = systemSchema.pick({ data: true, dictionary: true });

type Offered = {
  name: string;
  description?: string;
  /** The data set that has it. */
  data?: number;
  /** None has, but the dictionary can download it. */
  remote?: boolean;
  /** The country that a download would be for. */
  geo?: string;
};

const variablesChore = defineChore('systems.variables', async (prepared: ProjectJob, context): Promise<Offered[]> => {
  const job = sourceFields.parse(prepared.job);
  const sources = projectSources(prepared, context);
  const inData = new Map<string, Offered>();
  for (const reference of dataReferences(job)) {
    for (const variable of seriesSource(await sources.table(reference)).variables) {
      if (!inData.has(variable.name))
        inData.set(variable.name, { ...variable, data: itemReferredTo(pathOf(reference)) });
    }
  }
  const dictionary = await loadDictionary(job, sources);
  const fullNames = new Map(job.dictionary ? dictionary.map((row) => [row.model_varname, row.full_name]) : []);
  return [
    ...Array.from(inData, ([name, own]) => ({ ...own, description: fullNames.get(name) || own.description })),
    ...dictionary
      .filter((row) => isDownloadable(row) && !inData.has(row.model_varname))
      .map((row) => ({ name: row.model_varname, description: row.full_name, remote: true, geo: row.geo })),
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
