import type { Block, EquationBlock, TableBlock, TextBlock } from '../../blocks/blocks';
import { printable } from '../markup';
import { latexOf } from '../maths/latex';
import { typeset } from '../maths/typeset';
import { tablesOf } from '../sheets';
import { fitTable, type TablePart } from '../table-fit';
import type { ShownCell } from '../../blocks/table-text';
import type { BlockDocument } from '../document';

const pairs = (characters: string, commands: string, write: (command: string) => string): [string, string][] =>
  commands.split(' ').map((command, i) => [[...characters][i], write(command)]);
const inMaths = (command: string): string => `\\ensuremath{${command.length > 1 ? '\\' : ''}${command}}`;

// What pdfLaTeX would misread or refuse. Accented letters it takes as they are.
const replacements = new Map([
  ...[...'&%$#_{}'].map((sign): [string, string] => [sign, `\\${sign}`]),
  ...pairs('\\~^<>|"', 'backslash asciitilde asciicircum less greater bar quotedbl', (name) => `\\text${name}{}`),
  ...pairs('[]*', '[ ] *', (sign) => `{${sign}}`),
  ...pairs(
    'αβγδεζηθικλμνξοπρςστυφχψω',
    'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon varphi chi psi omega',
    inMaths,
  ),
  ...pairs('ΓΔΘΛΞΠΣΥΦΨΩ∆', 'Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega Delta', inMaths),
  ...pairs('ΑΒΕΖΗΙΚΜΝΟΡΤΧ', 'A B E Z H I K M N O P T X', (letter) => letter),
  ...pairs('−≤≥≠≈∞√∑′✓', '- leq geq neq approx infty surd sum prime surd', inMaths),
  ...pairs('₀₁₂₃₄₅₆₇₈₉₊₋ₜᵢₓ', '0 1 2 3 4 5 6 7 8 9 + $-$ t i x', (sign) => `\\textsubscript{${sign}}`),
  ...pairs('⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻', '0 1 2 3 4 5 6 7 8 9 + $-$', (sign) => `\\textsuperscript{${sign}}`),
]);

const plain = (text: string): string =>
  [...printable(text).normalize().replace(/\s+/g, ' ')]
    .map((character) => replacements.get(character) ?? character)
    .join('')
    .replace(/-(?=-)/g, '-{}');

function cellOf({ text, suffix }: ShownCell, bold: boolean): string {
  const content =
    plain(text) + (suffix ? (/^\*+$/.test(suffix) ? `\\rlap{\\textsuperscript{${suffix}}}` : plain(suffix)) : '');
  return bold && content ? `\\textbf{${content}}` : content;
}

/** The text block's width in points, and a letter's. */
const [pageWidth, letterWidth] = [480, 4.9];

/** What a `longtable` and a `tabular` have in common. */
function linesOf(part: TablePart): { columns: string; head: string[]; body: string[] } {
  const row = (cells: string[]): string => `${cells.join(' & ')} \\\\`;
  const overflows = (text: string, column: number): boolean => text.length * letterWidth > part.widths[column] - 11;
  const columns = part.numeric.map((numeric, i) => {
    const wraps =
      part.rows.some(({ cells }) => cells[i] && overflows(cells[i].text, i)) || overflows(part.labels[i], i);
    if (!wraps) return numeric ? 'r' : 'l';
    return `>{\\ragged${numeric ? 'left' : 'right'}\\arraybackslash}p{${Math.floor(part.widths[i] - 12)}pt}`;
  });
  let column = 0;
  const groups = (part.groups ?? []).map(({ label, span }) => ({
    cell: `\\multicolumn{${span}}{c}{${plain(label)}}`,
    rule: `\\cmidrule(lr){${column + 1}-${(column += span)}}`,
    label,
  }));
  const head = [
    '\\toprule',
    ...(groups.length > 0
      ? [row(groups.map((group) => group.cell)), groups.map((group) => (group.label ? group.rule : '')).join('')]
      : []),
    row(part.labels.map(plain)),
    '\\midrule',
  ];
  const body = part.rows.flatMap(({ style, caption: words, indent, cells }) =>
    style === 'caption'
      ? [`\\multicolumn{${columns.length}}{l}{\\textbf{${plain(words)}}} \\\\*`]
      : [
          ...(style === 'total' ? ['\\midrule'] : []),
          row(
            cells.map(
              (cell, i) =>
                (i === 0 && indent ? `\\hspace*{${Math.round(indent)}pt}` : '') + cellOf(cell, style === 'total'),
            ),
          ),
        ],
  );
  return { columns: columns.join(''), head, body: [...body, '\\bottomrule'] };
}

