import type { Figure } from './blocks';
import { localFigures, type Locale } from './locale';

export const missingMark = '–';

const trueMinus = (text: string): string => text.replaceAll('-', '−');
const exponential = (value: number): string => trueMinus(value.toExponential(2).replace(/\.?0*e\+?/, 'e'));

/** The decimals at which a positive size shows that many digits. It is below 0 if its whole part has more. */
export const decimalsToShow = (digits: number, size: number): number => digits - 1 - Math.floor(Math.log10(size));

/** Decimals that give a typical one of the figures three or four digits. Whole numbers get none. */
export function decimalsFor(values: Iterable<Figure>): number {
  const sizes: number[] = [];
  for (const value of values) if (value && Number.isFinite(value)) sizes.push(Math.abs(value));
  if (sizes.every(Number.isInteger)) return 0;
  const sorted = Float64Array.from(sizes).sort();
  // A column of mostly rounding noise must not set the decimals of its few real figures.
  const typical = Math.max(sorted[sorted.length >> 1], sorted[sorted.length - 1] / 100);
  if (typical >= 1000) return 0;
  if (typical >= 100) return 1;
  if (typical >= 1) return 2;
  return Math.min(6, Math.max(3, decimalsToShow(2, typical)));
}

export interface NumberStyle {
  /** Chosen from the figure when it is left out. */
  decimals?: number;
  /** Writes a plus before a gain. */
  signed?: boolean;
  locale?: Locale;
}

/** With a true minus, commas between thousands, and never "−0.00". A year stays "2030". */
export function formatNumber(value: Figure | undefined, { decimals, signed, locale }: NumberStyle = {}): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return missingMark;
  const size = Math.abs(value);
  if (size >= 1e15 || (decimals === undefined && size > 0 && size < 1e-5))
    return localFigures(exponential(value), locale);
  const places = Math.min(15, Math.max(0, decimals ?? decimalsFor([value])));
  const [whole, fraction] = size.toFixed(places).split('.');
  const grouped = whole.length > (places === 0 ? 4 : 3) ? whole.replace(/\B(?=(\d{3})+$)/g, ',') : whole;
  const digits = localFigures(fraction ? `${grouped}.${fraction}` : grouped, locale);
  if (!/[1-9]/.test(digits)) return digits;
  return (value < 0 ? '−' : signed ? '+' : '') + digits;
}

export function formatPValue(value: Figure, decimals = 3): string {
  const least = 10 ** -decimals;
  return value !== null && value < least ? `<${least.toFixed(decimals)}` : formatNumber(value, { decimals });
}

/** A share that the user chose, with all its digits: "2.5%" for 0.025. */
export const formatShare = (share: number): string => `${Number((100 * share).toPrecision(10))}%`;

const magnitudes: [number, string][] = [
  [1e12, 'tn'],
  [1e9, 'bn'],
  [1e6, 'm'],
];

/** The million, billion or trillion that figures of this size are counted in, and its letters. */
export function magnitudeOf(size: number): [number, string] {
  return (size < 1e15 && magnitudes.find(([unit]) => size >= unit)) || [1, ''];
}

/** About three digits of `size`. Where the figures all lie within a narrow `spread`, enough to tell them apart. */
export function briefDecimals(size: number, spread = 0): number {
  if (size <= 1e-9) return 0;
  const usual = size >= 100 ? 0 : size >= 10 ? 1 : Math.max(2, decimalsToShow(2, size));
  return spread > 1e-6 * size ? Math.max(usual, decimalsToShow(2, spread)) : usual;
}

/** For labels in a chart, at the decimals of the largest figure beside it: "−0.82", "27.4m". */
export function formatBrief(
  value: number,
  largest = Math.abs(value),
  { signed, spread = 0, locale }: NumberStyle & { spread?: number } = {},
): string {
  const [unit, suffix] = magnitudeOf(largest);
  const decimals = briefDecimals(largest / unit, spread / unit);
  const isTiny = largest > 1e-9 && largest < 1e-4 && value !== 0;
  return localFigures(
    isTiny
      ? exponential(value)
      : formatNumber(value / unit, { decimals: largest < 1e-4 ? 0 : decimals, signed }) + suffix,
    locale,
  );
}

/** Evenly spaced ticks, with no more decimals than tell them apart. */
export function formatTicks(ticks: number[]): string[] {
  const largest = Math.max(...ticks.map(Math.abs));
  const [unit, suffix] = magnitudeOf(largest);
  const step = Math.abs(ticks[1] - ticks[0] || largest || 1) / unit;
  let decimals = 0;
  while (
    decimals < 12 &&
    Math.abs(step * 10 ** decimals - Math.round(step * 10 ** decimals)) > 1e-3 * step * 10 ** decimals
  )
    decimals++;
  return ticks.map((tick) => {
    if (tick === 0) return '0';
    if (largest < 1e-4) return exponential(tick);
    const text = formatNumber(tick / unit, { decimals });
    return (largest / unit >= 1e4 ? text.replace(/^(−?\d)(\d{3})$/, '$1,$2') : text) + suffix;
  });
}

/** A key figure with its unit: "−0.8%", "12.5 bn". */
export function withUnit(text: string, unit = ''): string {
  if (!unit || text === missingMark) return text;
  return unit.startsWith('%') ? text + unit : `${text} ${unit}`;
}

/** How many key figures stand in a row: at most `most`, and no row much shorter than another. */
export const figuresInRow = (count: number, most = 4): number => Math.ceil(count / Math.ceil(count / most)) || 1;
