/** "a", "a and b", "a, b and c"; past `most` items, "a, b and 7 more". */
export function listInWords(items: readonly string[], most = Infinity, joint: 'and' | 'or' = 'and'): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  if (shown.length < 2) return shown.join('');
  return `${shown.slice(0, -1).join(', ')} ${joint} ${shown.at(-1)}`;
}

/** "Tax on coal and oil (USD)" for two descriptions that differ in one word; else the first "and 2 more". */
export function jointDescription(descriptions: readonly string[]): string {
  if (descriptions.length < 2) return descriptions.join('');
  const all = descriptions.map((description) => description.trim().split(/\s+/));
  const [first] = all;
  const differing = first.flatMap((word, i) => (all.every((words) => words[i] === word) ? [] : [i]));
  const areAlike = first.length > 1 && differing.length === 1 && all.every(({ length }) => length === first.length);
  if (!areAlike || all.length > 4) return listInWords(descriptions, 1);
  const [place] = differing;
  return first.with(place, listInWords(all.map((words) => words[place]))).join(' ');
}

/** "1 row", "1,200 rows". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${count === 1 ? singular : plural}`;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Orders text by code point, the same on every machine. */
export function byCodePoint(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
