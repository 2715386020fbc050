import type { z } from 'zod';
import { readTable } from '../../formats/read-table';
import type { Table } from '../../data/table';
import { withTable } from '../../model/build';
import { emptyModel, type ModelDocument } from '../../model/document';
import { readModel } from '../../formats/model-file';
import type { ItemId, Stored } from '../../project/item';
import { defineChore, type uploadedFile } from '../../engine/feature';
import type { Session } from '../../engine/session';
import { modelImported } from './hooks';
import { modelType } from './item-type';
import { renewed, withData } from './renewed';

type UploadedFile = z.infer<typeof uploadedFile>;

interface ModelFiles {
  file: UploadedFile;
  data: UploadedFile[];
  modelName?: string;
}

export async function withFile(
  document: ModelDocument,
  { bytes, name }: UploadedFile,
): Promise<{ document: ModelDocument; warnings: string[] }> {
  const table = await readTable(bytes, name);
  return { document: withData(document, table), warnings: table.warnings };
}

export const readChore = defineChore('models.read', async ({ file, data, modelName }: ModelFiles) => {
  let document = readModel(file.bytes, file.name, { modelName });
  const warnings: string[] = [];
  for (const table of data) {
    const laid = await withFile(document, table);
    document = laid.document;
    warnings.push(...laid.warnings);
  }
  return renewed({ document, warnings });
});

/** A model that has data, and no equations yet. */
export const startChore = defineChore(
  'models.start',
  async ({ name, table }: { name: string; table: Stored<Table> }, context) =>
    withTable(emptyModel(name), await context.read(table)),
);

/** Adds a model, and if it has data its baseline and the scenarios that came with it. */
export async function importModel(input: ModelFiles, session: Session) {
  const { file } = input;
  const { document, warnings } = await session.stage(0, 0.4).work(readChore, input, `Reading ${file.name}`);
  const name = document.substitutions.get('cty_name') ?? document.name;
  const model = session.edit(`Import “${name}”`, (editor) =>
    editor.create(modelType, { name, spec: { origin: { file: file.name } }, content: document }),
  );
  let baseline: ItemId | undefined;
  for (const join of document.data.timeline.length > 0 ? session.hooked(modelImported) : [])
    baseline = (await join(model, session.stage(0.4, 1))) ?? baseline;
  const { imported } = document;
  return { model, baseline, warnings, isTranslated: !!imported, otherModels: imported?.workfile?.otherModels ?? [] };
}
