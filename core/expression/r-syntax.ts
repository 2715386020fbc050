import { Refusal } from '../common/refusal';

/** R's notation as it was written, brackets included, so that a term can be printed as R prints it. */
export type RSyntax =
  | { type: 'number'; value: number }
  | { type: 'text'; value: string }
  | { type: 'name'; name: string; quoted: boolean }
  | { type: 'brackets'; inner: RSyntax }
  | { type: 'prefix'; operator: string; operand: RSyntax }
  | { type: 'infix'; operator: string; left: RSyntax; right: RSyntax }
  | { type: 'call'; name: string; quoted?: boolean; args: { name?: string; value: RSyntax }[] };

const deepestNesting = 100;
const mostTokens = 4000;

interface Token {
  kind: 'number' | 'text' | 'name' | 'quoted' | 'symbol' | 'end';
  text: string;
  /** Counted from 1. */
  column: number;
}

const tokenPatterns: [Token['kind'], RegExp][] = [
  // A period may go without its quotation marks.
  ['text', /(\d{4}[QMqm]\d\d?)(?![\p{L}\p{N}._])/uy],
  ['number', /((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)L?/y],
  ['name', /(@?[\p{L}._][\p{L}\p{M}\p{N}._]*)/uy],
  ['quoted', /`((?:[^`\\]|\\.)+)`/y],
  ['text', /"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'/y],
  ['symbol', /(\*\*|%in%|[<>=!]=|[-−+*/^:~(),<>=!&|])/y],
];

/** From loosest to tightest, as in R. */
const binding = new Map(
  [
    ['~'],
    ['|'],
    ['&'],
    ['!'],
    ['<', '<=', '>', '>=', '==', '!='],
    ['+', '-'],
    ['*', '/'],
    ['%in%'],
    [':'],
    ['sign'],
    ['^'],
  ].flatMap((operators, level) => operators.map((operator) => [operator, level + 1] as const)),
);

const sameAs = new Map([
  ['**', '^'],
  ['−', '-'],
]);

function tokenise(text: string): Token[] {
  const tokens: Token[] = [];
  let at = 0;
  scan: while (at < text.length) {
    if (/\s/.test(text[at])) {
      at++;
      continue;
    }
    if (tokens.length >= mostTokens)
      throw new Refusal(`The expression is longer than the limit of ${mostTokens} parts.`);
    for (const [kind, pattern] of tokenPatterns) {
      pattern.lastIndex = at;
      const match = pattern.exec(text);
      if (!match) continue;
      const found = (match[1] ?? match[2]).replace(/\\(.)/g, '$1');
      tokens.push({ kind, text: kind === 'symbol' ? (sameAs.get(found) ?? found) : found, column: at + 1 });
      at = pattern.lastIndex;
      continue scan;
    }
    const fault = '`"\''.includes(text[at])
      ? `The quotation mark at character ${at + 1} is never closed, or holds no name.`
      : `"${text[at]}" at character ${at + 1} has no meaning here. Put a column's name in backquotes, like \`GDP (%)\`.`;
    throw new Refusal(fault, { column: at + 1 });
  }
  return [...tokens, { kind: 'end', text: '', column: text.length + 1 }];
}

function unexpected(token: Token, wanted: string): Refusal {
  const found = token.kind === 'end' ? 'the end' : `"${token.text}" at character ${token.column}`;
  const hint = token.kind === 'name' ? ' Put a name that has spaces in backquotes, like `real GDP`.' : '';
  return new Refusal(`Expected ${wanted}, but found ${found}.${hint}`, { column: token.column });
}

