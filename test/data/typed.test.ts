import { expect, it } from 'vitest';
import { numbersInCells, pastedRows, typedNumber, whyNoNumber } from '../../core/data/spelling/typed';

it.each([
  [' 1234.5 ', 1234.5],
  ['1 234,5', 1234.5],
  ['1.234,5', 1234.5],
  ['1.234', 1.234],
  ['0,125', 0.125],
  ['−.5', -0.5],
  ['5.', 5],
  ['1e-3', 0.001],
])('a field takes %j', (text, value) => expect(typedNumber(text)).toBe(value));

it.each(['', '-', '1,234', '1 2', '5-', '5%', '$5', '5 e', 'Inf', '1e999'])('a field refuses %j', (text) =>
  expect(typedNumber(text)).toBeUndefined(),
);

it('lets pasted cells settle the decimal mark for each other', () => {
  expect(numbersInCells(['1.234', '2.345,5', '(3)', '4%', ''])).toEqual([1234, 2345.5, -3, 4, undefined]);
  expect(numbersInCells(['1,234', '0.5'])).toEqual([1234, 0.5]);
  expect(numbersInCells(['1,234', '1.234', '0.5', '0,5'])).toEqual([undefined, 1.234, 0.5, 0.5]);
  expect(whyNoNumber('1,234')).toContain('may mean 1234 or 1.234');
});

it('splits the clipboard as a spreadsheet joined it', () => {
  expect(pastedRows('a\t"b\t""c"""\r\n\t\'=1 \r\n')).toEqual([
    ['a', 'b\t"c"'],
    ['', '=1'],
  ]);
});
