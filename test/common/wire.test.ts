import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeMessage, encodeMessage } from '../../core/common/wire';

const again = (value) => decodeMessage(encodeMessage(value));

test('any JSON comes back as it went', () => {
  fc.assert(
    fc.property(fc.json(), (text) => {
      expect(JSON.stringify(again(JSON.parse(text)))).toBe(JSON.stringify(JSON.parse(text)));
    }),
    { seed: 1 },
  );
});

test('typed arrays, maps, sets and missing numbers come back', () => {
  const value = {
    odd: Uint8Array.of(1, 2, 3),
    series: new Map([['GDP', Float64Array.of(0, 1.5, NaN, -Infinity).subarray(1)]]),
    names: new Set(['a']),
    missing: NaN,
  };
  expect(again(value)).toEqual(value);
});

test("a user's keys are never taken for tags or prototypes", () => {
  const back = again(JSON.parse('{"$":"Map","v":[],"__proto__":{"polluted":1}}'));
  expect(Object.keys(back)).toEqual(['$', 'v', '__proto__']);
  expect(back.polluted).toBeUndefined();
});
