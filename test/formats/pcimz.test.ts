import { float32, int64, tableFromArrays, tableToIPC, utf8 } from '@uwdata/flechette';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readModel } from '../../core/formats/model-file';
import { baselineOf } from './support';

function feather(columns, types, pandas) {
  const table = tableFromArrays(columns, { types });
  if (pandas) table.schema.metadata = new Map([['pandas', JSON.stringify(pandas)]]);
  return tableToIPC(table, { format: 'file' });
}

function open(members, window = { 0: 2021, 1: 2022 }) {
  const metadata = { version: '2.00', frml: 'FRML <> Y = Y(-1) + G $', modelname: 'Island', keep_names: ['A/B'] };
  const texts = {
    'metadata.json': strToU8(JSON.stringify(metadata)),
    'current_per.json': strToU8(JSON.stringify(window)),
  };
  return readModel(zipSync({ ...texts, ...members }), 'a.pcimz');
}

const series = { Y: [1.5, null, null], G: [0.5, 2.5, 3.5] };

test.each([
  [
    'a column of years',
    feather({ '__index__|index': [2020n, 2021n, 2022n], ...series }, { '__index__|index': int64(), G: float32() }),
    'keep/0.feather',
  ],
  [
    'a range of years',
    feather(series, {}, { index_columns: [{ kind: 'range', name: null, start: 2020, stop: 2023, step: 1 }] }),
    'keep/A_B.feather',
  ],
])('a .pcimz with %s gives its model, window and kept solutions', (_, frame, kept) => {
  const document = open({ 'lastdf.feather': frame, [kept]: frame });
  expect(document).toMatchObject({ name: 'Island', window: { start: 1, end: 2 }, data: { timeline: { first: 2020 } } });
  expect(baselineOf(document)('Y')).toEqual([1.5, 4, 7.5]);
  expect([...document.keptSolutions.get('A/B').columns.get('Y')]).toEqual([1.5, NaN, NaN]);
});

test('quarters are read, and a missing or damaged frame is refused', () => {
  const index = '__period_index__|Q-DEC|';
  const frame = feather({ [index]: ['2020Q4', '2021Q1', '2021Q2'], ...series }, { [index]: utf8() });
  expect(open({ 'lastdf.feather': frame, 'keep/0.feather': frame }).data.timeline).toEqual({
    frequency: 'quarterly',
    first: 8083,
    length: 3,
  });
  expect(() => open({ 'lastdf.feather': frame })).toThrow(/kept solution "A\/B" is missing/);
  expect(() => open({ 'lastdf.feather': frame.subarray(0, 100) })).toThrow(/data frame is damaged/);
});
