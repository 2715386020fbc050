import { firstFree } from '../../common/first-free';
import { companionNames } from '../../model/companions';

function spelled(original: string): string {
  const name = original.replace(/[^A-Za-z0-9_]/gu, '_').toUpperCase();
  return /^[A-Z_]/.test(name) ? name : `_${name}`;
}

/**
 * Gives each key a name that a model can hold: upper case, with `_` for any other character. A clash, also with
 * an explained variable's companions, is settled with a suffix. Earlier entries have first choice.
 */
export function modelNames(wanted: { key: string; name: string; explained: boolean }[]): Map<string, string> {
  const taken = new Set<string>();
  const names = new Map<string, string>();
  for (const { key, name: original, explained } of wanted) {
    const family = (name: string): string[] => [name, ...(explained ? companionNames(name) : [])];
    const stem = spelled(original);
    const name = firstFree(
      stem,
      (n) => `${stem}_${n}`,
      (tried) => family(tried).some((one) => taken.has(one)),
    );
    for (const one of family(name)) taken.add(one);
    names.set(key, name);
  }
  return names;
}
