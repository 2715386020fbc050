import { BorderStyle, Paragraph, TextRun, type IParagraphOptions, type Table } from 'docx';
import { paper } from '../../draw/lettering';
import { printable } from '../../markup';
import { rgb } from '../../palette';

export type Content = Paragraph | Table;

// Word measures in twentieths of a point, 15 to a pixel, and type in half points.
export const [margin, width, twips] = [1134, 642, 15];

export const line = (colour: string) => ({ style: BorderStyle.SINGLE, size: 4, color: rgb(colour) });

export const run = (
  text: string,
  style: { bold?: boolean; italics?: boolean; color?: string; size?: number } = {},
): TextRun => new TextRun({ text: printable(text).replaceAll('\n', ' '), ...style });

export const styled = (text: string | undefined, options: IParagraphOptions): Paragraph[] =>
  text ? [new Paragraph({ ...options, children: [run(text)] })] : [];

export const gap = (keepNext?: boolean): Paragraph => new Paragraph({ style: 'Gap', keepNext });

const headingStyle = (size: number, before: number, after: number) => ({
  run: { size, bold: true, color: rgb(paper.ink) },
  paragraph: { spacing: { before, after }, keepNext: true },
});

export const styles = {
  default: {
    document: { run: { font: 'Arial', size: 20, color: rgb(paper.ink), language: { value: 'en-GB' } } },
    title: headingStyle(42, 0, 80),
    heading1: headingStyle(29, 280, 140),
    heading2: headingStyle(21, 60, 40),
    listParagraph: { paragraph: { spacing: { after: 60, line: 276 } } },
  },
  paragraphStyles: [
    { id: 'Body', name: 'Body Text', paragraph: { spacing: { after: 100, line: 276 } } },
    { id: 'Cell', name: 'Table Text', run: { size: 17 } },
    {
      id: 'Note',
      name: 'Note',
      run: { size: 17, color: rgb(paper.muted) },
      paragraph: { spacing: { before: 40, after: 80 } },
    },
    { id: 'Gap', name: 'Gap', run: { size: 14 } },
  ],
};

export const numbering = {
  config: [
    {
      reference: 'bullets',
      levels: [
        {
          level: 0,
          format: 'bullet' as const,
          text: '•',
          style: { paragraph: { indent: { left: 280, hanging: 220 } } },
        },
      ],
    },
  ],
};
