const mostNames = 100_000;

let names: Record<string, string> = Object.create(null);
let count = 0;

/**
 * One copy of a name, which the engine makes of any key. A piece cut from a large text keeps all of that text in memory,
 * and a map compares it letter by letter, where it compares two interned names by their address.
 */
export function interned(name: string): string {
  const known = names[name];
  if (known !== undefined) return known;
  if (++count % mostNames === 0) names = Object.create(null);
  return (names[name] = name);
}
