const english = 'january february march april may june july august september october november december'.split(' ');

const otherLanguages = ['de', 'de-AT', 'fr', 'es', 'it', 'pt', 'nl', 'da', 'sv'];

let foreign: Map<string, number> | undefined;

function foreignMonths(): Map<string, number> {
  const months = new Map([['mrz', 3]]);
  for (const language of otherLanguages) {
    for (const month of ['long', 'short'] as const) {
      const format = new Intl.DateTimeFormat(language, { month, timeZone: 'UTC' });
      english.forEach((_, i) => months.set(format.format(Date.UTC(2000, i)).toLowerCase().replace('.', ''), i + 1));
    }
  }
  return months;
}

/** From 1 to 12, for a month's name or its usual short form. */
export function monthNamed(word: string): number | undefined {
  const name = word.toLowerCase();
  const index = english.findIndex((month) => month === name || month.slice(0, 3) === name);
  if (index >= 0) return index + 1;
  return name === 'sept' ? 9 : (foreign ??= foreignMonths()).get(name);
}
