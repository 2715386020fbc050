import { formatNumber } from '../blocks/format';
import { sensibleUnit } from '../data/units';
import type { Translator } from './translator';

export const isRatio = (unit = ''): boolean => /^(%|points)/.test(unit);

/** One decimal for a rate, or two where one would round a real effect to nothing. */
export const usualDecimals = (value: number | null, unit?: string): number | undefined =>
  isRatio(unit) ? (value && Math.abs(value) < 0.05 ? 2 : 1) : undefined;

/** "0.8%", "1.5 points of GDP", "37.6 trillion rupees". */
export function amountInWords(
  value: number,
  given: string | undefined,
  words: Translator,
  style: { decimals?: number; signed?: boolean } = {},
): string {
  const { unit, divisor } =
    given && !isRatio(given) ? sensibleUnit(given, Math.abs(value)) : { unit: given, divisor: 1 };
  const decimals = style.decimals ?? usualDecimals(value, unit) ?? (divisor > 1 ? 1 : undefined);
  const figure = formatNumber(value / divisor, { ...style, decimals, locale: words.locale });
  if (!unit) return figure;
  const template = unit.startsWith('%') ? `{0}${unit}` : `{0} ${unit}`;
  if (!isRatio(unit)) return `${figure} ${words.translate(unit)}`;
  // Some languages count less than two in the singular.
  const single = template.replace('points', 'point');
  return words.say(Math.abs(value) < 1.95 && !words.isEnglish ? single : template, figure);
}

/** "0.8% lower". */
export function differenceInWords(
  value: number,
  unit: string | undefined,
  words: Translator,
  decimals?: number,
): string {
  const size = amountInWords(Math.abs(value), unit, words, { decimals });
  return /^[^\p{L}%]*[1-9]/u.test(size)
    ? words.say(value < 0 ? '{0} lower' : '{0} higher', size)
    : words.say('unchanged');
}
