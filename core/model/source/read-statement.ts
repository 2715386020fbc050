import { Refusal } from '../../common/refusal';
import { timeSeriesFunctions, valueFunctions } from '../../expression/functions';
import { parseSides } from '../../expression/parse';
import type { Expression } from '../../expression/tree';
import { refusalAt, type Statement } from './statements';

/** An equation as it was written. */
export interface WrittenEquation {
  label?: string;
  flags: string[];
  /** The variable that `V:` names. */
  named?: string;
  left: Expression;
  right: Expression;
  /** The two sides as text, without FRML, label and flags. */
  body: string;
}

const heading =
  /^\s*(?:FRML(?![\p{L}\d_])\s*(?:([\p{L}\d_]+)(?=\s*<|\s+[\p{L}\d_@(-]))?)?\s*(@IDENTITY\b\s*)?(?:<([^<>]*)>)?\s*(@IDENTITY\b\s*)?/iu;

/** The heading of normal form. The patterns that know every letter take long to compile, so most files go without. */
const plainHeading = /^FRML ()()<([^<>]*)> +(?=[A-Z])/;

const naming = /^\s*([\p{L}_][\p{L}\d_\\$]*)\s*:/u;

/** The first name before "=" that is not a function's: the best guess when a statement does not parse. */
export function likelyVariable(body: string): string | undefined {
  const names = body
    .split('=')[0]
    .toUpperCase()
    .matchAll(/(?<![@\p{L}\d_.])([\p{L}_][\p{L}\d_]*)(\s*\()?/gu);
  return Array.from(names).find(
    ([, name, bracket]) => !bracket || !(valueFunctions.has(name) || timeSeriesFunctions.has(name)),
  )?.[1];
}

/** Parses a statement of `source` and hands it to `use`. A refusal by either gets the equation's variable and line. */
export function readStatement<T>(source: string, statement: Statement, use: (equation: WrittenEquation) => T): T {
  const [head = '', label, identityBefore, flagText = '', identity = identityBefore] =
    plainHeading.exec(statement.text) ?? heading.exec(statement.text) ?? [];
  const flags = flagText
    .toUpperCase()
    .split(',')
    .map((flag) => flag.trim().replace(/\s+/g, ' '))
    .filter(Boolean);
  if (identity && !flags.includes('IDENT')) flags.push('IDENT');
  const body = statement.text.slice(head.length);
  const [prefix = '', named] = (body.includes(':') && naming.exec(body)) || [];
  try {
    const sides = parseSides(' '.repeat(prefix.length) + body.slice(prefix.length));
    return use({
      label: label?.toUpperCase() || undefined,
      flags,
      named: named?.toUpperCase().replaceAll('\\', ''),
      body,
      ...sides,
    });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const within = statement.expanded ? 0 : head.length + (error.culprit.column ?? 1) - 1;
    throw refusalAt(source, statement.at + within, error.message, likelyVariable(body));
  }
}
