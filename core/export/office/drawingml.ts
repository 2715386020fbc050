import type { TextRun } from '../../blocks/blocks';
import { splitColour } from '../draw/drawing';
import type { Style } from '../draw/lettering';
import { press } from '../draw/press';
import { element, escaped } from '../markup';
import { rgb } from '../palette';
import { relations, schemas } from './package';

export const namespaces = { 'xmlns:a': `${schemas}/drawingml/2006/main`, 'xmlns:r': relations };

export const emusInPixel = 9525;

export interface Frame {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A colour of the file's theme goes by its name, so that it follows the theme. */
export function fill(colour: string | undefined, opacity = 1): string {
  if (!colour) return '<a:noFill/>';
  const [hex, own] = splitColour(colour);
  const named = press().scheme?.get(hex);
  const alpha = opacity * own < 1 ? element('a:alpha', { val: Math.round(opacity * own * 100_000) }) : '';
  return element('a:solidFill', {}, element(named ? 'a:schemeClr' : 'a:srgbClr', { val: named ?? rgb(hex) }, alpha));
}

export const stroke = (colour: string | undefined, points = 0.75, dashed = false, name = 'a:ln'): string =>
  element(
    name,
    { w: Math.round(points * 12_700) },
    fill(colour),
    dashed ? '<a:prstDash val="dash"/>' : '',
    '<a:round/>',
  );

/** `unit` is the length of a pixel, in EMUs. */
export function extent({ x, y, width, height }: Frame, unit = emusInPixel): string {
  const [left, top, cx, cy] = [x, y, width, height].map((length) => Math.round(length * unit));
  return element('a:off', { x: left, y: top }) + element('a:ext', { cx: Math.max(0, cx), cy: Math.max(0, cy) });
}

export const geometry = (prst = 'rect'): string => element('a:prstGeom', { prst }, '<a:avLst/>');

/** In hundredths of a point, to the half point. */
export const typeSize = (pixels: number, unit = emusInPixel): number =>
  Math.max(100, 50 * Math.floor((pixels * unit) / 6350 + 0.01));

export type Run = TextRun & Partial<Style> & { font?: string };

export interface Lettering {
  unit?: number;
  language?: string;
}

export function runProperties(
  name: string,
  { size, bold, italic, colour, font }: Omit<Run, 'text'>,
  { unit, language }: Lettering,
): string {
  const attributes = {
    lang: language,
    sz: size && typeSize(size, unit),
    b: bold === undefined ? undefined : Number(bold),
    i: italic && 1,
  };
  return element(name, attributes, colour ? fill(colour) : '', font ? element('a:latin', { typeface: font }) : '');
}

export function paragraph(runs: Run[], lettering: Lettering, properties = ''): string {
  const texts = runs
    .filter(({ text }) => text)
    .map((run) =>
      element(
        'a:r',
        {},
        runProperties('a:rPr', run, lettering),
        element('a:t', {}, escaped(run.text.replace(/\s*\n\s*/g, ' '))),
      ),
    );
  return element('a:p', {}, properties, ...texts, runProperties('a:endParaRPr', { size: runs[0]?.size }, lettering));
}

export const noInsets = { lIns: 0, tIns: 0, rIns: 0, bIns: 0 };

export const chartGraphic = (id: string): string =>
  element(
    'a:graphic',
    {},
    element(
      'a:graphicData',
      { uri: `${schemas}/drawingml/2006/chart` },
      element('c:chart', { 'xmlns:c': `${schemas}/drawingml/2006/chart`, 'r:id': id }),
    ),
  );

export const imageFill = (id: string): string => `<a:blip r:embed="${id}"/><a:stretch><a:fillRect/></a:stretch>`;
