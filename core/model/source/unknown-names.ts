import { termsOf } from '../../expression/walk';
import { equationsOf, normaliseStatements } from './normalise';

const hasDefault = /_(A|X|D|J|JR)$|^DURING_|_VALUE_\d|^EVIEWS_TREND$/;
const mostNames = 200;

/** Where a source text first uses each name that it does not define and that is not known. A faulty text is refused. */
export function unknownNames(
  source: string,
  isKnown: (name: string) => boolean,
): { name: string; from: number; to: number }[] {
  const statements = normaliseStatements(source);
  const seen = new Set(equationsOf(statements).map(({ variable }) => variable));
  const found = statements.flatMap(({ equation, statement }) =>
    termsOf(equation.right).flatMap(({ name }) => {
      if (seen.has(name) || isKnown(name) || hasDefault.test(name)) return [];
      seen.add(name);
      const words = statement.expanded ? [] : [...statement.text.matchAll(/[\p{L}_][\p{L}\d_]*/gu)];
      const word = words.find(([text]) => text.toUpperCase() === name);
      const from = statement.at + (word?.index ?? 0);
      return [{ name, from, to: from + (word?.[0].length ?? 1) }];
    }),
  );
  return found.slice(0, mostNames);
}
