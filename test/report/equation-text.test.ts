import { expect, test } from 'vitest';
import { readableEquation } from '../../core/report/equation-text';
import { writeBlocks } from '../../core/report/write/write-blocks';
import { partsOf } from './read-back';
import { lines } from './samples';

const wordText = async (blocks) => {
  const [{ bytes }] = await writeBlocks({ title: 'T', blocks }, 'a.docx');
  return String(partsOf(bytes, /word\/document\.xml/));
};

test.each([
  ['DLOG(C)=-0.2*(C(-1)-Y(+1))/2', 'DLOG(C) = −0.2 · (C(−1) − Y(+1)) / 2'],
  ['π_e = β₁*CO₂\n     - X**-2', 'π_e = β₁ · CO₂ − X^−2'],
  ['Y = 1.5e-07*X1E-2*(Z>=-1)', 'Y = 1.5e−07 · X1E − 2 · (Z >= −1)'],
])('%s is spaced for reading', (written, read) => expect(readableEquation(written)).toBe(read));

test('in Word, a heading and its lead-in stay with their chart', async () => {
  const heading = { type: 'heading', id: 'h', text: 'Effects' };
  const text = (words) => ({ type: 'text', id: 't', paragraphs: words ? [{ runs: [{ text: words }] }] : [] });
  const loose = async (words) =>
    (await wordText([heading, text(words), lines]))
      .split('Effects')[1]
      .split('<w:drawing>')[0]
      .split('<w:p>')
      .slice(1, -1)
      .filter((paragraph) => !/<w:keepNext\/>|"Heading\d"/.test(paragraph)).length;
  expect([await loose(''), await loose('Output falls.'), await loose('Long. '.repeat(90))]).toEqual([0, 0, 2]);
});
