import type { Maths, MathsNode } from './typeset';

const escapes = new Map([
  ['\\', '\\textbackslash{}'],
  ['^', '\\textasciicircum{}'],
  ['~', '\\textasciitilde{}'],
]);

export const latexText = (text: string): string =>
  text.replace(/[\\^~_{}$&#%]/g, (sign) => escapes.get(sign) ?? `\\${sign}`);

const commands = new Map(
  Object.entries({
    '−': '-',
    '·': '\\cdot',
    '×': '\\times',
    '≤': '\\le',
    '≥': '\\ge',
    '≠': '\\ne',
    '/': '\\mathbin{/}',
  }).concat(Object.entries({ log: '\\log', Δ: '\\Delta', Φ: '\\Phi', '%': '\\%', '(': '\\Bigl(', ')': '\\Bigr)' })),
);

function command(node: MathsNode): string {
  const script = (mark: string, maths?: Maths): string => (maths ? `${mark}{${latexOf(maths)}}` : '');
  switch (node.kind) {
    case 'word':
      return commands.get(node.text) ?? `\\text{${latexText(node.text)}}`;
    case 'space':
      return node.em > 0.2 ? '\\;' : '\\,';
    case 'scripts':
      return `{${latexOf(node.base)}}${script('_', node.below)}${script('^', node.above)}`;
    case 'fraction':
      return script('\\frac', node.above) + script('', node.below);
    case 'root':
      return script('\\sqrt', node.body);
    case 'brackets':
      return `\\left${node.sign}${latexOf(node.body)}\\right${node.sign === '(' ? ')' : '|'}`;
    case 'cases':
      return `\\begin{cases}${node.rows.map((row) => row.map(latexOf).join(' & ')).join(' \\\\ ')}\\end{cases}`;
    default:
      return node.kind === 'sign' && node.text !== '−' ? node.text : (commands.get(node.text) ?? latexText(node.text));
  }
}

/** Every name is escaped, so it is safe to pass to TeX. */
export const latexOf = (maths: Maths): string => maths.map(command).join(' ');
