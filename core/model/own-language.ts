import { normaliseStatements } from './source/normalise';
import { outlineOf, positionIn } from './source/statements';
import { unreadLine, type Language, type Part } from './translation';

/** Our own language as an import, for a text of which some statements cannot be read. */
export const ownLanguage: Language = {
  name: 'Ceteris',
  remark: '#',
  isMarked: (text) => /^[ \t]*(<|[#£!]|FRML\b|LIST\s|@COEFFICIENTS\b)/im.test(text),
  translate(text, { frequency }) {
    const outline = outlineOf(text);
    const lineAt = (at: number): number => positionIn(text, at).line;
    const faults = new Map<number, Part>();
    const lines = text.split(/\r\n?|\n/);
    normaliseStatements(text, frequency, false, (refusal, { statement, declarations }) => {
      const last = declarations.at(-1) ?? statement;
      const closing = outline.indexOf('$', last.at);
      const end = closing >= 0 ? closing : last.expanded ? last.at : last.at + last.text.length;
      const where = { line: lineAt(statement.at), lastLine: lineAt(end) };
      const written = lines.slice(where.line - 1, where.lastLine).join('\n');
      faults.set(where.line, { ...where, text: written, unread: unreadLine(refusal, where) });
    });
    const parts: Part[] = [];
    for (let line = 1; line <= lines.length; line = parts[parts.length - 1].lastLine + 1)
      parts.push(faults.get(line) ?? { line, lastLine: line, text: lines[line - 1] });
    return { parts, warnings: [] };
  },
};
