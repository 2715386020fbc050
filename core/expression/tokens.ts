import { Refusal } from '../common/refusal';

export interface Token {
  type: 'number' | 'name' | 'text' | 'symbol' | 'end';
  text: string;
  /** Where it starts in the text, counted from 0. */
  at: number;
}

/** The column counts characters from the start of the text that was parsed. */
export const syntaxError = (message: string, at: number): Refusal => new Refusal(message, { column: at + 1 });

const pattern =
  /(\s*)(?:((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|(@?[\p{L}_][\p{L}\d_]*(?:\.\p{L}[\p{L}\d_]*)*)|"([^"\n]*)"|(\*\*|[<>=!]=|<>|[-+*/^(),<>=−–×·])|(\S))/uy;

const synonyms = new Map([
  ['^', '**'],
  ['<>', '!='],
  // As an equation comes when it is pasted from a paper.
  ['−', '-'],
  ['–', '-'],
  ['×', '*'],
  ['·', '*'],
]);

export function tokenise(text: string): Token[] {
  const tokens: Token[] = [];
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const at = match.index + match[1].length;
    if (match[5]) tokens.push({ type: 'symbol', text: synonyms.get(match[5]) ?? match[5], at });
    else if (match[3]) tokens.push({ type: 'name', text: match[3], at });
    else if (match[2]) tokens.push({ type: 'number', text: match[2], at });
    else if (match[6]) throw syntaxError(`The character "${match[6]}" has no meaning in an equation.`, at);
    else tokens.push({ type: 'text', text: match[4], at });
  }
  tokens.push({ type: 'end', text: '', at: text.trimEnd().length });
  return tokens;
}
