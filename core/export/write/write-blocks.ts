import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { isPicture, type Block } from '../../blocks/blocks';
import { withoutRepeatedTitle, withSectionHeadings, type BlockDocument, type WrittenFile } from '../document';
import { onPress } from '../draw/press';
import { inColours, inMarks } from '../house-style';
import { nameOf } from '../sheets';
import { writers, type Writer } from './writers';

export type { BlockDocument, WrittenFile };

/** The format that a file's name asks for. Call it before long work, to refuse early. */
export function formatOf(fileName: string): Writer {
  const ending = /\.([^./\\]+)$/.exec(fileName)?.[1].toLowerCase() ?? '';
  const writer = writers.find(({ endings }) => endings.includes(ending));
  if (writer) return writer;
  const known = writers.map(({ endings }) => `.${endings[0]}`);
  throw new Refusal(
    `${fileName} names no format that can be written. End the name in ${listInWords(known, Infinity, 'or')}.`,
  );
}

const bytesOf = (content: Uint8Array | string) =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content;

const slug = (text: string): string =>
  [...(text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join('-')].slice(0, 40).join('');

/** One picture takes the file's name as it is. Several are numbered: `effects-01-real-gdp.png`. */
async function writePictures(
  blocks: Block[],
  fileName: string,
  draw: NonNullable<Writer['picture']>,
): Promise<WrittenFile[]> {
  const pictures = blocks.filter(isPicture);
  if (pictures.length === 0) {
    throw new Refusal(
      `There is no chart or network to write to ${fileName}. Write the tables as .xlsx, .pdf or .html.`,
    );
  }
  const dot = fileName.lastIndexOf('.');
  const nameFor = (block: Block, place: number): string =>
    pictures.length === 1
      ? fileName
      : [fileName.slice(0, dot), String(place + 1).padStart(2, '0'), slug(nameOf(block))].filter(Boolean).join('-') +
        fileName.slice(dot);

  // A few at a time: bitmaps are compressed on other threads while the next is drawn, but each is large.
  const files: WrittenFile[] = [];
  let next = 0;
  const work = async (): Promise<void> => {
    for (let place = next++; place < pictures.length; place = next++) {
      files[place] = { name: nameFor(pictures[place], place), bytes: bytesOf(await draw(pictures[place])) };
    }
  };
  await Promise.all([work(), work(), work()]);
  return files;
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
  const { document: write, picture, inSheets } = formatOf(fileName);
  const { house = {} } = document;
  const locale = inMarks(house, document.locale);
  const own = document.blocks.map((block) => ({ ...block, locale: block.locale ?? locale }));
  const warnings = new Set(document.warnings);
  const files = await onPress({ theme: inColours(house.colours), font: house.font, warnings }, async () => {
    if (!write || (picture && pictures)) return picture ? writePictures(own, fileName, picture) : [];
    const blocks = inSheets ? own : withoutRepeatedTitle(withSectionHeadings(own), document.title);
    return [{ name: fileName, bytes: bytesOf(await write({ ...document, locale, blocks })) }];
  });
  return files.map((file, i) => (i === 0 && warnings.size > 0 ? { ...file, warnings: [...warnings] } : file));
}
