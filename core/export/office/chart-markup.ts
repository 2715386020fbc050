import { magnitudeOf } from '../../blocks/format';
import { element } from '../markup';
import { wordIn } from '../../blocks/locale';
import { runProperties } from './drawingml';
import type { NativeLook } from './chart-columns';

export const set = (name: string, val: string | number): string => element(`c:${name}`, { val });
export const tag = (name: string, ...content: string[]): string => element(`c:${name}`, {}, ...content);

export const typeOf = ({ fontSize, unit, font }: NativeLook, colour: string, bold = false, name = 'a:defRPr'): string =>
  runProperties(name, { size: fontSize, bold, colour, font }, { unit });

export const lettering = (look: NativeLook, colour: string, bold = false, level = true): string =>
  tag(
    'txPr',
    `<a:bodyPr${level ? ' rot="0" vert="horz"' : ''}/><a:lstStyle/><a:p><a:pPr>${typeOf(look, colour, bold)}</a:pPr><a:endParaRPr/></a:p>`,
  );

/** PowerPoint takes its decimal mark from the reader's computer. LibreOffice goes by these codes. */
const localeCodes = new Map([
  [',.', '[$-407]'],
  [',\u00a0', '[$-40C]'],
]);

/** With a true minus. Each comma before the ending divides by a thousand. */
export function numberFormat(
  { locale }: NativeLook,
  largest: number,
  decimalsOf: (unit: number) => number,
  zero?: string,
): string {
  const [unit, suffix] = magnitudeOf(largest);
  const decimals = decimalsOf(unit);
  const ending = suffix && `${','.repeat(Math.round(Math.log10(unit) / 3))}"${wordIn(locale, suffix as 'm')}"`;
  const code = (locale && localeCodes.get(locale.decimal + locale.thousands)) ?? '';
  const digits = `#,##0${decimals > 0 ? `.${'0'.repeat(decimals)}` : ''}${ending}`;
  return element('c:numFmt', { formatCode: `${code}${digits};"−"${digits};${zero ?? digits}`, sourceLinked: 0 });
}
