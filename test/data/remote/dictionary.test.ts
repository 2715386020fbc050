import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { reference } from '../../support/paths';
import { readTable } from '../../../core/formats/read-table';
import { defaultDictionary } from '../../../core/data/remote/default-dictionary';
import {
  dictionaryFromRows,
  dictionaryFromTable,
  dictionaryToTable,
  emptyRow,
} from '../../../core/data/remote/dictionary';

const read = async (bytes) => dictionaryFromTable(await readTable(bytes, 'dictionary.csv', { allText: true }));

test('codes stay as they are written, and NA is empty', async () => {
  const text = 'Model_Varname,Full name,database,dataset_id,freq,ipcc_sector\nA,a,edgar,x.zip,M,01\nB,b,NA,NA,NA,2\n';
  expect(await read(Buffer.from(text))).toMatchObject([
    { model_varname: 'A', ipcc_sector: '01' },
    { database: '', ipcc_sector: '2' },
  ]);
});

test('missing columns and bad names are refused', () => {
  const named = (...names) => names.map((model_varname) => ({ ...emptyRow, model_varname }));
  expect(() => dictionaryFromRows([{ model_varname: 'A', freq: 'q' }])).toThrow(
    /lacks full_name, database and dataset_id/,
  );
  expect(() => dictionaryFromRows(named('A', 'A'))).toThrow(/duplicate name, "A"/);
  expect(() => dictionaryFromRows(named('A-B'))).toThrow(/"A-B" must not/);
  expect(() => dictionaryFromRows(named('A', ''))).toThrow(/Row 2/);
});

test('the default dictionary switches its country and survives a round trip', () => {
  const swedish = defaultDictionary('SE');
  expect(new Set(swedish.map((row) => row.geo))).toEqual(new Set(['SE', undefined]));
  expect(dictionaryFromTable(dictionaryToTable(swedish))).toEqual(swedish);
});

const folder = reference('data/public');

test.skipIf(!existsSync(folder))(
  "OSEM's dictionaries load unchanged, and the default asks for the same series, but for those that were retired",
  async () => {
    expect(await read(readFileSync(`${folder}/osem-dictionary-2025.csv`))).toHaveLength(227);
    const theirs = await read(readFileSync(`${folder}/osem-dictionary-2024.csv`));
    expect(theirs).toHaveLength(40);
    for (const { full_name: _label, ...ours } of defaultDictionary()) {
      // Where OSEM's dictionary of 2024 names a retired dataset or code, only that may differ.
      if (/^(?:HICP|Emi)/.test(ours.model_varname))
        for (const field of ['dataset_id', 'var_col', 's_adj']) Reflect.deleteProperty(ours, field);
      if (ours.model_varname === 'HICP') ours.variable_code = ours.variable_code.replace('TOTAL', 'CP00');
      expect(theirs.find((row) => row.model_varname === ours.model_varname)).toMatchObject(ours);
    }
  },
);
