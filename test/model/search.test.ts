import { expect, test } from 'vitest';
import { searchVariables } from '../../core/model/views/search';

const entries = Object.entries({
  GDP: 'Real GDP',
  CPI: 'Consumer prices',
  REAL: 'Brazilian currency',
  DEBT: 'Debt over real GDP',
}).map(([name, description]) => ({ name, description, label: description, role: 'identity', traits: [] }));

test.each([
  ['DEBT cpi GDP', 'DEBT CPI GDP'],
  ['cpi, gdp;\ndebt,', 'CPI GDP DEBT'],
  ['CPI GPD DEBT', 'CPI DEBT'],
  ['debt over', 'DEBT'],
  ['gdp', 'GDP DEBT'],
  ['no such thing', ''],
])('the search %j finds %j', (search, names) => {
  expect(
    searchVariables(entries, search)
      .map(({ name }) => name)
      .join(' '),
  ).toBe(names);
});
