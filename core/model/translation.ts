/** A model whose text came in a file, perhaps in another language, and perhaps with lines that cannot be read. */
import { Refusal } from '../common/refusal';
import { counted } from '../common/words';
import { withColumns } from '../data/frame';
import type { Frequency } from '../data/period';
import type { Fit } from './coefficients/specification';
import { addFactorOf } from './companions';
import { describeCompanions } from './descriptions';
import { frequencyOf, type ImportedText, type ModelDocument, type UnreadLine } from './document';
import { printEquations } from './equation';
import { compileModel } from './model';
import { equationsOf, normaliseStatements } from './source/normalise';
import { placed, withoutPlace } from './source/statements';

type Lines = Pick<UnreadLine, 'line' | 'lastLine'>;

/** A statement or a remark in our language, and the lines that it came from. One that is `unread` is as it was. */
export interface Part extends Lines {
  text: string;
  variable?: string;
  asWritten?: string;
  description?: string;
  reference?: Fit;
  unread?: UnreadLine;
}

export interface Translation {
  parts: Part[];
  warnings: string[];
}

export type TextContext = ImportedText['context'] & {
  frequency: Frequency;
  hasData: boolean;
};

export interface Language {
  name: string;
  /** What turns a line into a remark. */
  remark: string;
  /** Whether a text shows beyond doubt that it is in this language. */
  isMarked(text: string): boolean;
  translate(text: string, context: TextContext): Translation;
}

/** A refusal of these lines. Any other error is thrown on. */
export function unreadLine(error: unknown, { line, lastLine }: Lines): UnreadLine {
  if (!(error instanceof Refusal)) throw error;
  const { line: faulty = line, column, variable } = error.culprit;
  return {
    line,
    lastLine,
    at: { line: faulty, column: line === lastLine ? column : undefined },
    variable,
    message: withoutPlace(error.message),
  };
}

function sourceOf(parts: Part[]): { source: string; partOfLine: Part[] } {
  const lines = parts.flatMap((part, i) =>
    part.text === '' && !parts[i - 1]?.text
      ? []
      : part.text.split(/\r\n?|\n/).map((text) => ({ part, text: part.unread ? `# Not read: ${text}` : text })),
  );
  return {
    source: `${lines
      .map(({ text }) => text)
      .join('\n')
      .trimEnd()}\n`,
    partOfLine: lines.map(({ part }) => part),
  };
}

/** The statements of a translation. Those that turn out to be faulty are marked as unread. */
function normalised(parts: Part[], original: string, frequency: Frequency) {
  const originalLines = original.split(/\r\n?|\n/);
  function setAside(part: Part, message: string): void {
    part.unread = unreadLine(new Refusal(message, { variable: part.variable }), part);
    part.text = originalLines.slice(part.line - 1, part.lastLine).join('\n');
  }
  const first = new Map<string | undefined, Part>();
  for (const part of parts.filter(({ variable, unread }) => variable && !unread)) {
    const earlier = first.get(part.variable);
    if (earlier)
      setAside(part, `There are two equations for ${part.variable}; the other is in line ${earlier.line}. Keep one.`);
    else first.set(part.variable, part);
  }
  const { source, partOfLine } = sourceOf(parts);
  let isSound = true;
  const statements = normaliseStatements(source, frequency, false, ({ message, culprit }) => {
    setAside(partOfLine[(culprit.line ?? 1) - 1], message);
    isSound = false;
  });
  if (isSound) return { source, statements };
  const rest = sourceOf(parts).source;
  return { source: rest, statements: normaliseStatements(rest, frequency) };
}

/** The model with the equations of a text, in place of any that it had. */
export function withTranslation(
  document: ModelDocument,
  language: Language,
  text: string,
  context: ImportedText['context'] = {},
): ModelDocument {
  const frequency = frequencyOf(document);
  const hasData = document.data.timeline.length > 0;
  const { parts, warnings } = language.translate(text, { ...context, frequency, hasData });
  const { source, statements } = normalised(parts, text, frequency);
  const unread = parts.flatMap((part) => part.unread ?? []);
  if (statements.length + unread.length === 0) throw new Refusal('The model has no equations.');
  const byVariable = <Value>(valueOf: (part: Part) => Value | undefined): Map<string, Value> =>
    new Map(
      parts.flatMap((part) => {
        const value = valueOf(part);
        return part.variable && !part.unread && value !== undefined ? [[part.variable, value]] : [];
      }),
    );
  const { name, remark } = language;
  return describeCompanions({
    ...document,
    equations: printEquations(equationsOf(statements)),
    source,
    written: new Map(statements.map(({ equation, written }) => [equation.variable, written])),
    eviews: byVariable(({ asWritten }) => asWritten),
    descriptions: new Map([...byVariable(({ description }) => description), ...document.descriptions]),
    references: byVariable(({ reference }) => reference),
    imported: { ...document.imported, language: name, remark, text, context, hasData, source, unread, warnings },
  });
}

/** In other programs an add factor is zero wherever it has no value. */
export function withZeroAddFactors(document: ModelDocument): ModelDocument {
  const model = compileModel(document.equations);
  const filled = model.endogenous.flatMap((variable) => {
    const name = addFactorOf(model, variable) ?? '';
    const values = document.data.columns.get(name);
    return values?.some(Number.isNaN) ? [[name, values.map((value) => value || 0)] as const] : [];
  });
  return { ...document, data: withColumns(document.data, filled) };
}

export const importWarnings = ({ imported }: ModelDocument): string[] => [
  ...(imported?.doubt ? [imported.doubt] : []),
  ...(imported?.warnings ?? []),
  ...(imported?.workfile?.warnings ?? []),
  ...(imported?.workfile?.choice ? [imported.workfile.choice] : []),
];

/** A model is not solved without some of its equations, until the user has said so. */
export function checkAllRead({ imported }: ModelDocument): void {
  const [first, ...others] = imported?.unread ?? [];
  if (!first) return;
  const more = others.length > 0 ? ` ${counted(others.length, 'other statement')} cannot be read either.` : '';
  throw placed(first.at, first.message + more, first.variable);
}
