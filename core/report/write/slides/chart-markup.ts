import { element } from '../../markup';
import type { NativeLook } from './chart-columns';

export const set = (name: string, val: string | number): string => element(`c:${name}`, { val });
export const tag = (name: string, ...content: string[]): string => element(`c:${name}`, {}, ...content);

export function fill(colour: string | undefined, opacity = 1): string {
  if (!colour) return '<a:noFill/>';
  return `<a:solidFill><a:srgbClr val="${colour.slice(1, 7)}"><a:alpha val="${Math.round(opacity * 100_000)}"/></a:srgbClr></a:solidFill>`;
}

export const stroke = (colour: string | undefined, points = 0.75, dashed = false): string =>
  `<a:ln w="${Math.round(points * 12_700)}">${fill(colour)}${dashed ? '<a:prstDash val="sysDash"/>' : ''}<a:round/></a:ln>`;

export const lettering = (look: NativeLook, colour: string, bold = false, level = true): string =>
  tag(
    'txPr',
    `<a:bodyPr${level ? ' rot="0" vert="horz"' : ''}/><a:lstStyle/><a:p><a:pPr><a:defRPr sz="${Math.round(75 * look.fontSize)}" b="${Number(bold)}">${fill(colour)}</a:defRPr></a:pPr><a:endParaRPr/></a:p>`,
  );

export function numberFormat(largest: number, decimalsOf: (unit: number) => number): string {
  const [unit, ending] =
    largest >= 1e12
      ? [1e12, ',,,,"tn"']
      : largest >= 1e9
        ? [1e9, ',,,"bn"']
        : largest >= 1e6
          ? [1e6, ',,"m"']
          : [1, ''];
  const decimals = decimalsOf(unit);
  return element('c:numFmt', {
    formatCode: `#,##0${decimals > 0 ? `.${'0'.repeat(decimals)}` : ''}${ending}`,
    sourceLinked: 0,
  });
}
