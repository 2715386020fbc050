/** Text as a search compares it: whatever its letter case, its accents and the shape of its apostrophes. */
export const searchText = (text: string): string =>
  text.normalize('NFD').replace(/\p{M}/gu, '').replaceAll('’', "'").toLowerCase();

/** The test of whether a text holds every word of a search. */
export function holdsAllWords(search: string): (text: string) => boolean {
  const words = searchText(search).split(/\s+/);
  return (text) => {
    const compared = searchText(text);
    return words.every((word) => compared.includes(word));
  };
}

/** The regular expression that matches just this text. */
export const literalPattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
