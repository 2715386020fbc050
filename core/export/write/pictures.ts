import type { PictureBlock } from '../../blocks/blocks';
import { jpegOf, pngOf } from '../draw/bitmap';
import { describePicture, wholePicture } from '../draw/picture';
import { svgOf } from '../draw/svg';
import { xmlDeclaration } from '../markup';
import { nameOf } from '../sheets';

export const asPng = async (block: PictureBlock) => pngOf(await wholePicture(block));
export const asJpeg = async (block: PictureBlock) => jpegOf(await wholePicture(block));
export const asSvg = async (block: PictureBlock) =>
  xmlDeclaration + svgOf(await wholePicture(block), describePicture(block));
export const asPdf = async (block: PictureBlock) =>
  (await import('../draw/pdf')).pdfOf([await wholePicture(block)], nameOf(block), 0.75);
