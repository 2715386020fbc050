import { expect, test } from 'vitest';
import { formulaOf, partsOf, pickedAs, termFor, transforms } from '../../../core/estimation/formula/pickers';

test('a typed formula is read into parts and written back', () => {
  const parts = partsOf('log(y)~a*`b c`-1');
  expect(parts).toEqual({ outcome: 'log(y)', terms: ['a', '`b c`', 'a:`b c`'], intercept: false });
  expect(formulaOf(parts)).toBe('log(y) ~ a + `b c` + a:`b c` - 1');
  expect(partsOf('y ~ .', ['y', 'x']).terms).toEqual(['x']);
  expect(formulaOf({ outcome: 'y', terms: [], intercept: true })).toBe('y ~ 1');
  expect(partsOf('y ~ (')).toBeUndefined();
});

test('every transform is recognised again, and nothing else is', () => {
  for (const { label: transform } of transforms) {
    const [term] = partsOf(`y ~ ${termFor('real GDP', transform)}`).terms;
    expect(pickedAs(term)).toEqual({ column: 'real GDP', transform });
  }
  expect(pickedAs('log(a/b)')).toBeUndefined();
  expect(pickedAs('a:b')).toBeUndefined();
});
