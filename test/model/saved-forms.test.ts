import { expect, test } from 'vitest';
import { readModel } from '../../core/formats/model-file';
import { frameFromTable } from '../../core/model/wide-table';
import { tableOf } from '../support/tables';

test('a model’s data may have their years in a later column', () => {
  const { timeline, columns } = frameFromTable(tableOf({ gdp: [1.5, 2.5], year: [2020, 2021] }), () => false);
  expect([timeline.first, ...columns.get('GDP')]).toEqual([2020, 1.5, 2.5]);
});

test('an accent that is saved apart from its letter gives the same name', () => {
  const { written } = readModel(Buffer.from('DÉPENSE = 0.2*PIB'.normalize('NFD')), 'model.frm');
  expect([...written.keys()]).toEqual(['DÉPENSE']);
});

test('a model takes a long table’s series as its variables', () => {
  const long = tableOf({ year: [2020, 2021, 2020], series: ['gdp', 'gdp', 'tax'], value: [1.5, 2.5, 0.5] });
  const { columns } = frameFromTable(long, () => false);
  expect([...columns].map(([name, values]) => [name, ...values])).toEqual([
    ['GDP', 1.5, 2.5],
    ['TAX', 0.5, NaN],
  ]);
});
