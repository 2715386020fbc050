import { z } from 'zod';

// Zod drops the key `__proto__` without a word, so that key is checked under another spelling.
const standIn = '__proto__\u200b';

function renamed<Given>(given: Given, from: string, to: string): Given {
  if (typeof given !== 'object' || given === null || !Object.hasOwn(given, from)) return given;
  return Object.fromEntries(Object.entries(given).map(([key, value]) => [key === from ? to : key, value])) as Given;
}

/** The schema of an object whose keys are the user's names. */
export function byName<Value extends z.ZodType>(value: Value) {
  return z.preprocess(
    (given: Record<string, z.input<Value>>) => renamed(given, '__proto__', standIn),
    z.record(z.string(), value).overwrite((checked) => renamed(checked, standIn, '__proto__')),
  );
}
