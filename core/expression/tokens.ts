import { Refusal } from '../common/refusal';

export interface Token {
  type: 'number' | 'name' | 'text' | 'symbol' | 'end';
  text: string;
  /** Where it starts in the text, counted from 0. */
  at: number;
}

/** The column counts characters from the start of the text that was parsed. */
export const syntaxError = (message: string, at: number): Refusal => new Refusal(message, { column: at + 1 });

/** How a language spells its names, and any symbols that it has beyond ours. */
export const tokenPattern = (name: string, symbols = ''): RegExp =>
  new RegExp(
    String.raw`(\s*)(?:(\d+[QMqm:]\d+\b)|((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|(${name})|"([^"\n]*)"|(\*\*|[<>=!]=|<>|[-+*/^(),<>=−–×·${symbols}])|(\S))`,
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

export function tokenise(text: string, pattern = ourPattern): Token[] {
  const tokens: Token[] = [];
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const at = match.index + match[1].length;
    if (match[6]) tokens.push({ type: 'symbol', text: synonyms.get(match[6]) ?? match[6], at });
    else if (match[4]) tokens.push({ type: 'name', text: match[4].replaceAll('\\', ''), at });
    else if (match[3]) tokens.push({ type: 'number', text: match[3], at });
    else if (match[7]) throw syntaxError(`The character "${match[7]}" has no meaning in an equation.`, at);
    else tokens.push({ type: 'text', text: match[2] ?? match[5], at });
  }
  tokens.push({ type: 'end', text: '', at: text.trimEnd().length });
  return tokens;
}
