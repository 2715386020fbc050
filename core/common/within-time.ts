import { runInNewContext } from 'node:vm';
import { Refusal } from './refusal';

/** The one way to stop code that never yields. It throws once the time is up. */
export function withinTime<Value>(milliseconds: number, work: () => Value): Value {
  return runInNewContext('work()', { work }, { timeout: Math.round(milliseconds) });
}

/** The texts in which a user's regular expression finds a match. One such as `(.*)*x` could take years. */
export function textsMatching(pattern: string, texts: readonly string[], field: string): Set<string> {
  const expression = new RegExp(pattern);
  try {
    return new Set(withinTime(1000, () => texts.filter((text) => expression.test(text))));
  } catch {
    throw new Refusal(`The pattern "${pattern}" takes too long to match. Write it without a repeat inside a repeat.`, {
      field,
    });
  }
}
