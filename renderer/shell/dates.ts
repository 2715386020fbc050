const format = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** An ISO time as "3 Mar 2026, 14:05". */
export function timeInWords(iso: string): string {
  const time = Date.parse(iso);
  return Number.isNaN(time) ? '' : format.format(time);
}

/** "3 Mar 2026" */
export const dayInWords = (iso: string): string => timeInWords(iso).split(',')[0];

export const durationInWords = (ms: number): string =>
  ms < 1000 ? `${Math.ceil(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
