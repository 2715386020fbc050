const format = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** An ISO time as "3 Mar 2026, 14:05". */
export function timeInWords(iso: string): string {
  const time = Date.parse(iso);
  return Number.isNaN(time) ? '' : format.format(time);
}

/** "3 Mar 2026" */
export const dayInWords = (iso: string): string => timeInWords(iso).split(',')[0];

/** A date without a time, such as 2026-03-03, as "3 March 2026" in any time zone. */
export const calendarDateInWords = (date: string): string =>
  new Date(`${date}T12:00`).toLocaleDateString('en-GB', { dateStyle: 'long' });

export const durationInWords = (ms: number): string =>
  ms < 1000 ? `${Math.ceil(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
