import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { lookUpColumn } from '../../data/columns';
import { pathOf, referenceTo, type DataReference } from '../../data/reference';
import type { Sources } from '../../job/kind';
import { hashValue } from '../../project/hash';
import type { ItemId } from '../../project/item';
import type { Editor } from '../../engine/editor';
import type { ItemType } from '../../engine/feature';
import type { Result } from '../kinds';
import { adoptJob } from '../jobs/adopt-job';
import type { Session } from '../../engine/session';
import { dataType } from '../data/item-type';
import { dictionaryType } from '../downloads/item-type';
import { estimateType } from '../estimates/item-type';
import { modelType } from '../models/item-type';
import { resultType } from '../jobs/item-type';
import { inputFields } from '../jobs/project-job';

interface Input {
  file: string;
  type: ItemType;
  contents: unknown[];
}

/** What a job read while it ran. */
export interface Recording {
  inputs: Input[];
  downloads: Map<string, Uint8Array>;
}

export function recordingSources(sources: Sources): { sources: Sources; recording: Recording } {
  const recording: Recording = { inputs: [], downloads: new Map() };
  function note<Content>(reference: DataReference, type: ItemType, contents: Content[]): Content[] {
    recording.inputs.push({ file: pathOf(reference), type, contents });
    return contents;
  }
  return {
    recording,
    sources: {
      table: async (reference) => {
        const table = await sources.table(reference);
        const isDictionary = lookUpColumn(table, 'model_varname') !== undefined;
        return note(reference, isDictionary ? dictionaryType : dataType, [table])[0];
      },
      tables: async (reference) => note(reference, dataType, await sources.tables(reference)),
      model: async (file, choice) => note(file, modelType, [await sources.model(file, choice)])[0],
      async download(address, fetchReply) {
        const bytes = await sources.download(address, fetchReply);
        recording.downloads.set(address, bytes);
        return bytes;
      },
    },
  };
}

function keepInput({ file, type, contents }: Input, session: Session, editor: Editor): string[] {
  return contents.map((content) => {
    const hash = hashValue(content);
    const same = session.project.list(type).find((item) => item.revision?.content === hash);
    const fields = { name: path.parse(file).name, spec: { origin: { file: path.basename(file) } }, content };
    return referenceTo(same?.id ?? editor.create(type, fields));
  });
}

/** The job with the project's items in place of its files. Fields that write files have no meaning there. */
function keepInputs(written: object, { inputs }: Recording, session: Session, editor: Editor): { kind: string } {
  const unclaimed = [...inputs];
  function replace(value: unknown): unknown[] {
    const file = typeof value === 'object' && value !== null && 'path' in value ? value.path : value;
    const at = unclaimed.findIndex((input) => input.file === file);
    return at < 0 ? [value] : keepInput(unclaimed.splice(at, 1)[0], session, editor);
  }
  function replaceIn(value: unknown): unknown {
    if (Array.isArray(value)) return value.map(replaceIn);
    if (typeof value !== 'object' || value === null) return value;
    const fields = Object.entries(value).flatMap(([field, inner]) => {
      if (value === written && (field === 'saveModel' || field === 'saveData')) return [];
      if (!inputFields.includes(field)) return [[field, replaceIn(inner)]];
      if (Array.isArray(inner)) return [[field, inner.flatMap(replace)]];
      // An output may be called "data".
      const references = replace(inner).map((one) => (one === inner ? replaceIn(one) : one));
      return [[field, references.length === 1 ? references[0] : references]];
    });
    return Object.fromEntries(fields);
  }
  return replaceIn(written) as { kind: string };
}

/** Keeps a job that was run on files, with its inputs and result. Under a name that is taken it is a new revision. */
export async function keepJob(
  run: { name: string; job: { kind: string }; result: Result; recording: Recording },
  session: Session,
): Promise<ItemId> {
  const { name, result, recording } = run;
  const type = ['simulation', 'table'].includes(run.job.kind) ? resultType : estimateType;
  for (const [address, bytes] of recording.downloads) session.project.store.keepDownload(address, bytes);

  const { id, job, isNew } = session.edit(`Run “${name}”`, (editor) => {
    const job = keepInputs(run.job, recording, session, editor);
    const earlier = session.project.list(type).find((item) => item.name === name);
    if (!earlier) return { id: editor.create(type, { name, spec: { job }, content: result }), job, isNew: true };
    editor.update(earlier.id, { spec: { job } });
    editor.keep(earlier.id, result);
    return { id: earlier.id, job, isNew: !isDeepStrictEqual(earlier.spec.job, job) };
  });
  if (isNew) await adoptJob(job, name, session);
  return id;
}
