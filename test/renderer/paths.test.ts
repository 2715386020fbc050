import { expect, test } from 'vitest';
import { pathOver, withPasted } from '../../renderer/workspaces/scenario/steps/paths';

const all = ['2020', '2021', '2022', '2023', '2024'];
const path = [
  ['2021', 1],
  ['2022', 2],
];

test.each([
  ['a column', '10\r\n20\r\n', { 2021: 1, 2022: 10, 2023: 20 }],
  ['a row with decimal commas and a gap', '1,5\t\t−3', { 2021: 1, 2022: 1.5, 2023: 1.5, 2024: -3 }],
  ['periods beside values, under a heading', 'Year\tTax\n2020\t5\n2021\t6%', { 2020: 5, 2021: 6, 2022: 2 }],
  ['periods above values', '\t2022\t2023\nTax\t7\t8', { 2021: 1, 2022: 7, 2023: 8 }],
  ['two periods, each beside its value', '2022\t7\n2023\t8', { 2021: 1, 2022: 7, 2023: 8 }],
])('a path takes %s', (_, text, expected) =>
  expect(Object.fromEntries(withPasted(path, text, '2022', all))).toEqual(expected),
);

test.each([
  ['1\n2\n3\n4', /data end in 2024/],
  ['1\nn/a', /“n\/a”, for 2023/],
  ['1\t2\t3\n4\t5\t6', /one row or one column/],
])('a path refuses %j', (text, message) => expect(withPasted(path, text, '2022', all)).toMatch(message));

test('a path that is widened takes the values of its ends', () => {
  expect(pathOver(path, all, all).map(([, value]) => value)).toEqual([1, 1, 2, 2, 2]);
});
