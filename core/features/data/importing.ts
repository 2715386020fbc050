import { createHash, randomUUID, type Hash } from 'node:crypto';
import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { outlineOf } from '../../data/outline';
import { importSettingsSchema, type Findings, type ImportSettings } from './preview';
import type { Table } from '../../data/table';
import type { ItemId } from '../../project/item';
import { handler, itemId, uploadedFile } from '../../engine/feature';
import { largestFile } from '../../engine/files';
import type { Session } from '../../engine/session';
import { changesChore, previewChore } from './chores';
import { decoded } from './coded';
import { dataType, replay } from './item-type';
import { revise } from './recipe';
import { dataSetOf, plainTable, type DataSet, type DataSpec } from './spec';

interface Preview {
  findings: Findings;
  spec: DataSpec;
  content?: DataSet;
}

interface Upload {
  file: { name: string; bytes: Uint8Array };
  received: number;
  hash: Hash;
  /** The last preview, so that Import need not repeat the preview's work. */
  last?: { question: string; preview: Preview };
}

/** Files that are on the import screen. A window that is closed never says so, hence the cap. */
const uploads = new Map<string, Upload>();
const mostUploads = 4;

function uploadNamed(token: string): Upload {
  const upload = uploads.get(token);
  if (!upload) throw new Refusal('The file is no longer open. Drop or choose it again.');
  return upload;
}

function receive(upload: Upload, bytes: Uint8Array): void {
  const { file, received } = upload;
  if (received + bytes.length > file.bytes.length)
    throw new Refusal(`${file.name} has changed meanwhile. Choose it again.`);
  file.bytes.set(bytes, received);
  upload.hash.update(bytes);
  upload.received += bytes.length;
}

export function previewedTable(token: string): Table {
  return uploadNamed(token).last?.preview.content ?? { rows: 0, columns: [], warnings: [] };
}

async function readAnew(
  { file }: Upload,
  settings: ImportSettings,
  into: ItemId | undefined,
  session: Session,
): Promise<Preview> {
  const earlier = into === undefined ? undefined : session.project.item(into, dataType).spec;
  // A newer file is rearranged by the steps that the data set has already.
  const asked = earlier ? { ...settings, arrangement: null } : settings;
  const { findings, tables } = await session.work(previewChore, { file, settings: asked }, `Reading ${file.name}`);
  const [source, table = source] = tables.map(decoded);
  const origin = { file: file.name, size: file.bytes.length, options: settings.options };
  const spec = { origin, steps: earlier?.steps ?? (findings.arrangement ? [findings.arrangement] : []) };
  if (!source) return { findings, spec };
  if (!earlier) return { findings, spec, content: dataSetOf(table, findings.arrangement && source) };
  try {
    return { findings, spec, content: await replay(spec, () => source, session) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const message = `${error.message} Remove that step under “Origin and steps”, or import the file as a new data set.`;
    return { findings: { ...findings, problem: { message, culprit: error.culprit } }, spec };
  }
}

const request = { upload: z.string(), settings: importSettingsSchema, into: itemId.optional() };

async function read(
  { upload: token, settings, into }: z.infer<z.ZodObject<typeof request>>,
  session: Session,
): Promise<Preview> {
  const upload = uploadNamed(token);
  if (upload.received < upload.file.bytes.length) throw new Refusal(`Only a part of ${upload.file.name} has arrived.`);
  const question = JSON.stringify([settings, into && [into, session.project.item(into).signature]]);
  if (upload.last?.question !== question)
    upload.last = { question, preview: await readAnew(upload, settings, into, session) };
  return upload.last.preview;
}

export const importHandlers = {
  /** Holds a file while the user looks at its preview. With a `size`, these are its first bytes, and the rest follow. */
  upload: handler(
    { file: uploadedFile, size: z.int().min(0).max(largestFile).optional() },
    ({ file, size = file.bytes.length }) => {
      const token = randomUUID();
      // Shared memory reaches the worker without a copy, however often the user corrects the preview.
      const bytes = new Uint8Array(new SharedArrayBuffer(size));
      const upload = { file: { name: file.name, bytes }, received: 0, hash: createHash('sha256') };
      receive(upload, file.bytes);
      uploads.set(token, upload);
      for (const old of [...uploads.keys()].slice(0, -mostUploads)) uploads.delete(old);
      return token;
    },
  ),

  uploadMore: handler({ upload: z.string(), bytes: uploadedFile.shape.bytes }, ({ upload, bytes }) =>
    receive(uploadNamed(upload), bytes),
  ),

  discard: handler({ upload: z.string() }, ({ upload }) => void uploads.delete(upload)),

  /** With `into`, the file is a newer one for that data set, and the answer says what would change. */
  preview: handler(request, async (input, session) => {
    const { findings, content } = await read(input, session);
    const { roles } = input.settings;
    const before =
      input.into === undefined ? undefined : session.project.stored(session.project.item(input.into, dataType));
    const changes =
      content && before && (await session.work(changesChore, { before, after: content, roles }, 'Comparing'));
    return { findings, outline: content && outlineOf(plainTable(content), roles), changes: changes || undefined };
  }),

  import: handler({ ...request, name: z.string() }, async (input, session) => {
    const { findings, spec: previewed, content } = await read(input, session);
    if (!content) throw new Refusal(findings.problem?.message ?? 'The file cannot be read.', findings.problem?.culprit);
    const upload = uploadNamed(input.upload);
    const [file, sha256] = [upload.file.name, upload.hash.copy().digest('hex')];
    const spec = { ...previewed, origin: { ...previewed.origin, file, sha256, importedAt: new Date().toISOString() } };
    const [label, view] = [`Import ${file}`, input.settings.roles];
    if (input.into !== undefined)
      revise(session.project.item(input.into, dataType), { spec, content, label, view }, session);
    const id =
      input.into ?? session.edit(label, (editor) => editor.create(dataType, { name: input.name, spec, view, content }));
    uploads.delete(input.upload);
    return id;
  }),
};