export function parseRSyntax(text: string): RSyntax {
  const tokens = tokenise(text);
  let at = 0;
  const isSymbol = (symbol: string, token = tokens[at]): boolean => token.kind === 'symbol' && token.text === symbol;

  function accept(symbol: string): boolean {
    if (!isSymbol(symbol)) return false;
    at++;
    return true;
  }

  function close(): void {
    if (!accept(')')) throw unexpected(tokens[at], 'a closing bracket');
  }

  function callOf({ text: name, kind }: Token, depth: number): RSyntax {
    const args: { name?: string; value: RSyntax }[] = [];
    if (accept(')')) return { type: 'call', name, args };
    do {
      const named = tokens[at].kind === 'name' && isSymbol('=', tokens[at + 1]) ? tokens[at].text : undefined;
      if (named) at += 2;
      args.push({ name: named, value: expression(0, depth) });
    } while (accept(','));
    close();
    return { type: 'call', name, args, ...(kind === 'quoted' && { quoted: true }) };
  }

  function operand(depth: number): RSyntax {
    const token = tokens[at++];
    if (token.kind === 'number') return { type: 'number', value: Number(token.text) };
    if (token.kind === 'text') return { type: 'text', value: token.text };
    if ((token.kind === 'name' || token.kind === 'quoted') && accept('(')) return callOf(token, depth);
    if (token.kind === 'name' || token.kind === 'quoted') {
      return { type: 'name', name: token.text, quoted: token.kind === 'quoted' };
    }
    if (isSymbol('(', token)) {
      const inner = expression(0, depth);
      close();
      return { type: 'brackets', inner };
    }
    if (['-', '+', '!'].some((symbol) => isSymbol(symbol, token))) {
      const level = binding.get(token.text === '!' ? '!' : 'sign') ?? 0;
      return { type: 'prefix', operator: token.text, operand: expression(level, depth) };
    }
    throw unexpected(token, 'a name, a number or a bracket');
  }

  function expression(above: number, depth: number): RSyntax {
    if (depth > deepestNesting)
      throw new Refusal(`The expression is nested deeper than the limit of ${deepestNesting}.`);
    let left = operand(depth + 1);
    for (;;) {
      const { kind, text: operator } = tokens[at];
      const level = kind === 'symbol' && operator !== '!' ? (binding.get(operator) ?? 0) : 0;
      if (level <= above) return left;
      at++;
      // Powers group to the right.
      left = { type: 'infix', operator, left, right: expression(operator === '^' ? level - 1 : level, depth + 1) };
    }
  }

  const whole = expression(0, 0);
  if (tokens[at].kind !== 'end') throw unexpected(tokens[at], 'an operator such as +');
  return whole;
}

const reservedWords = /^(if|else|for|in|while|repeat|next|break|function|TRUE|FALSE|NULL|NA|NaN|Inf)$/;

/** A column's name as a formula must write it. */
export function quoteName(name: string): string {
  const plain = /^(\p{L}|\.(?![\d]|$))[\p{L}\p{M}\p{N}._]*$/u.test(name) && !reservedWords.test(name);
  return plain ? name : `\`${name.replace(/[`\\]/g, '\\$&')}\``;
}

/** Fifteen digits, in fixed notation unless the scientific one is shorter. */
function printNumber(value: number): string {
  const rounded = Number(value.toPrecision(15));
  const scientific = rounded
    .toExponential()
    .replace(/e([+-])(\d)$/, (_, sign: string, digit: string) => `e${sign}0${digit}`);
  const fixed = String(rounded);
  return fixed.includes('e') || fixed.length > scientific.length ? scientific : fixed;
}

/** As R prints it: `log(price/cpi)`, `I(100 * x^2)`. */
export function printRSyntax(node: RSyntax): string {
  switch (node.type) {
    case 'number':
      return printNumber(node.value);
    case 'text':
      return JSON.stringify(node.value);
    case 'name':
      return node.quoted ? quoteName(node.name) : node.name;
    case 'brackets':
      return `(${printRSyntax(node.inner)})`;
    case 'prefix':
      return node.operator + printRSyntax(node.operand);
    case 'infix': {
      const gap = ['/', '^', ':'].includes(node.operator) ? '' : ' ';
      return [printRSyntax(node.left), node.operator, printRSyntax(node.right)].join(gap);
    }
    case 'call': {
      const args = node.args.map(({ name, value }) => (name ? `${name} = ` : '') + printRSyntax(value));
      return `${node.quoted ? quoteName(node.name) : node.name}(${args.join(', ')})`;
    }
  }
}
