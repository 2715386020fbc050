import { expect, test } from 'vitest';
import { descriptionOf, withDescriptions } from '../../core/model/descriptions';
import { spelledOut } from '../../core/model/spell-out';
import { modelOn } from './support';

test('companions follow their variable, unless they have words of their own', () => {
  const first = withDescriptions(modelOn('<STOC,FIT> C = G'), [
    ['C', 'Use'],
    ['C_X', 'The target'],
  ]);
  const second = withDescriptions(first, [['C', 'Consumption']]);
  expect(['C_A', 'C_FITTED', 'C_X', 'G'].map((name) => descriptionOf(second, name))).toEqual([
    'Add factor: Consumption',
    'Fitted value: Consumption',
    'The target',
    '',
  ]);
});

test.each([
  ['HH. Cons Real', 'Household consumption, real'],
  ['Exp., GNFS (BOP), US$ mn', 'Exports, goods and services, balance of payments (millions of US$)'],
  ['General government gross debt millions lcu', 'General government gross debt (millions, local currency)'],
  ['Implicit LCU defl., Pvt. Cons., 2000 = 1', 'Private consumption, deflator (2000 = 1)'],
  ['GDP, Market Prices, 2000 US$ mn', 'GDP, Market Prices (millions of US$ of 2000)'],
  ['Industry Other(Constant Prices)', 'Industry Other (Constant Prices)'],
  ['TOTAL EXPORTS OF OIL TO THE EU', 'Total exports of oil to the EU'],
  ['Real GDP', 'Real GDP'],
  ['EBITDA', 'EBITDA'],
  ['Exp. on health', 'Exp. on health'],
])('%s is spelt out, once and for all', (raw, plain) => {
  expect([spelledOut(raw), spelledOut(plain)]).toEqual([plain, plain]);
});