function longtable(part: TablePart, caption: string): string {
  const { columns, head, body } = linesOf(part);
  const firstHead = caption ? [`\\caption{${caption}} \\\\`, ...head, '\\endfirsthead'] : [];
  return [`\\begin{longtable}{${columns}}`, ...firstHead, ...head, '\\endhead', ...body, '\\end{longtable}'].join('\n');
}

const captionFor = ({ title, subtitle }: TableBlock): string => plain([title, subtitle].filter(Boolean).join(': '));

const partsOf = (table: TableBlock): TablePart[] =>
  fitTable(table, { width: pageWidth, padding: 12, measure: (text) => text.length * letterWidth });

/** One table as a float, to paste into a paper. */
export function latexFragment(table: TableBlock): string {
  const tabulars = partsOf(table)
    .map(linesOf)
    .flatMap(({ columns, head, body }) => [
      `\\begin{tabular}{${columns}}`,
      ...head,
      ...body,
      '\\end{tabular}\\par\\medskip',
    ]);
  return [
    '% Needs \\usepackage{array,booktabs}',
    '\\begin{table}[htbp]\\centering\\small',
    ...(captionFor(table) ? [`\\caption{${captionFor(table)}}`] : []),
    ...tabulars,
    ...(table.foot ? [`{\\footnotesize ${plain(table.foot)}\\par}`] : []),
    '\\end{table}\n',
  ].join('\n');
}

function tableOf(table: TableBlock): string {
  const [caption, parts] = [captionFor(table), partsOf(table)];
  const foot = table.foot ? [`\\noindent{\\footnotesize ${plain(table.foot)}\\par}`] : [];
  return ['{\\small', ...parts.map((part, i) => longtable(part, i === 0 ? caption : '')), ...foot, '}'].join('\n');
}

function textOf({ paragraphs }: TextBlock): string {
  return paragraphs
    .map(({ runs, bullet }, i) => {
      const text = runs
        .map((run) => ({ ...run, text: run.italic ? `\\emph{${plain(run.text)}}` : plain(run.text) }))
        .map((run) => (run.bold ? `\\textbf{${run.text}}` : run.text))
        .join('');
      if (!bullet) return `${text}\n`;
      return `${paragraphs[i - 1]?.bullet ? '' : '\\begin{itemize}\n'}\\item ${text}${paragraphs[i + 1]?.bullet ? '' : '\n\\end{itemize}'}`;
    })
    .join('\n');
}

/** Charts and networks are written, as tables of their data, only when there is no table beside them. */
function bodyOf(block: Block, withPictures: boolean): string {
  const title = block.title ? `\\subsection*{${plain(block.title)}}\n` : '';
  if (block.type === 'heading') return `\\section*{${plain(block.text)}}`;
  if (block.type === 'text') return title + textOf(block);
  if (block.type === 'equation') return title + equationOf(block);
  return withPictures || block.type === 'table' || block.type === 'figures'
    ? tablesOf(block).map(tableOf).join('\n\n')
    : '';
}

function equationOf(block: EquationBlock): string {
  const maths = typeset(block);
  const latex = maths && latexOf(maths).replace(/\P{ASCII}/gu, (sign) => replacements.get(sign) ?? sign);
  return `\\begin{flushleft}${latex ? `$\\displaystyle ${latex}$` : plain(block.text)}\\end{flushleft}`;
}

/** A whole document that pdfLaTeX compiles. Its tables can be moved to any that loads the same packages. */
export function writeLatex({ title, subtitle, blocks, house = {} }: BlockDocument): string {
  const withPictures = !blocks.some((block) => block.type === 'table');
  const bodies = blocks.map((block) => ({ block, body: bodyOf(block, withPictures) })).filter(({ body }) => body);
  const filled = bodies.filter(
    ({ block }, i) => block.type !== 'heading' || (bodies[i + 1] && bodies[i + 1].block.type !== 'heading'),
  );
  return `\\documentclass[${house.paper === 'Letter' ? 'letter' : 'a4'}paper]{article}
\\usepackage[T1]{fontenc}
\\usepackage[utf8]{inputenc}
\\usepackage[margin=2cm]{geometry}
\\usepackage{lmodern,amsmath,array,booktabs,longtable}
\\title{${plain(title)}}
\\author{}
\\date{${plain([subtitle, house.marking].filter(Boolean).join(' · '))}}
\\begin{document}
\\maketitle

${filled.map(({ body }) => body).join('\n\n')}

\\end{document}
`;
}
