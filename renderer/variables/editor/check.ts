import type { Diagnostic } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import { Refusal } from '../../../core/common/refusal';
import { markedLanguage } from '../../../core/formats/model-text';
import { doubtsAbout } from '../../../core/model/source/doubts';
import { normaliseStatements } from '../../../core/model/source/normalise';
import type { Catalogue } from '../../../core/model/views/catalogue';

export interface PlacedError {
  message: string;
  line?: number;
  column?: number;
}

/** Underlines the word at the error's place, or its whole line. */
export function diagnosticOf(doc: Text, { message, line = 1, column }: PlacedError): Diagnostic {
  const { from, to, text } = doc.line(Math.min(Math.max(line, 1), doc.lines));
  if (column === undefined) return { from, to, severity: 'error', message };
  const start = Math.max(0, Math.min(column - 1, text.length - 1));
  const length = /^(?:[\p{L}\d_@.]+|.?)/u.exec(text.slice(start))?.[0].length ?? 0;
  return { from: from + start, to: from + start + length, severity: 'error', message };
}

/** The errors in a text of equations, or else a warning for each doubt. Another language's are found on applying it. */
export function checkEquations(doc: Text, catalogue: Catalogue | undefined): Diagnostic[] {
  const entries = catalogue ? [...catalogue.variables, ...catalogue.spare] : [];
  const known = new Set(entries.filter(({ traits }) => !traits.includes('lacking')).map(({ name }) => name));
  const text = doc.toString();
  if (markedLanguage(text)) return [];
  const marked = (error: Refusal): Diagnostic => diagnosticOf(doc, { message: error.message, ...error.culprit });
  try {
    const errors: Diagnostic[] = [];
    const statements = normaliseStatements(text, 'annual', false, (error) => errors.push(marked(error)));
    if (errors.length > 0) return errors;
    const doubts = doubtsAbout(statements, (name) => known.has(name));
    return catalogue ? doubts.map((doubt) => ({ ...doubt, severity: 'warning' })) : [];
  } catch (error) {
    if (error instanceof Refusal) return [marked(error)];
    throw error;
  }
}
