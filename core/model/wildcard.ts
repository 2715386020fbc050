export const hasWildcards = (pattern: string): boolean => /[*?[]/.test(pattern);

/** The test of one character: a letter, `?`, `[seq]` or `[!seq]`. */
function characterTest(part: string): (character: string) => boolean {
  if (part === '?') return () => true;
  if (part.length < 3) return (character) => character === part;
  const negated = part[1] === '!';
  const ranges = Array.from(part.slice(negated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gsu), ([, low, high]) => [
    low,
    high ?? low,
  ]);
  return (character) => ranges.some(([low, high]) => character >= low && character <= high) !== negated;
}

/**
 * Matches whole texts against `*`, `?`, `[seq]` and `[!seq]`, in any letter case. Only the last star is ever
 * retried, so unlike a regular expression it is quick on any pattern.
 */
export function wildcardMatcher(pattern: string): (text: string) => boolean {
  const parts = pattern.toUpperCase().match(/\[!?[^\]]{1,200}\]|./gsu) ?? [];
  const tests = parts.map((part) => (part === '*' ? undefined : characterTest(part)));
  return (text) => {
    const characters = [...text.toUpperCase()];
    let [part, afterStar, retry] = [0, -1, 0];
    for (let at = 0; at < characters.length;) {
      if (parts[part] === '*') [afterStar, retry] = [++part, at];
      else if (tests[part]?.(characters[at])) [part, at] = [part + 1, at + 1];
      else if (afterStar >= 0) [part, at] = [afterStar, ++retry];
      else return false;
    }
    return parts.slice(part).every((rest) => rest === '*');
  };
}
