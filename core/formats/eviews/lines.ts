export interface Line {
  /** Without its remark. Lines that were continued are joined. */
  text: string;
  remark?: string;
  /** Counted from 1. */
  line: number;
  lastLine: number;
}

/** A statement for each line. An apostrophe outside quotes starts a remark, and a closing " _" continues the line. */
export function linesOf(source: string): Line[] {
  const lines: Line[] = [];
  let isContinued = false;
  source.split(/\r\n?|\n/).forEach((whole, i) => {
    const quote = whole.replace(/"[^"]*"/g, (quoted) => ' '.repeat(quoted.length)).indexOf("'");
    const code = (quote < 0 ? whole : whole.slice(0, quote)).trimEnd();
    if (!isContinued) lines.push({ text: '', line: i + 1, lastLine: i + 1 });
    const current = lines[lines.length - 1];
    isContinued = /(^|\s)_$/.test(code.slice(-2));
    current.text += isContinued ? `${code.slice(0, -1)} ` : code;
    current.lastLine = i + 1;
    if (quote >= 0) current.remark = (current.remark ?? '') + whole.slice(quote + 1);
  });
  return lines;
}
