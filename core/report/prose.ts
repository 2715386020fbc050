import type { Paragraph, TextRun } from '../blocks/blocks';

/** Makes text that a program puts into a report's prose stand for itself. */
export const literal = (text: string): string => text.replace(/[*{}]/g, '\\$&');

// A sign with a backslash before it is hidden from the patterns below in the private use area.
const hide = (text: string): string =>
  text.replace(/\\([*{}])/g, (_, sign: string) => String.fromCharCode(0xf800 + sign.charCodeAt(0)));
const reveal = (text: string): string =>
  text.replace(/[\uf82a\uf87b\uf87d]/g, (sign) => String.fromCharCode(sign.charCodeAt(0) - 0xf800));

// A star inside a word or between blanks is a star, as in "2*x" and "a * b".
const emphasis = /(?<![\p{L}\p{N}*])(\*{1,3})([^\s*](?:.{0,2000}?[^\s*])??)\1(?![\p{L}\p{N}*])/gu;

function runsOf(text: string, style: Omit<TextRun, 'text'> = {}): TextRun[] {
  const runs: TextRun[] = [];
  let done = 0;
  for (const { 0: whole, 1: stars, 2: inner, index } of text.matchAll(emphasis)) {
    const own = { ...style, ...(stars.length > 1 && { bold: true }), ...(stars.length !== 2 && { italic: true }) };
    runs.push({ text: text.slice(done, index), ...style }, ...runsOf(inner, own));
    done = index + whole.length;
  }
  return [...runs, { text: text.slice(done), ...style }].filter((run) => run.text);
}

/** Replaces what stands in braces. */
export type Filler = (text: string) => string;

export const filledLine = (text: string, fill: Filler): string => reveal(fill(hide(text)));

/**
 * A paragraph to a line, with **bold**, *italic* and "- " for a bullet. The formatting is read before `fill`
 * is called, so that a name which it brings in is never taken for formatting.
 */
export function readProse(text: string, fill: Filler): Paragraph[] {
  const lines = hide(text)
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  return lines.flatMap((line) => {
    const body = line.replace(/^[-*•]\s+/, '');
    const runs = runsOf(body).map((run) => ({ ...run, text: reveal(fill(run.text)) }));
    // A field that gives several lines, and stands alone, makes a paragraph of each.
    const paragraphs = runs.length === 1 ? runs[0].text.split('\n').map((one) => [{ ...runs[0], text: one }]) : [runs];
    return paragraphs.map((own) => (body === line ? { runs: own } : { runs: own, bullet: true }));
  });
}
