import { gzipSync } from 'node:zlib';
import { Refusal } from '../common/refusal';
import { gunzipAtOnce, isGzip } from '../data/read/unpack';
import type { ModelDocument } from '../model/document';
import { sourceText } from '../model/source/recover';
import { readWorkfileModel } from './eviews/model-reader';
import { modelFromText } from './model-text';
import { parsePcim, printPcim } from './modelflow/pcim';

const mostMegabytes = 500;

function unpack(bytes: Uint8Array): Uint8Array {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 0x09) {
    throw new Refusal('It is a zip archive, such as a .pcimz. Save the model from ModelFlow as an ordinary .pcim.');
  }
  return isGzip(bytes) ? gunzipAtOnce(bytes, 'It') : bytes;
}

/** UTF-8, or what Windows editors save: UTF-16 with its mark, or the Western code page. */
function decode(bytes: Uint8Array): string {
  if (bytes.length > mostMegabytes * 1e6) throw new Refusal(`It is larger than ${mostMegabytes} MB.`);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  if (bytes.subarray(0, 4096).includes(0))
    throw new Refusal('It is neither a workfile, a .pcim file nor a text of equations.');
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Which model of a file that holds several. */
export interface ModelChoice {
  modelName?: string;
  sheet?: string;
}

/** Each gives nothing for a file that is not its own. */
const readers: ((bytes: Uint8Array, name: string, choice: ModelChoice) => ModelDocument | undefined)[] = [
  readWorkfileModel,
  (bytes, name) => (/^\s*\{/.test(decode(bytes.subarray(0, 4096))) ? parsePcim(decode(bytes), name) : undefined),
];

/** A file is told by its content. One that no reader takes is a text of equations, of which some may be unread. */
export function readModel(packed: Uint8Array, fileName: string, choice: ModelChoice = {}): ModelDocument {
  const baseName = fileName.replace(/^.*[\\/]/, '');
  const name = baseName.replace(/(?<=.)(\.wf[12])?\.[^.]*$/i, '');
  try {
    const bytes = unpack(packed);
    for (const read of readers) {
      const document = read(bytes, name, choice);
      if (document) return document;
    }
    return modelFromText(decode(bytes), name);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(`${baseName} cannot be read as a model. ${error.message}`, error.culprit);
  }
}

export const writePcim = (model: ModelDocument): Uint8Array => gzipSync(printPcim(model), { level: 3 });

interface ModelWriter {
  ending: string;
  /** Whether it wants the baseline as its data, and the scenarios and reports. */
  holdsScenarios?: boolean;
  write(model: ModelDocument, name: string): { name: string; bytes: Uint8Array }[];
}

const writers: ModelWriter[] = [
  { ending: '.pcim', holdsScenarios: true, write: (model, name) => [{ name, bytes: writePcim(model) }] },
  { ending: '.frm', write: (model, name) => [{ name, bytes: Buffer.from(sourceText(model)) }] },
];

export const modelWriterFor = (fileName: string): ModelWriter | undefined =>
  writers.find(({ ending }) => fileName.toLowerCase().endsWith(ending));
