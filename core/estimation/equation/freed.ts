/** Turns the numbers of an equation into coefficients. It works on the text, which so stays as its author wrote it. */
import type { Specification } from '../../model/coefficients/specification';
import { freshName } from './typed';

export interface Piece {
  text: string;
  /** Of a number that can be freed. A fraction that stands twice is one coefficient, and so has one key. */
  key?: string;
  isWhole?: boolean;
}

// What is matched before a number is passed over: dates, lags, a function's counts, and the digits of names.
const pattern =
  /"[^"]*"|(?<=[\p{L}\d_)])\(\s*[-+]?\d+\s*\)|,\s*-?\d+(?=\s*[,)])|[\p{L}_@][\p{L}\d_]*|((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)/giu;

/** The text, cut at the numbers of its right side. */
export function piecesOf(equation: string): Piece[] {
  const right = equation.search(/(?<![<>=!])=(?!=)/);
  const pieces: Piece[] = [];
  let from = 0;
  for (const { 1: text, index } of equation.matchAll(pattern)) {
    if (!text || index < right) continue;
    const isWhole = Number.isInteger(Number(text));
    const key = isWhole || text.length < 7 ? `at ${index}` : text;
    pieces.push({ text: equation.slice(from, index) }, { text, key, isWhole });
    from = index + text.length;
  }
  return [...pieces, { text: equation.slice(from) }];
}

/** The name that each number gets when it is freed. It does not depend on which others are. */
export function namesOf({ equation, coefficients }: Specification): Map<string, string> {
  const taken = new Set(
    [equation, ...Object.keys(coefficients)]
      .join(' ')
      .toUpperCase()
      .split(/[^\p{L}\d_]+/u),
  );
  const keys = piecesOf(equation)
    .toSorted((a, b) => Number(a.isWhole ?? 0) - Number(b.isWhole ?? 0))
    .flatMap(({ key }) => key ?? []);
  return new Map([...new Set(keys)].map((key) => [key, freshName(taken)]));
}

/** Each freed number is its coefficient's present value. */
export function withFreed(specification: Specification, keys: readonly string[]): Specification {
  const names = namesOf(specification);
  const coefficients = { ...specification.coefficients };
  const texts = piecesOf(specification.equation).map(({ text, key = '' }) => {
    const name = keys.includes(key) && names.get(key);
    if (name) coefficients[name] = Number(text);
    return name || text;
  });
  return { ...specification, equation: texts.join(''), coefficients };
}
