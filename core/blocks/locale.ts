/** The few words that drawings and writers add of their own. `{0}` and `{1}` stand for figures. */
export const ownWords = [
  'Page {0} of {1}',
  'Forecast',
  'right axis',
  'to',
  'm',
  'bn',
  'tn',
  'Q',
  'Show',
  'Notes',
  'Put back',
  'Solved by the model at this value.',
  'Interpolated between the solutions at {0} and {1}.',
  'Several sliders have moved, so their separate effects are added up.',
  'What is faded was written for the starting values.',
] as const;

/** How figures and periods are written. They are formatted in English, and then put into these marks. */
export interface Locale {
  /** Such as "fr". */
  language: string;
  decimal: string;
  thousands: string;
  /** Those that differ from English. */
  words?: Partial<Record<(typeof ownWords)[number], string>>;
}

export const wordIn = (
  locale: Locale | undefined,
  word: (typeof ownWords)[number],
  ...values: (string | number)[]
): string => (locale?.words?.[word] ?? word).replace(/\{(\d)\}/g, (_, i: string) => String(values[Number(i)]));

/** Text that holds figures and no names: "−1,234.5bn" is "−1 234,5 Md" in French. */
export function localFigures(text: string, locale: Locale | undefined): string {
  if (!locale) return text;
  return text
    .replace(/(?<=\d)[.,](?=\d)/g, (mark) => (mark === '.' ? locale.decimal : locale.thousands))
    .replace(/(?<=\d)(?:m|bn|tn)\b|(?<= )to(?= )/g, (word) => wordIn(locale, word as 'm' | 'bn' | 'tn' | 'to'));
}

/** "2025Q1" is "2025T1" in French. */
export const localPeriods = (text: string, locale: Locale | undefined): string =>
  locale?.words?.Q ? text.replace(/(?<=\b\d{4})Q(?=[1-4]\b)/g, locale.words.Q) : text;
