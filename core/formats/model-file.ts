import { gzipSync } from 'node:zlib';
import { Refusal } from '../common/refusal';
import { gunzipAtOnce, isGzip } from '../data/read/unpack';
import { writeTable } from '../data/write/write-table';
import type { ModelDocument } from '../model/document';
import { sourceText } from '../model/source/recover';
import { forEViews } from './eviews/export';
import { readWorkfileModel } from './eviews/model-reader';
import { modelFromText } from './model-text';
import { parsePcim, printPcim } from './modelflow/pcim';
import { cutOutData } from './modelflow/pcim-columns';
import { readPcimz } from './modelflow/pcimz';

const mostMegabytes = 500;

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

function readPcim(bytes: Uint8Array, name: string): ModelDocument | undefined {
  if (!/^\s*\{/.test(decode(bytes.subarray(0, 4096)))) return undefined;
  const cut = cutOutData(bytes);
  return parsePcim(decode(cut?.rest ?? bytes), name, cut?.data);
}

/** Which model of a file that holds several. */
export interface ModelChoice {
  modelName?: string;
  sheet?: string;
}

/** Each gives nothing for a file that is not its own. */
const readers: ((bytes: Uint8Array, name: string, choice: ModelChoice) => ModelDocument | undefined)[] = [
  readWorkfileModel,
  readPcimz,
  readPcim,
];

/** A file is told by its content. One that no reader takes is a text of equations, of which some may be unread. */
export function readModel(packed: Uint8Array, fileName: string, choice: ModelChoice = {}): ModelDocument {
  const baseName = fileName.replace(/^.*[\\/]/, '');
  const name = baseName.replace(/(?<=.)(\.wf[12])?\.[^.]*$/i, '');
  try {
    if (/\.prg$/i.test(baseName))
      throw new Refusal('It is an EViews program, which is not run. Open the workfile that it saves.');
    const bytes = isGzip(packed) ? gunzipAtOnce(packed, 'It') : packed;
    for (const read of readers) {
      const document = read(bytes, name, choice);
      if (document) return document;
    }
    return modelFromText(decode(bytes).normalize(), name);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(`${baseName} cannot be read as a model. ${error.message}`, error.culprit);
  }
}

export const writePcim = (model: ModelDocument): Uint8Array => gzipSync(printPcim(model), { level: 3 });

export interface WrittenFile {
  name: string;
  bytes: Uint8Array;
}

async function writeForEViews(model: ModelDocument, name: string): Promise<WrittenFile[]> {
  const { text, data } = forEViews(model);
  const workbook = name.replace(/\.txt$/i, '.xlsx');
  return [
    { name, bytes: Buffer.from(text) },
    { name: workbook, bytes: await writeTable(data, workbook) },
  ];
}

interface ModelWriter {
  ending: string;
  /** Whether it wants the baseline as its data, and the scenarios and reports. */
  holdsScenarios?: boolean;
  write(model: ModelDocument, name: string): WrittenFile[] | Promise<WrittenFile[]>;
}

const writers: ModelWriter[] = [
  { ending: '.pcim', holdsScenarios: true, write: (model, name) => [{ name, bytes: writePcim(model) }] },
  { ending: '.frm', write: (model, name) => [{ name, bytes: Buffer.from(sourceText(model)) }] },
  { ending: '.txt', write: writeForEViews },
];

export const modelWriterFor = (fileName: string): ModelWriter | undefined =>
  writers.find(({ ending }) => fileName.toLowerCase().endsWith(ending));
