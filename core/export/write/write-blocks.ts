import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { withSectionHeadings, type BlockDocument } from './document';

export type { BlockDocument };

export interface WrittenFile {
  name: string;
  bytes: Uint8Array;
}

type Writer = (document: BlockDocument) => Promise<Uint8Array | string>;

const laidOut = (document: BlockDocument): BlockDocument => ({
  ...document,
  blocks: withSectionHeadings(document.blocks),
});

const writers = new Map<string, Writer>([
  ['pdf', async (document) => (await import('./pdf')).writePdf(laidOut(document))],
  ['pptx', async (document) => (await import('./slides/pptx')).writePptx(laidOut(document))],
  ['docx', async (document) => (await import('./word/docx')).writeDocx(laidOut(document))],
  ['html', async (document) => (await import('./html')).writeHtml(laidOut(document))],
  ['xlsx', async (document) => (await import('./xlsx')).writeXlsx(document)],
  ['csv', async (document) => (await import('./csv')).writeCsv(document)],
  ['tex', async (document) => (await import('./latex')).writeLatex(laidOut(document))],
  ['txt', async (document) => (await import('./text')).writeText(document)],
]);

const pictureFormats = ['svg', 'png', 'jpg'];
const otherSpellings = new Map([
  ['jpeg', 'jpg'],
  ['htm', 'html'],
]);

/** The format that a file's name asks for. Call it before long work, to refuse early. */
export function formatOf(fileName: string): string {
  const ending = /\.([^./\\]+)$/.exec(fileName)?.[1].toLowerCase() ?? '';
  const format = otherSpellings.get(ending) ?? ending;
  const known = [...writers.keys(), ...pictureFormats];
  if (known.includes(format)) return format;
  const endings = listInWords(
    known.map((one) => `.${one}`),
    Infinity,
    'or',
  );
  throw new Refusal(`${fileName} names no format that can be written. End the name in ${endings}.`);
}

/**
 * The files that hold the blocks in the format of `fileName`: one, or one for each picture, named after it.
 * With `pictures`, PDF too gives a file for each chart and network, cut to its size.
 */
export async function writeBlocks(
  document: BlockDocument,
  fileName: string,
  { pictures = false } = {},
): Promise<WrittenFile[]> {
  const format = formatOf(fileName);
  const writer = pictures && format === 'pdf' ? undefined : writers.get(format);
  if (!writer) return (await import('./pictures')).writePictures(document.blocks, fileName, format);
  const written = await writer(document);
  return [{ name: fileName, bytes: typeof written === 'string' ? new TextEncoder().encode(written) : written }];
}
