import { Refusal } from '../../../common/refusal';
import { plainNumberAt } from '../../spelling/numbers';
import { tidyText, type Grid } from '../../read/grid';
import { checkShape, limits } from '../../limits';

const lineFeed = 0x0a;
const carriageReturn = 0x0d;
const space = 0x20;
const quote = 0x22;
const backslash = 0x5c;

class IntegerList {
  values = new Int32Array(1024);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Int32Array(this.length * 2);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }
}

function endsCell(text: string, at: number, separator: number): boolean {
  const code = text.charCodeAt(at);
  return at >= text.length || code === separator || code === lineFeed || code === carriageReturn;
}

/** R writes a quote within text as \", where others double it. Only then can \" stand in the middle of a cell. */
function escapesWithBackslash(text: string, separator: number): boolean {
  for (let at = text.indexOf('\\"'); at >= 0; at = text.indexOf('\\"', at + 2)) {
    if (text.charCodeAt(at + 2) !== quote && !endsCell(text, at + 2, separator)) return true;
  }
  return false;
}

/** Where a cell that opens with a quote ends; −1 if the quote is only part of its text, and NaN if it never closes. */
function endOfQuoted(text: string, opening: number, separator: number, backslashed: boolean): number {
  for (let at = text.indexOf('"', opening + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    if (backslashed && text.charCodeAt(at - 1) === backslash) continue;
    let next = at + 1;
    if (text.charCodeAt(next) === quote) {
      at++;
      continue;
    }
    while (separator !== space && text.charCodeAt(next) === space) next++;
    return endsCell(text, next, separator) ? next : -1;
  }
  return NaN;
}

function positionOf(text: string, sought: string, from: number): number {
  const at = text.indexOf(sought, from);
  return at < 0 ? text.length : at;
}

/** Finds the ends of cells, going forwards. Searching is far quicker than looking at each character. */
class CellEnds {
  private nextSeparator = -1;
  private nextFeed = -1;
  private nextReturn = -1;

  constructor(
    private readonly text: string,
    private readonly separator: string,
  ) {}

  after(from: number): number {
    if (this.nextSeparator < from) this.nextSeparator = positionOf(this.text, this.separator, from);
    if (this.nextFeed < from) this.nextFeed = positionOf(this.text, '\n', from);
    if (this.nextReturn < from) this.nextReturn = positionOf(this.text, '\r', from);
    return Math.min(this.nextSeparator, this.nextFeed, this.nextReturn);
  }
}

/** Notes where each cell starts, and copies none: a million rows then cost little more than their text. */
function indexCells(text: string, separator: number, backslashed: boolean, fileName: string) {
  const [starts, firstOfRow, lines] = [new IntegerList(), new IntegerList(), new IntegerList()];
  const cellEnds = new CellEnds(text, String.fromCharCode(separator));
  for (let at = 0, line = 1; at < text.length; line++) {
    let code = text.charCodeAt(at);
    if (code !== lineFeed && code !== carriageReturn) {
      const first = starts.length;
      firstOfRow.push(first);
      lines.push(line);
      for (; ; at++) {
        starts.push(at);
        while (text.charCodeAt(at) === space) at++;
        const end = text.charCodeAt(at) === quote ? endOfQuoted(text, at, separator, backslashed) : -1;
        if (Number.isNaN(end)) {
          throw new Refusal(`In ${fileName}, a quotation mark opens in row ${line} and never closes.`, { line });
        }
        at = cellEnds.after(end < 0 ? at : end);
        code = text.charCodeAt(at);
        if (at >= text.length || code !== separator) break;
        if (starts.length - first >= limits.columns) checkShape(1, limits.columns + 1, fileName);
      }
      starts.push(at + 1);
      if (lines.length > limits.rows + 1 || starts.length - lines.length > limits.cells) {
        checkShape(lines.length, starts.length / lines.length - 1, fileName);
      }
    }
    at += code === carriageReturn && text.charCodeAt(at + 1) === lineFeed ? 2 : 1;
  }
  firstOfRow.push(starts.length);
  return { starts: starts.values, firstOfRow: firstOfRow.values, lines: lines.values, rows: lines.length };
}

function unquoted(written: string, backslashed: boolean): string {
  const text = written.trim();
  const inner = text.length > 1 && text[0] === '"' && text.endsWith('"') ? text.slice(1, -1) : undefined;
  const plain = inner === undefined ? text : inner.replaceAll(backslashed ? '\\"' : '""', '"');
  // Two ways of keeping a spreadsheet from reading text as a number or a formula.
  if (plain[0] === '=') return /^="([^"]*)"$/.exec(plain)?.[1] ?? plain;
  return plain[0] === "'" && /^'+[-=+@]/.test(plain) ? plain.slice(1) : plain;
}

export function delimitedGrid(text: string, separator: string, fileName: string): Grid {
  const backslashed = escapesWithBackslash(text, separator.charCodeAt(0));
  const { starts, firstOfRow, lines, rows } = indexCells(text, separator.charCodeAt(0), backslashed, fileName);
  const width = (row: number): number => firstOfRow[row + 1] - firstOfRow[row] - 1;

  return {
    rows,
    width,
    line: (row) => lines[row],
    cell(row, column) {
      if (column >= width(row)) return null;
      const index = firstOfRow[row] + column;
      return tidyText(unquoted(text.slice(starts[index], starts[index + 1] - 1), backslashed));
    },
    plainNumber(row, column, markCode) {
      if (column >= width(row)) return NaN;
      const index = firstOfRow[row] + column;
      const start = starts[index];
      const end = starts[index + 1] - 1;
      const inset = text.charCodeAt(start) === quote && text.charCodeAt(end - 1) === quote ? 1 : 0;
      return plainNumberAt(text, start + inset, end - inset, markCode);
    },
    delimited: {
      separator,
      endsMidLine: !/[\r\n]/.test(text.slice(-1)),
      isQuoted: (row, column) => text.charCodeAt(starts[firstOfRow[row] + column]) === quote,
    },
  };
}
