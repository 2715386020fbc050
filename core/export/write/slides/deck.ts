import { strFromU8, strToU8, unzipSync, zipSync, type Zippable } from 'fflate';
import PptxGenJS from 'pptxgenjs';
import type { TextRun } from '../../../blocks/blocks';
import { pngOf } from '../../draw/bitmap';
import type { Drawing } from '../../draw/drawing';
import { linesOf, paper, type Style } from '../../draw/lettering';
import { printable } from '../../markup';
import { rgb } from '../../palette';

/** In pixels of a slide that is 1280 by 720. */
export interface Frame {
  x: number;
  y: number;
  width: number;
  height: number;
}

export const body: Frame = { x: 56, y: 104, width: 1168, height: 566 };

export const inches = (pixels: number): number => pixels / 96;
export const position = ({ x, y, width, height }: Frame) => ({
  x: inches(x),
  y: inches(y),
  w: inches(width),
  h: inches(height),
});
export const typeOf = ({ size, bold, italic, colour = paper.ink }: Style) => ({
  fontSize: Math.round(size * 7.5) / 10,
  bold,
  italic,
  color: rgb(colour),
});

/** Slides are set in Arial, which is narrower than the Inter that they are measured in. */
export function heightOf(runs: TextRun[], width: number, style: Style): number {
  return runs.some((run) => run.text) ? linesOf(runs, 1.04 * width, style).length * 1.22 * style.size : 0;
}

/** A presentation under way. */
export class Deck {
  private readonly file = new PptxGenJS();
  private readonly charts: { xml: string; workbook: Uint8Array }[] = [];
  slide: PptxGenJS.Slide;

  constructor(title: string, subtitle = '') {
    const { file } = this;
    Object.assign(file, {
      layout: 'LAYOUT_WIDE',
      title: printable(title),
      author: '',
      company: '',
      subject: '',
      theme: { headFontFace: 'Arial', bodyFontFace: 'Arial' },
    });
    const holder = (name: string, type: 'title' | 'body', frame: Frame, style: Style, valign: 'top' | 'bottom') => ({
      placeholder: {
        text: '',
        options: { name, type, ...position(frame), ...typeOf(style), align: 'left' as const, valign, margin: 0 },
      },
    });
    const rule = (y: number, width: number) => ({
      rect: { ...position({ ...body, y, width, height: 3 }), fill: { color: rgb(paper.accent) } },
    });
    file.defineSlideMaster({
      title: 'Cover',
      objects: [
        holder('title', 'title', { ...body, y: 150, height: 210 }, { size: 52, bold: true }, 'bottom'),
        rule(384, 120),
        holder('subtitle', 'body', { ...body, y: 408, height: 100 }, { size: 24, colour: paper.muted }, 'top'),
      ],
    });
    file.defineSlideMaster({
      title: 'Content',
      objects: [
        holder('title', 'title', { ...body, y: 14, height: 64 }, { size: 32, bold: true }, 'bottom'),
        rule(86, 64),
      ],
      slideNumber: {
        ...position({ x: 1160, y: 680, width: 72, height: 26 }),
        ...typeOf({ size: 13, colour: paper.muted }),
        align: 'right',
      },
    });
    this.slide = file.addSlide({ masterName: 'Cover' });
    this.slide.addText(printable(title), { placeholder: 'title' });
    this.slide.addText(printable(subtitle) || ' ', { placeholder: 'subtitle' });
  }

  addSlide(title: string): void {
    this.slide = this.file.addSlide({ masterName: 'Content' });
    const size = heightOf([{ text: title }], body.width, { size: 32, bold: true }) > 50 ? 24 : 32;
    this.slide.addText([{ text: printable(title), options: typeOf({ size, bold: true }) }], { placeholder: 'title' });
  }

  /** Sets text from the top of the frame, and gives the height that it takes. */
  addText(runs: (TextRun & Partial<Style>)[], frame: Omit<Frame, 'height'>, style: Style): number {
    const height = heightOf(runs, frame.width, style);
    const parts = runs
      .filter((run) => run.text)
      .map(({ text, ...own }) => ({ text: printable(text), options: typeOf({ ...style, ...own }) }));
    if (height > 0) this.slide.addText(parts, { ...position({ ...frame, height }), margin: 0, valign: 'top' });
    return height;
  }

  async addPicture(drawing: Drawing, x: number, y: number, description: string, density?: number): Promise<void> {
    const { slide } = this;
    const data = `image/png;base64,${(await pngOf(drawing, density)).toString('base64')}`;
    slide.addImage({ data, ...position({ ...drawing, x, y }), altText: printable(description) });
  }

  /**
   * The library places the chart, and `finish` puts ours in its stead: the library's own drops zeros
   * from the workbook, and knows no gaps, fans or dashed series.
   */
  addChart(chart: { xml: string; workbook: Uint8Array }, frame: Frame, description: string): void {
    const name = `chart-${this.charts.push(chart) - 1}`;
    const altText = printable(description);
    this.slide.addChart('line', [{ name, labels: ['a'], values: [1] }], { ...position(frame), altText });
  }

  async finish(): Promise<Uint8Array> {
    const parts: Record<string, Uint8Array> = unzipSync(
      (await this.file.write({ outputType: 'uint8array' })) as Uint8Array,
    );
    for (const path of Object.keys(parts).filter((one) => /^ppt\/charts\/chart\d+\.xml$/.test(one))) {
      const { xml, workbook } = this.charts[Number(/>chart-(\d+)</.exec(strFromU8(parts[path]))?.[1])];
      const links = strFromU8(parts[`${path.replace('charts/', 'charts/_rels/')}.rels`]);
      parts[path] = strToU8(xml);
      parts[`ppt/${/embeddings\/[^"]+/.exec(links)?.[0]}`] = workbook;
    }
    // The library repeats a paragraph's properties before each run, which the format forbids.
    for (const path of Object.keys(parts).filter((one) => /^ppt\/slides\/slide\d+\.xml$/.test(one))) {
      parts[path] = strToU8(strFromU8(parts[path]).replace(/(?<=<\/a:r>)<a:pPr[^>]*>.*?<\/a:pPr>/g, ''));
    }
    const files = Object.entries(parts).filter(([path]) => !path.endsWith('/'));
    return zipSync(
      Object.fromEntries(
        files.map(([path, bytes]) => [path, [bytes, { level: /\.(png|xlsx)$/.test(path) ? 0 : 4 }]]),
      ) as Zippable,
    );
  }
}
