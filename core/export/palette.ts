import type { Colour, Tone } from '../blocks/blocks';

/** Colours as `#rrggbb`. The neutral ones agree with the window's design tokens. */
export interface Theme {
  surface: string;
  ink: string;
  muted: string;
  grid: string;
  axis: string;
  shade: string;
  baseline: string;
  accent: string;
  positive: string;
  negative: string;
  tones: Record<Tone, string>;
  series: string[];
}

// Hues after Okabe and Ito, and Paul Tol. Gains are blue and losses orange, never green and red.
export const themes: Record<'light' | 'dark', Theme> = {
  light: {
    surface: '#ffffff',
    ink: '#1a202b',
    muted: '#566070',
    grid: '#e6e9ee',
    axis: '#9aa3b1',
    shade: '#f0f2f6',
    baseline: '#7d8694',
    accent: '#1f5fbf',
    positive: '#0072b2',
    negative: '#d55e00',
    tones: { good: '#17693e', warning: '#845300', bad: '#b3261e' },
    series: [
      '#0072b2',
      '#d55e00',
      '#009e73',
      '#cc79a7',
      '#e69f00',
      '#56b4e9',
      '#332288',
      '#882255',
      '#999933',
      '#7a5230',
    ],
  },
  dark: {
    surface: '#16191f',
    ink: '#e6e9ef',
    muted: '#a3adbc',
    grid: '#2a303a',
    axis: '#667081',
    shade: '#20252d',
    baseline: '#939cab',
    accent: '#7cb0ff',
    positive: '#4aa3e8',
    negative: '#f58a3c',
    tones: { good: '#6fd39a', warning: '#efc05e', bad: '#ff958c' },
    series: [
      '#4aa3e8',
      '#f58a3c',
      '#2fc49b',
      '#e59bc6',
      '#f0cf4f',
      '#a8dcf7',
      '#9d8cf5',
      '#d9587f',
      '#b5b84e',
      '#c49a73',
    ],
  },
};

export const paletteSize = themes.light.series.length;

export function colourOf(colour: Colour, theme: Theme): string {
  if (typeof colour !== 'number') return theme[colour];
  const place = Math.abs(Math.trunc(colour)) || 0;
  const hue = theme.series[place % paletteSize];
  // Past the palette's end the hues come round again, paler and then deeper.
  const round = Math.floor(place / paletteSize) % 3;
  return round === 0 ? hue : mix(hue, round === 1 ? theme.surface : theme.ink, 0.4);
}

const channels = (hex: string): number[] => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
const twoDigits = (value: number): string => Math.round(value).toString(16).padStart(2, '0');

/** The colour that lies `share` of the way from one to the other. */
export function mix(from: string, to: string, share: number): string {
  const target = channels(to);
  return `#${channels(from)
    .map((channel, i) => twoDigits(channel + share * (target[i] - channel)))
    .join('')}`;
}

/** As Office files spell a colour. */
export const rgb = (hex: string): string => hex.slice(1, 7);

export const translucent = (hex: string, opacity: number): string => hex + twoDigits(255 * opacity);

/** A line's colour, deepened enough to be read as small text. */
export const asText = (hex: string, theme: Theme): string => mix(hex, theme.ink, 0.25);
