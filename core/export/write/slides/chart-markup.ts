import { magnitudeOf } from '../../../blocks/format';
import { element } from '../../markup';
import { rgb } from '../../palette';
import type { NativeLook } from './chart-columns';

export const set = (name: string, val: string | number): string => element(`c:${name}`, { val });
export const tag = (name: string, ...content: string[]): string => element(`c:${name}`, {}, ...content);

export function fill(colour: string | undefined, opacity = 1): string {
  if (!colour) return '<a:noFill/>';
  return `<a:solidFill><a:srgbClr val="${rgb(colour)}"><a:alpha val="${Math.round(opacity * 100_000)}"/></a:srgbClr></a:solidFill>`;
}

export const stroke = (colour: string | undefined, points = 0.75, dashed = false): string =>
  `<a:ln w="${Math.round(points * 12_700)}">${fill(colour)}${dashed ? '<a:prstDash val="sysDash"/>' : ''}<a:round/></a:ln>`;

export const lettering = (look: NativeLook, colour: string, bold = false, level = true): string =>
  tag(
    'txPr',
    `<a:bodyPr${level ? ' rot="0" vert="horz"' : ''}/><a:lstStyle/><a:p><a:pPr><a:defRPr sz="${Math.round(75 * look.fontSize)}" b="${Number(bold)}">${fill(colour)}</a:defRPr></a:pPr><a:endParaRPr/></a:p>`,
  );

/** With a true minus. Each comma before the ending divides by a thousand. */
export function numberFormat(largest: number, decimalsOf: (unit: number) => number, zero?: string): string {
  const [unit, suffix] = magnitudeOf(largest);
  const decimals = decimalsOf(unit);
  const ending = suffix && `${','.repeat(Math.round(Math.log10(unit) / 3))}"${suffix}"`;
  const digits = `#,##0${decimals > 0 ? `.${'0'.repeat(decimals)}` : ''}${ending}`;
  return element('c:numFmt', { formatCode: `${digits};"−"${digits};${zero ?? digits}`, sourceLinked: 0 });
}
