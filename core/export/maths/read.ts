/** An equation as a tree, for the formats that cannot hand its LaTeX to a typesetter. */
export type Maths = MathsNode[];

export type MathsNode =
  | { kind: 'word' | 'letter' | 'number' | 'sign' | 'operator'; text: string }
  /** A bracket of a fixed, large size, inside which a line may break. */
  | { kind: 'large'; text: '(' | ')' }
  | { kind: 'space'; em: number }
  | { kind: 'scripts'; base: Maths; below?: Maths; above?: Maths }
  | { kind: 'fraction'; above: Maths; below: Maths }
  | { kind: 'root'; body: Maths }
  | { kind: 'brackets'; sign: '(' | '|'; body: Maths }
  | { kind: 'cases'; rows: [value: Maths, condition: Maths][] };

const fixed = (kind: 'word' | 'sign' | 'operator', texts: Record<string, string>): [string, MathsNode][] =>
  Object.entries(texts).map(([token, text]) => [token, { kind, text }]);

const atoms = new Map<string, MathsNode>([
  ...fixed('operator', { '+': '+', '-': '−', '=': '=', '<': '<', '>': '>', '\\cdot': '·', '\\times': '×' }),
  ...fixed('operator', { '\\le': '≤', '\\ge': '≥', '\\ne': '≠', '\\mathbin{/}': '/' }),
  ...fixed('sign', { '(': '(', ')': ')', '[': '[', ']': ']', ',': ',' }),
  ...fixed('word', { '\\log': 'log', '\\Delta': 'Δ', '\\Phi': 'Φ', '\\%': '%' }),
  ['\\Bigl(', { kind: 'large', text: '(' }],
  ['\\Bigr)', { kind: 'large', text: ')' }],
  ['\\,', { kind: 'space', em: 0.17 }],
  ['\\;', { kind: 'space', em: 0.28 }],
]);

const tokenPattern = new RegExp(
  [
    /\\text\{(?:\\text(?:backslash|asciicircum|asciitilde)\{\}|\\[_{}$&#%]|[^\\{}$&#%^~_])*\}/,
    /\\(?:begin|end)\{cases\}|\\mathbin\{\/\}|\\(?:left|right|Bigl|Bigr)[()|]/,
    /\\[a-zA-Z]+|\\.|[\d.]+|\S/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

const spelledOut: Record<string, string> = { backslash: '\\', asciicircum: '^', asciitilde: '~' };
const unescaped = (text: string): string =>
  text.replace(/\\text(\w+)\{\}|\\(.)/g, (_, name: string, sign?: string) => sign ?? spelledOut[name]);

/** Deeper and longer than any equation that could be read on a page. */
const deepest = 60;
const mostTokens = 20_000;

class Unreadable extends Error {}

/** A plus or minus with nothing on its left is part of what follows, as in "(−1)". */
function isUnary(before: MathsNode | undefined): boolean {
  if (before?.kind === 'sign' || before?.kind === 'large') return !')]'.includes(before.text);
  return !before || before.kind === 'operator';
}

function parse(tokens: string[]): Maths {
  if (tokens.length > mostTokens) throw new Unreadable();
  let [next, depth] = [0, 0];

  /** Up to the token `end`, which is taken too. */
  function listUntil(...ends: (string | undefined)[]): Maths {
    if (++depth > deepest) throw new Unreadable();
    const list: Maths = [];
    for (let token = tokens.at(next++); !ends.includes(token); token = tokens.at(next++)) {
      const before = list.at(-1);
      if (before && (token === '_' || token === '^')) {
        const scripts = before.kind === 'scripts' ? before : { kind: 'scripts' as const, base: [before] };
        list[list.length - 1] = { ...scripts, [token === '_' ? 'below' : 'above']: argument() };
      } else if (token === '{') list.push({ kind: 'scripts', base: listUntil('}') });
      else {
        const node = nodeOf(token);
        list.push(node.kind === 'operator' && isUnary(before) ? { ...node, kind: 'sign' } : node);
      }
    }
    depth--;
    return list;
  }

  function argument(): Maths {
    const token = tokens.at(next++);
    if (token === '{') return listUntil('}');
    if (!token || !/^[\da-z]$/i.test(token)) throw new Unreadable();
    return [nodeOf(token)];
  }

  function cases(): MathsNode {
    const rows: [Maths, Maths][] = [];
    do rows.push([listUntil('&'), listUntil('\\\\', '\\end{cases}')]);
    while (tokens[next - 1] === '\\\\');
    return { kind: 'cases', rows };
  }

  function nodeOf(token = ''): MathsNode {
    const atom = atoms.get(token);
    if (atom) return atom;
    if (token.startsWith('\\text{')) return { kind: 'word', text: unescaped(token.slice('\\text{'.length, -1)) };
    if (/^[\d.]+$/.test(token)) return { kind: 'number', text: token };
    if (/^[a-z]$/i.test(token)) return { kind: 'letter', text: token };
    if (token === '\\frac') return { kind: 'fraction', above: argument(), below: argument() };
    if (token === '\\sqrt') return { kind: 'root', body: argument() };
    if (token === '\\left(') return { kind: 'brackets', sign: '(', body: listUntil('\\right)') };
    if (token === '\\left|') return { kind: 'brackets', sign: '|', body: listUntil('\\right|') };
    if (token === '\\begin{cases}') return cases();
    throw new Unreadable();
  }

  return listUntil(undefined);
}

/**
 * Reads the LaTeX that `expression/latex.ts` writes. Any other gives nothing: a stored block may come from someone
 * else's project, and what is read here is safe to pass to TeX.
 */
export function readMaths(latex: string): Maths | undefined {
  try {
    return parse(latex.match(tokenPattern) ?? []);
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

/** Cut before each operator that `cuts`. */
function cutBefore(maths: Maths, cuts: (operator: string) => boolean): Maths[] {
  const pieces: Maths[] = [];
  for (const node of maths) {
    if (pieces.length === 0 || (node.kind === 'operator' && cuts(node.text))) pieces.push([]);
    pieces[pieces.length - 1].push(node);
  }
  return pieces;
}

/** A line is best broken between terms, and only then between the factors of one. */
export const termsOf = (maths: Maths): Maths[][] =>
  cutBefore(maths, (operator) => !'·×/'.includes(operator)).map((term) =>
    cutBefore(term, (operator) => operator !== '×'),
  );
