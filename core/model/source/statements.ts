import { Refusal } from '../../common/refusal';

/** A piece of a model's text, without its comments and its closing `$`. */
export interface Statement {
  text: string;
  /** Where it starts in the whole text, counted from 0. */
  at: number;
  /** Whether a template made it, so that places within it are not the text's. */
  expanded?: boolean;
}

/** Blanks comments out, so that everything else keeps its place. */
export const withoutComments = (text: string): string =>
  text.replace(/^\uFEFF?!.*|[£#].*/gm, (comment) => ' '.repeat(comment.length));

/** The same, and with the dollar signs in names hidden, so that any that is left ends a statement. */
export const outlineOf = (text: string): string => withoutComments(text).replaceAll('\\$', '__');

export function positionIn(text: string, at: number): { line: number; column: number } {
  const lines = text.slice(0, at).split(/\r\n|\r|\n/);
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}

/** Refuses a text, naming the line and, where it is known, the equation. */
export const refusalAt = (text: string, at: number, message: string, variable?: string): Refusal =>
  placed(positionIn(text, at), message, variable);

export const withoutPlace = (message: string): string =>
  message.replace(/^In (?:the equation of \S+, )?line \d+: (.)/, (_, first: string) => first.toUpperCase());

export function placed(position: { line: number; column?: number }, message: string, variable?: string): Refusal {
  const place = variable ? `In the equation of ${variable}, line ${position.line}` : `In line ${position.line}`;
  // The article "A" goes into lower case, and a variable of one letter does not.
  const opening = /^[A-Z](?=[a-z])|^A(?= (?!is|has|must|occurs|cannot)[a-z])/;
  return new Refusal(`${place}: ${message.replace(opening, (first) => first.toLowerCase())}`, {
    ...position,
    variable,
  });
}

/** Statements end at `$` if the text has one, and otherwise with their lines. */
export function sourceStatements(source: string): Statement[] {
  const [bare, text] = [withoutComments(source), outlineOf(source)];
  const closed = text.includes('$');
  const statements = Array.from(text.matchAll(closed ? /[^\s$][^$]*/g : /\S.*/g), (match) => ({
    text: bare.slice(match.index, match.index + match[0].length).trimEnd(),
    at: match.index,
  }));
  const last = statements.at(-1);
  if (closed && last && !text.includes('$', last.at)) {
    throw refusalAt(
      source,
      last.at,
      `"${last.text.split(/[\r\n]/)[0].slice(0, 60)}" does not end with $, as the other statements do.`,
    );
  }
  return statements;
}

/** The FRML statements of normal form. Any text between them is skipped. */
export function normalStatements(text: string): Statement[] {
  const bare = withoutComments(text);
  return Array.from(outlineOf(bare).matchAll(/\bFRML\b[^$]*/gi), (match) => ({
    text: bare.slice(match.index, match.index + match[0].length),
    at: match.index,
  }));
}
