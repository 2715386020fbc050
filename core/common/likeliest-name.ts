/** How many letters must be added, dropped, replaced or swapped to make one word of another. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity;
      row[j] = Math.min(
        rows[i - 1][j] + 1,
        row[j - 1] + 1,
        rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
        swapped,
      );
    }
  }
  return rows[a.length][b.length];
}

/** The name that a misspelt one most likely stands for, if any is near. */
export function likeliestName(written: string, names: Iterable<string>): string | undefined {
  let [best, least]: [string | undefined, number] = [undefined, Math.min(3, Math.floor(written.length / 3)) + 1];
  for (const name of names) {
    const distance = Math.abs(name.length - written.length) < least ? editDistance(written, name) : Infinity;
    if (distance < least) [best, least] = [name, distance];
  }
  return best;
}
