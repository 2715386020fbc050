import { searchText } from '../../common/search-text';
import type { CatalogueEntry } from './catalogue';

/** Whether a search is a pattern, for the model to match, and not plain words. */
export const isPattern = (search: string): boolean => /^\s*[#!]|[*?[{]/.test(search);

/** The entries that a list names, or else those with every word, the likeliest first and adjustments last. */
export function searchVariables(entries: readonly CatalogueEntry[], search: string): CatalogueEntry[] {
  const phrase = searchText(search.trim());
  const words = phrase.split(/\s+/);
  function rank({ name: written, label, description, role }: CatalogueEntry): number {
    const [name, called, described] = [written, description && label, description].map(searchText);
    if (!words.every((word) => [name, called, described].some((text) => text.includes(word)))) return NaN;
    if (name === phrase || (phrase && [called, described].includes(phrase))) return 0;
    if (!phrase) return role === 'companion' ? 2 : description ? 0 : 1;
    const closeness = [name, called, described].some((text) => text.startsWith(phrase))
      ? 1
      : described.includes(phrase)
        ? 2
        : 3;
    return role === 'companion' ? closeness + 3 : closeness;
  }
  const ranked = entries.map((entry) => ({ entry, rank: rank(entry) })).filter(({ rank }) => rank >= 0);
  const found = ranked.sort((a, b) => a.rank - b.rank).map(({ entry }) => entry);
  const names = [...new Set(search.toUpperCase().match(/[^\s,;]+/g))];
  const listed = /[\s,;]/.test(search.trim()) ? entriesNamed(entries, names) : [];
  // One misspelt name must not hide the others.
  return listed.length > 0 && (listed.length === names.length || found.length === 0) ? listed : found;
}

/** In the order of the names. */
export function entriesNamed(entries: readonly CatalogueEntry[], names: readonly string[]): CatalogueEntry[] {
  const byName = new Map(entries.map((entry) => [entry.name, entry]));
  return names.flatMap((name) => byName.get(name) ?? []);
}
