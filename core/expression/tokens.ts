import { Refusal } from '../common/refusal';

export interface Token {
  type: 'number' | 'name' | 'text' | 'symbol' | 'end';
  text: string;
  /** Where it starts in the text, counted from 0. */
  at: number;
}

/** The column counts characters from the start of the text that was parsed. */
export const syntaxError = (message: string, at: number): Refusal => new Refusal(message, { column: at + 1 });

const pastedSigns = '−–×·';

/** How a language spells its names, and any symbols that it has beyond ours. */
export const tokenPattern = (name: string, symbols = ''): RegExp =>
  new RegExp(
    String.raw`(\s*)(?:(\d+[QMqm:]\d+\b)|((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|(${name})|"([^"\n]*)"|(\*\*|[<>=!]=|<>|[-+*/^(),<>=${pastedSigns}${symbols}])|(\S))`,
    'uy',
  );

/** A dollar sign ends a statement, so in a name it is written \$. */
const ourPattern = tokenPattern(String.raw`@?[\p{L}_][\p{L}\d_]*(?:\\\$[\p{L}\d_]*|\.\p{L}[\p{L}\d_]*)*`);

const synonyms = new Map([
  ['^', '**'],
  ['<>', '!='],
  // As an equation comes when it is pasted from a paper.
  ['−', '-'],
  ['–', '-'],
  ['×', '*'],
  ['·', '*'],
]);

/** Past the end it is a blank, since reading there would undo the engine's optimised code. */
const codeAt = (text: string, at: number): number => (at < text.length ? text.charCodeAt(at) : 32);

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isCapital = (code: number): boolean => code >= 65 && code <= 90;

/** Whether a character cannot belong to the word before it in any language: a blank, or one of ( ) * + , - / */
const endsWord = (code: number): boolean => code === 32 || (code >= 40 && code <= 47 && code !== 46);

/** Where a run of capitals, digits and _ ends. */
function endOfName(text: string, at: number): number {
  let code = codeAt(text, at);
  while (isCapital(code) || isDigit(code) || code === 95) code = codeAt(text, ++at);
  return at;
}

function endOfDigits(text: string, at: number): number {
  while (isDigit(codeAt(text, at))) at++;
  return at;
}

function endOfNumber(text: string, at: number): number {
  const point = endOfDigits(text, at);
  return codeAt(text, point) === 46 ? endOfDigits(text, point + 1) : point;
}

/** Large models have a million tokens, so the commonest are taken without the pattern. */
export function tokenise(text: string, pattern = ourPattern): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    const code = codeAt(text, at);
    const end = isCapital(code) ? endOfName(text, at) : isDigit(code) ? endOfNumber(text, at) : at;
    if (code === 32) at++;
    else if (end > at && endsWord(codeAt(text, end))) {
      tokens.push({ type: isDigit(code) ? 'number' : 'name', text: text.slice(at, end), at });
      at = end;
    } else if (endsWord(code) ? code !== 42 || text[at + 1] !== '*' : code === 61 && text[at + 1] === ' ') {
      tokens.push({ type: 'symbol', text: text[at], at: at++ });
    } else {
      pattern.lastIndex = at;
      const match = pattern.exec(text);
      if (!match) break;
      tokens.push(tokenOf(match, at + match[1].length));
      at = pattern.lastIndex;
    }
  }
  tokens.push({ type: 'end', text: '', at: text.trimEnd().length });
  return tokens;
}

function tokenOf(match: RegExpExecArray, at: number): Token {
  if (match[6]) return { type: 'symbol', text: synonyms.get(match[6]) ?? match[6], at };
  if (match[4]) return { type: 'name', text: match[4].replaceAll('\\', ''), at };
  if (match[3]) return { type: 'number', text: match[3], at };
  if (match[7]) throw syntaxError(`The character "${match[7]}" has no meaning in an equation.`, at);
  return { type: 'text', text: match[2] ?? match[5], at };
}
