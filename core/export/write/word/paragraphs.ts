import { element, escaped } from '../../markup';
import { namespaces, type Run } from '../../office/drawingml';
import { schemas } from '../../office/package';
import { rgb } from '../../palette';

export const wordNamespaces = {
  ...namespaces,
  'xmlns:w': `${schemas}/wordprocessingml/2006/main`,
  'xmlns:wp': `${schemas}/drawingml/2006/wordprocessingDrawing`,
  'xmlns:pic': `${schemas}/drawingml/2006/picture`,
};

/** Word measures in twentieths of a point, 15 to a pixel, and type in half points. */
export const twips = (pixels: number): number => Math.round(15 * pixels);

type Attributes = Record<string, string | number | false | undefined>;

/** One of Word's elements. A bare value is its `val`. */
export function w(
  name: string,
  attributes: Attributes | string | number = {},
  ...content: (string | false | undefined)[]
): string {
  const given = typeof attributes === 'object' ? attributes : { val: attributes };
  const prefixed = Object.entries(given).map(([key, value]) => [key.includes(':') ? key : `w:${key}`, value]);
  return element(`w:${name}`, Object.fromEntries(prefixed), content.filter(Boolean).join(''));
}

export const typeOf = ({ bold, italic, colour, size }: Omit<Run, 'text'>, more = ''): string =>
  w(
    'rPr',
    {},
    bold && '<w:b/>',
    italic && '<w:i/>',
    colour && w('color', rgb(colour)),
    size !== undefined && w('sz', Math.round(1.5 * size)),
    more,
  );

export const run = ({ text, ...style }: Run, more = ''): string =>
  w('r', {}, typeOf(style, more), w('t', { 'xml:space': 'preserve' }, escaped(text.replaceAll('\n', ' '))));

export const rule = (side: string, colour: string, sz = 4): string =>
  w(side, { val: 'single', sz, space: 0, color: rgb(colour) });

export interface Layout {
  keepNext?: boolean;
  newPage?: boolean;
  /** Borders, tabs, spacing and indents, in that order. */
  more?: string;
  align?: 'center' | 'right';
}

export const paragraph = (style: string, content: string, { keepNext, newPage, more, align }: Layout = {}): string =>
  `<w:p>${w('pPr', {}, w('pStyle', style), keepNext && '<w:keepNext/>', newPage && '<w:pageBreakBefore/>', more, align && w('jc', align))}${content}</w:p>`;
