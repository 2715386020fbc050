import { isReservedName } from '../../expression/functions';
import { termsOf } from '../../expression/walk';
import { hasDefault } from '../frames';
import { equationsOf, normaliseStatements, type Normalised } from './normalise';

/** A place in a text that is no error, but may not be what its author meant. */
export interface Doubt {
  message: string;
  from: number;
  to: number;
}

const mostDoubts = 200;

/** Where each name is first used that nothing defines. */
function unknownNames(statements: Normalised[], isVariable: (name: string) => boolean): Doubt[] {
  const seen = new Set<string>();
  return statements.flatMap(({ equation, statement }) =>
    termsOf(equation.right).flatMap(({ name }) => {
      if (seen.has(name) || isVariable(name) || hasDefault(name)) return [];
      seen.add(name);
      const words = statement.expanded ? [] : [...statement.text.matchAll(/[\p{L}_][\p{L}\d_]*/gu)];
      const word = words.find(([text]) => text.toUpperCase() === name);
      const from = statement.at + (word?.index ?? 0);
      return [{ message: `${name} has no equation and no data yet.`, from, to: from + (word?.[0].length ?? 1) }];
    }),
  );
}

const callOfNumber = /(?<![\p{L}\d_@.])([A-Z_]+)\s*\(\s*([+-]?)\s*(\d+)\s*\)/giu;

const asLag = (name: string, sign: string, periods: string): string =>
  `@LAG(${name.toUpperCase()}, ${sign === '-' ? '' : '-'}${periods})`;

/** EXP(-1) is a number, even in a model that calls its exports EXP. */
function callsThatLookLikeLags(statements: Normalised[], isVariable: (name: string) => boolean): Doubt[] {
  return statements.flatMap(({ statement: { text, at, expanded } }) =>
    [...text.matchAll(callOfNumber)].flatMap((match) => {
      const name = match[1].toUpperCase();
      if (!isReservedName(name) || !isVariable(name)) return [];
      const from = at + (expanded ? 0 : match.index);
      const message = `${match[0]} calls the function ${name}. For the variable, write ${asLag(name, match[2], match[3])}.`;
      return [{ message, from, to: from + (expanded ? 1 : match[0].length) }];
    }),
  );
}

/** `isKnown` says which names have data or an equation elsewhere. */
export function doubtsAbout(statements: Normalised[], isKnown: (name: string) => boolean): Doubt[] {
  const defined = new Set(equationsOf(statements).map(({ variable }) => variable));
  const isVariable = (name: string): boolean => defined.has(name) || isKnown(name);
  return [...callsThatLookLikeLags(statements, isVariable), ...unknownNames(statements, isVariable)].slice(
    0,
    mostDoubts,
  );
}

/** A job has no editor to point these out, so it warns of them. */
export function lagsReadAsCalls(source: () => string, variables: Iterable<string>): string[] {
  const reserved = [...variables].filter(isReservedName);
  if (reserved.length === 0) return [];
  const doubts = callsThatLookLikeLags(normaliseStatements(source(), 'annual'), (name) => reserved.includes(name));
  return [...new Set(doubts.map(({ message }) => message))];
}

/** The text with each such call written as the lag of the variable. */
export function withLagsAsMeant(source: string, variables: Iterable<string>): string {
  const reserved = [...variables].filter(isReservedName);
  return source.replace(callOfNumber, (call, name: string, sign: string, periods: string) =>
    reserved.includes(name.toUpperCase()) ? asLag(name, sign, periods) : call,
  );
}
