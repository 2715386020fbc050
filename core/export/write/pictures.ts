import { Refusal } from '../../common/refusal';
import { isPicture, type Block, type PictureBlock } from '../../blocks/blocks';
import { jpegOf, pngOf } from '../draw/bitmap';
import { describePicture, wholePicture } from '../draw/picture';
import { svgOf } from '../draw/svg';
import { xmlDeclaration } from '../markup';
import { nameOf } from '../sheets';
import type { WrittenFile } from './write-blocks';

async function bytesOf(block: PictureBlock, format: string): Promise<Uint8Array> {
  const drawing = await wholePicture(block);
  if (format === 'svg') return new TextEncoder().encode(xmlDeclaration + svgOf(drawing, describePicture(block)));
  if (format === 'pdf') return (await import('../draw/pdf')).pdfOf([drawing], nameOf(block), 0.75);
  return format === 'png' ? pngOf(drawing) : jpegOf(drawing);
}

const slug = (text: string): string =>
  [...(text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join('-')].slice(0, 40).join('');

/** One picture takes the file's name as it is. Several are numbered: `effects-01-real-gdp.png`. */
export async function writePictures(blocks: Block[], fileName: string, format: string): Promise<WrittenFile[]> {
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
      files[place] = { name: nameFor(pictures[place], place), bytes: await bytesOf(pictures[place], format) };
    }
  };
  await Promise.all([work(), work(), work()]);
  return files;
}
