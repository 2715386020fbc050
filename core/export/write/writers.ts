import type { PictureBlock } from '../../blocks/blocks';
import type { BlockDocument } from '../document';

type Content = Uint8Array | string;

/** A format of file. Its code is loaded on first use. */
export interface Writer {
  /** The usual one first. */
  endings: string[];
  label: string;
  hint?: string;
  /** It holds a chart's figures and not its picture. */
  figuresOnly?: boolean;
  /** It has no use for headings, as it keeps each block apart. */
  inSheets?: boolean;
  /** Its reader can move the presentation's sliders. */
  hasSliders?: boolean;
  /** The house's file that it is built in, if there is one. */
  template?: 'slidesTemplate' | 'wordTemplate';
  document?(document: BlockDocument): Promise<Content>;
  /** One chart or network, in a file of its own size. */
  picture?(block: PictureBlock): Promise<Content>;
}

const pictures = () => import('./pictures');

export const writers: Writer[] = [
  {
    endings: ['pdf'],
    label: 'PDF',
    document: async (document) => (await import('./pdf')).writePdf(document),
    picture: async (block) => (await pictures()).asPdf(block),
  },
  {
    endings: ['pptx'],
    label: 'PowerPoint',
    template: 'slidesTemplate',
    hint: 'With charts that can be edited',
    document: async (document) => (await import('./slides/pptx')).writePptx(document),
  },
  {
    endings: ['docx'],
    label: 'Word',
    template: 'wordTemplate',
    document: async (document) => (await import('./word/docx')).writeDocx(document),
  },
  {
    endings: ['html', 'htm'],
    label: 'Web page',
    hint: 'One file, with tooltips, switches and sliders',
    hasSliders: true,
    document: async (document) => (await import('./html')).writeHtml(document),
  },
  {
    endings: ['xlsx'],
    label: 'Excel',
    hint: 'A sheet for each table and chart',
    figuresOnly: true,
    inSheets: true,
    document: async (document) => (await import('./xlsx')).writeXlsx(document),
  },
  {
    endings: ['csv'],
    label: 'CSV',
    figuresOnly: true,
    inSheets: true,
    document: async (document) => (await import('./csv')).writeCsv(document),
  },
  {
    endings: ['tex'],
    label: 'LaTeX',
    figuresOnly: true,
    document: async (document) => (await import('./latex')).writeLatex(document),
  },
  {
    endings: ['txt'],
    label: 'Plain text',
    figuresOnly: true,
    document: async (document) => (await import('./text')).writeText(document),
  },
  { endings: ['png'], label: 'PNG', picture: async (block) => (await pictures()).asPng(block) },
  { endings: ['svg'], label: 'SVG', picture: async (block) => (await pictures()).asSvg(block) },
  { endings: ['jpg', 'jpeg'], label: 'JPEG', picture: async (block) => (await pictures()).asJpeg(block) },
];
