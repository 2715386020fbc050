import { Refusal, unlessRefused } from '../../../common/refusal';
import { allPeriods, formatTime, splitTime, type Time } from '../time';

export const operators = ['=', '+', '%', '*', '=growth', '+growth', '=diff'] as const;

export type Operator = (typeof operators)[number];

/** `<2025 2030> TAX = 40 --kg`, with the time that it has inherited if it gives none. */
export interface UpdateLine {
  time: Time;
  names: string[];
  operator: Operator;
  values: number[];
  /** Overrides the step's setting. */
  keepGrowth?: boolean;
}

export interface NumberedLine extends UpdateLine {
  /** Its place in the text, counted from 1. */
  line: number;
}

const growthOptions = new Map([
  ['--kg', true],
  ['--keep_growth', true],
  ['--nkg', false],
  ['--no_keep_growth', false],
]);

const linesOf = (text: string): string[] => text.split(/\r\n?|\n/);

const withoutComment = (text: string): string => text.replace(/[#£].*/, '').trim();

function refuse(line: number, fault: string, variable?: string): never {
  throw new Refusal(`Line ${line} ${fault}`, { line, variable });
}

function parseChange(text: string, line: number): Omit<UpdateLine, 'time'> {
  if (/^[\w\s,]*\w[*?][\w*?]*\s+[=+*%]|^[^=+%]*[?[]/.test(text)) {
    refuse(line, 'has a wildcard in a name. An update takes whole names, with blanks between them.');
  }
  const [, left, sign, right] = /^([^=+*%-]*)([=+]\s*growth|=\s*diff|[=+*%-]|$)(.*)$/is.exec(text) ?? [];
  const names = left
    .toUpperCase()
    .split(/[\s,]+/)
    .filter(Boolean);
  if (sign === '') refuse(line, 'has no operator. Write one of = + * % =growth +growth =diff after the names.');
  if (names.length === 0) refuse(line, 'names no variable before its operator.');
  const odd = names.find((name) => !/^[\p{L}_][\p{L}\d_$]*$/u.test(name));
  if (odd) refuse(line, `has "${odd}" where a variable's name belongs.`, odd);
  const operator = operators.find((known) => known === sign.toLowerCase().replace(/\s/g, ''));
  if (!operator) refuse(line, `subtracts from ${names[0]}, but there is no minus: write + -5.`, names[0]);

  const change: Omit<UpdateLine, 'time'> = { names: [...new Set(names)], operator, values: [] };
  // A comma parts values only before a blank, so that 1,5 is not taken for two of them.
  for (const word of right.split(/,?\s+/).filter(Boolean)) {
    const keepGrowth = growthOptions.get(word.toLowerCase());
    const value = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(word) ? Number(word) : NaN;
    if (keepGrowth !== undefined) change.keepGrowth = keepGrowth;
    else if (word.startsWith('--')) refuse(line, `has the unknown option ${word}. Use --kg or --nkg.`, names[0]);
    else if (Number.isFinite(value)) change.values.push(value);
    else refuse(line, `gives ${names[0]} the value "${word}", which is not a number such as -1.5.`, names[0]);
  }
  if (change.values.length === 0) refuse(line, `gives no value for ${names[0]}.`, names[0]);
  return change;
}

export function parseUpdate(text: string): NumberedLine[] {
  let time = allPeriods;
  return linesOf(text).flatMap((written, i) => {
    const split = splitTime(withoutComment(written), i + 1);
    time = split.time ?? time;
    return split.rest === '' ? [] : [{ ...parseChange(split.rest, i + 1), time, line: i + 1 }];
  });
}

/** None, while the text is being typed and does not parse. */
export const readableLines = (text: string): NumberedLine[] => unlessRefused(() => parseUpdate(text)) ?? [];

const sameTime = (a: Time, b: Time): boolean => a.start === b.start && a.end === b.end;

export function formatLine({ time, names, operator, values, keepGrowth }: UpdateLine): string {
  const option = keepGrowth === undefined ? [] : [keepGrowth ? '--kg' : '--nkg'];
  return [formatTime(time), ...names, operator, ...values, ...option].join(' ');
}

/**
 * Rewrites or removes the change on one line of a text. Comments stay, and so does the meaning of
 * every other line: the next one is given its time if it would otherwise inherit a new one.
 */
export function replaceLine(text: string, line: number, change: UpdateLine | undefined): string {
  const lines = linesOf(text);
  const next = parseUpdate(text).find((other) => other.line > line);
  const comment = /[#£].*/.exec(lines[line - 1])?.[0];
  lines[line - 1] = [change && formatLine(change), comment].filter(Boolean).join('  ');

  const inherited = parseUpdate(lines.join('\n')).find((other) => other.line === next?.line);
  if (next && inherited && !sameTime(next.time, inherited.time)) {
    lines[next.line - 1] = `${formatTime(next.time)} ${lines[next.line - 1].trim()}`;
  }
  return lines.filter((written, i) => i !== line - 1 || written !== '').join('\n');
}
