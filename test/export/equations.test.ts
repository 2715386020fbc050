import katex from 'katex';
import { expect, test } from 'vitest';
import { parseSides } from '../../core/expression/parse';
import { variable } from '../../core/expression/tree';
import { equationLines } from '../../core/export/draw/equation';
import { latexOf } from '../../core/export/maths/latex';
import { mathsOf, typeset } from '../../core/export/maths/typeset';
import { readableEquation } from '../../core/export/maths/readable';
import { writeBlocks } from '../../core/export/write/write-blocks';
import { partsOf, pdfPages } from './read-back';

const equation = (text) => ({ type: 'equation', id: 'e', text: `Y = ${text}` });
const write = async (format, block) => (await writeBlocks({ title: 'T', blocks: [block] }, `a.${format}`))[0].bytes;
const terms = Array.from({ length: 12 }, (_, i) => `0.${i + 1}*DLOG(CONSUMPTION${i}(-1))`);
const long = equation(`(${terms.join(' + ')})/(1 + A/B + ${terms.join(' - ')})`);

/** Each piece of text, with the place of its baseline. */
const lettersOf = (marks, x = 0, y = 0) =>
  marks.flatMap((mark) => {
    if (mark.kind === 'group') return lettersOf(mark.marks, x + mark.x, y + mark.y);
    return mark.kind === 'text' ? { ...mark, x: x + mark.x, y: y + mark.y } : [];
  });

test.each([
  'LOG(A) + DLOG(B(-1)) - DIFF(C) * PCT_GROWTH(D1) / PCY(E(+1))',
  'SQRT(ABS(-A))**-2 * 1.5e-9 + MAX(A, B) + NORMCDF((A/B + 1)**2)',
  'RECODE(A >= 1, FLOAT(B != 2), FLOAT(C <= 3 ) + (A < B) + (A > B) + (A == B))',
  long.text.slice(4),
])('every function is typeset: %.30s', (text) => {
  expect(() => katex.renderToString(latexOf(typeset(equation(text))), { throwOnError: true })).not.toThrow();
});

test('names are escaped, and brackets keep their meaning', () => {
  expect(latexOf(mathsOf(variable('A_\\b}', -1)))).toBe(String.raw`{\text{A\_\textbackslash{}b\}}}_{t - 1}`);
  expect(latexOf(mathsOf(parseSides('Y = 1 - (2 - 3)/4 - (5 + 6)').right))).toBe(
    String.raw`1 - \frac{2 - 3}{4} - ( 5 + 6 )`,
  );
});

test('what is no equation, or no tree, is drawn as text within the width', () => {
  const broken = [
    { text: 'y = \\input{a}' },
    { text: `y = ${'('.repeat(200)}` },
    { text: 'y', sides: { left: {}, right: 1 } },
  ];
  for (const block of broken) {
    expect(typeset(block)).toBeUndefined();
    for (const { width } of equationLines(block, 40, 12)) expect(width).toBeLessThanOrEqual(40.001);
  }
});

test('a fraction stands over its bar, and a lag is a subscript', () => {
  const [line] = equationLines(equation('A/B + C(-1)'), 600, 12);
  const at = Object.fromEntries(lettersOf(line.marks).map((mark) => [mark.text, mark]));
  expect(at.A.y < at.C.y && at.C.y < at.B.y && at.B.y < line.height).toBe(true);
  expect(at[1].size < at.C.size && at[1].y > at.C.y).toBe(true);
});

test('a long equation breaks before its operators, and keeps within the width', () => {
  const lines = equationLines(long, 500, 12);
  expect(lines.length).toBeGreaterThan(5);
  for (const line of lines.slice(1)) expect('=+−').toContain(lettersOf(line.marks)[0].text);
  expect(Math.max(...lines.map(({ width }) => width))).toBeLessThanOrEqual(500);
});

test('every format typesets a long equation', async () => {
  const asText = async (format) => new TextDecoder().decode(await write(format, long));
  expect(pdfPages(await write('pdf', long))[0]).toEqual(expect.arrayContaining(['Δ', 'CONSUMPTION11']));
  expect(await asText('html')).toContain('<msub><mrow><mtext>CONSUMPTION11</mtext>');
  expect(await asText('tex')).toContain(latexOf(typeset(long)));
  for (const format of ['docx', 'pptx'])
    expect(String(partsOf(await write(format, long), /document\.xml$|slide2\.xml$/))).toContain(
      'descr="Y = (0.1 · DLOG(',
    );
});

test.each([
  ['DLOG(C)=-0.2*(C(-1)-Y(+1))/2', 'DLOG(C) = −0.2 · (C(−1) − Y(+1)) / 2'],
  ['π_e = β₁*CO₂\n     - X**-2', 'π_e = β₁ · CO₂ − X^−2'],
  ['Y = 1.5e-07*X1E-2*(Z>=-1)', 'Y = 1.5e−07 · X1E − 2 · (Z >= −1)'],
])('%s is spaced for reading', (written, read) => expect(readableEquation(written)).toBe(read));
