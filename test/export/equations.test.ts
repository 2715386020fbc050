import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toLatex } from '../../core/expression/latex';
import { parseSides } from '../../core/expression/parse';
import { variable } from '../../core/expression/tree';
import { equationLines } from '../../core/export/draw/equation';
import { readMaths } from '../../core/export/maths/read';
import { readableEquation } from '../../core/export/maths/readable';
import { writeBlocks } from '../../core/export/write/write-blocks';
import { partsOf, pdfPages } from './read-back';

const equation = (text) => ({ type: 'equation', id: 'e', latex: toLatex(parseSides(`Y = ${text}`).right), text });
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
  long.text,
])('all that is written as LaTeX can be typeset: %.30s', (text) => {
  expect(readMaths(equation(text).latex)).toBeDefined();
});

test('a name stays as it is spelt, and other LaTeX is not read', () => {
  const name = 'a_b\\{c}^~%β';
  expect(readMaths(toLatex(variable(name)))[0].base).toEqual([{ kind: 'word', text: name }]);
  const others = ['\\input{a}', '\\text{\\input{a}}', '^^5c', 'a^^5c', 'a$', 'a}', '\\frac{a}', '{'.repeat(1e4)];
  expect(others.filter(readMaths)).toEqual([]);
});

test('any run of commands is drawn, typeset or as text, within the width', () => {
  const pieces = String.raw`{ } _ ^ a 1 - ( \frac \sqrt \left( \right) \Bigl( \text{b} \begin{cases} & \\ \end{cases}`;
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces.split(' ')), { maxLength: 6 }), (tokens) => {
      for (const { width, height } of equationLines({ latex: tokens.join(' '), text: 'y' }, 40, 12))
        expect(width <= 40.001 && Number.isFinite(height)).toBe(true);
    }),
    { seed: 9, numRuns: 1000 },
  );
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
  for (const line of lines.slice(1)) expect('+−').toContain(lettersOf(line.marks)[0].text);
  expect(Math.max(...lines.map(({ width }) => width))).toBeLessThanOrEqual(500);
});

test('every format typesets a long equation', async () => {
  const asText = async (format) => new TextDecoder().decode(await write(format, long));
  expect(pdfPages(await write('pdf', long))[0]).toEqual(expect.arrayContaining(['Δ', 'CONSUMPTION11']));
  expect(await asText('html')).toContain('<msub><mrow><mtext>CONSUMPTION11</mtext>');
  expect(await asText('tex')).toContain(long.latex);
  for (const format of ['docx', 'pptx'])
    expect(String(partsOf(await write(format, long), /document\.xml$|slide2\.xml$/))).toContain('descr="(0.1 · DLOG(');
});

test.each([
  ['DLOG(C)=-0.2*(C(-1)-Y(+1))/2', 'DLOG(C) = −0.2 · (C(−1) − Y(+1)) / 2'],
  ['π_e = β₁*CO₂\n     - X**-2', 'π_e = β₁ · CO₂ − X^−2'],
  ['Y = 1.5e-07*X1E-2*(Z>=-1)', 'Y = 1.5e−07 · X1E − 2 · (Z >= −1)'],
])('%s is spaced for reading', (written, read) => expect(readableEquation(written)).toBe(read));
