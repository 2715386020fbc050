import { z } from 'zod';
import { imageSchema } from '../blocks/image';
import type { Locale } from '../blocks/locale';
import { mix, themes, type Theme } from './palette';

/** Each is spelt as its own example. */
export const numberFormats = ['1,234.5', '1.234,5', '1\u00a0234,5', '1\u00a0234.5', '1’234.5'] as const;

export const dateFormats = {
  long: '21 March 2027',
  monthFirst: 'March 21, 2027',
  slashes: '21/03/2027',
  dots: '21.03.2027',
  iso: '2027-03-21',
};

/** An organisation's own Office file, in base 64. */
const template = z.object({ name: z.string(), data: z.string() }).optional();

/** How all that leaves the house looks. What is left out is as Ceteris or the report's language has it. */
export const houseStyleSchema = z.object({
  logo: imageSchema.optional(),
  /** The first of the palette. The very first is also that of rules and accents. */
  colours: z
    .array(z.string().regex(/^#[\da-f]{6}$/))
    .max(10)
    .optional(),
  font: z
    .string()
    .trim()
    .max(60)
    .regex(/^[\p{L}\p{N} _.-]*$/u, 'A font’s name has only letters, digits and blanks')
    .optional(),
  footer: z.string().max(200).optional(),
  /** Such as "Draft", on every page and slide. */
  marking: z.string().max(60).optional(),
  paper: z.enum(['A4', 'Letter']).optional(),
  numbers: z.enum(numberFormats).optional(),
  dates: z.enum(Object.keys(dateFormats) as (keyof typeof dateFormats)[]).optional(),
  slidesTemplate: template,
  wordTemplate: template,
});

export type HouseStyle = z.output<typeof houseStyleSchema>;
export type Template = NonNullable<HouseStyle['wordTemplate']>;

/** In pixels. */
export const paperSizes = { A4: { width: 793.7, height: 1122.5 }, Letter: { width: 816, height: 1056 } };

/** From 0 for black to 1 for white. */
export const lightnessOf = (hex: string): number =>
  [0.3, 0.59, 0.11].reduce(
    (total, share, i) => total + (share * parseInt(hex.slice(1 + 2 * i, 3 + 2 * i), 16)) / 255,
    0,
  );

/** The theme with these colours first. One that would vanish on its surface is drawn towards the ink. */
export function inColours(colours: string[] = [], base: Theme = themes.light): Theme {
  if (colours.length === 0) return base;
  const own = colours.map((hex) =>
    Math.abs(lightnessOf(hex) - lightnessOf(base.surface)) < 0.25 ? mix(hex, base.ink, 0.35) : hex,
  );
  const series = [...own, ...base.series.slice(own.length)];
  return { ...base, series, accent: own[0], positive: own[0], negative: series[1] };
}

/** The locale with the house's own marks, if it has chosen any. */
export function inMarks({ numbers }: HouseStyle, locale?: Locale): Locale | undefined {
  return numbers ? { language: 'en', ...locale, thousands: numbers[1], decimal: numbers[5] } : locale;
}

export function formatDate(iso: string, { dates = 'long' }: HouseStyle = {}, language = 'en'): string {
  const date = new Date(iso);
  if (Number.isNaN(date.getTime())) return '';
  const parts = [date.getDate(), date.getMonth() + 1, date.getFullYear()].map((part) => String(part).padStart(2, '0'));
  if (dates === 'iso') return parts.reverse().join('-');
  if (dates === 'slashes' || dates === 'dots') return parts.join(dates === 'dots' ? '.' : '/');
  const english = dates === 'monthFirst' ? 'en-US' : 'en-GB';
  return new Intl.DateTimeFormat(language === 'en' ? english : language, { dateStyle: 'long' }).format(date);
}
