import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readField, writeField } from '../../core/report/figure-field';
import { literal, readProse } from '../../core/report/prose';

const asIs = (text) => text;

test('bold, italic and bullets are read, and other stars are left alone', () => {
  expect(readProse('A **bold *and* plain** word\n\n- 2*x * y*z', asIs)).toEqual([
    {
      runs: [
        { text: 'A ' },
        { text: 'bold ', bold: true },
        { text: 'and', bold: true, italic: true },
        { text: ' plain', bold: true },
        { text: ' word' },
      ],
    },
    { runs: [{ text: '2*x * y*z' }], bullet: true },
  ]);
});

test('emphasis has a greatest length, so that an unclosed star is not followed to the end of a long text', () => {
  const [longest, tooLong] = ['a'.repeat(2002), 'a'.repeat(2003)];
  expect(readProse(`*${longest}*`, asIs)).toEqual([{ runs: [{ text: longest, italic: true }] }]);
  expect(readProse(`*${tooLong}*`, asIs)).toEqual([{ runs: [{ text: `*${tooLong}*` }] }]);
});

test('a name that is filled in is never read as formatting', () => {
  const [{ runs }] = readProse('See {name}', (text) => text.replace('{name}', '**x**'));
  expect(runs).toEqual([{ text: 'See **x**' }]);
});

test('literal text comes out as it went in', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'ab *{}\\') }), (middle) => {
      const text = `a${middle}b`;
      expect(readProse(literal(text), (line) => line.replace(/\{.*\}/, '?'))).toEqual([{ runs: [{ text }] }]);
    }),
    { seed: 9 },
  );
});

test('a figure’s field is read as it is written, and other braces are no field', () => {
  const field = { variable: 'GDP', period: '2030', measure: 'effect', decimals: 0, scenario: 2, signed: true };
  expect(readField(writeField(field).slice(1, -1))).toEqual(field);
  expect([readField('cty_name'), readField('see the annex')]).toEqual([undefined, undefined]);
});
