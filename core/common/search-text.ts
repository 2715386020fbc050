/** Text as a search compares it: whatever its letter case, its accents and the shape of its apostrophes. */
export const searchText = (text: string): string =>
  text.normalize('NFD').replace(/\p{M}/gu, '').replaceAll('’', "'").toLowerCase();
