import { read } from '@e965/xlsx';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readTable } from '../../core/formats/read-table';
import { writeTable } from '../../core/data/write/write-table';
import { cells, csv } from './support';

const formats = ['out.csv', 'out.xlsx', 'out.rds'];

it.each(formats)('reads back from %s what it wrote', async (name) => {
  const text = fc
    .array(fc.constantFrom(...'ab,;"\'=+-@é\n |\\#'), { maxLength: 6 })
    .map((parts) => `${parts.join('')}z`.trim());
  const row = fc.tuple(
    fc.option(text),
    fc.double({ min: -1e300, max: 1e300 }).map((value) => value + 0),
  );
  const property = fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 6 }), async (rows) => {
    const columns = [
      { name: 'quarter', type: 'period', values: rows.map((_, i) => `${2000 + i}Q2`) },
      { name: '=name', type: 'text', values: rows.map(([word]) => word) },
      { name: 'x', type: 'number', values: Float64Array.from(rows, ([, value]) => value) },
    ];
    const table = { rows: rows.length, columns, warnings: [] };
    expect(cells(await readTable(await writeTable(table, name), name))).toEqual(cells(table));
  });
  await fc.assert(property, { seed: 1, numRuns: name === 'out.csv' ? 500 : 30 });
});

it.each(formats)('keeps each series its frequency when %s holds periods as dates', async (name) => {
  const table = await csv('time,na_item,values\n1899Q4,A,1\n1900Q1,A,2\n1900Q2,A,-Inf\n2020M01,B,\n2020M02,B,4\n');
  const bytes = await writeTable(table, name, { periodsAsDates: true });
  expect(cells(await readTable(bytes, name, { allText: true })).time[4]).toBe('2020-02-01');
  expect(cells(await readTable(bytes, name))).toEqual(cells(table));
});

it('never writes text as a formula', async () => {
  const table = await csv('=head,x\n=1+1,-1\n@cmd,2\n');
  expect(Buffer.from(await writeTable(table, 'out.csv')).toString()).toBe("'=head,x\r\n'=1+1,-1\r\n'@cmd,2\r\n");
  const { A2 } = read(await writeTable(table, 'out.xlsx')).Sheets.Data;
  expect([A2.t, A2.v, A2.f]).toEqual(['s', '=1+1', undefined]);
});

it('refuses a format that it cannot write', async () => {
  await expect(writeTable(await csv('a\n1\n'), 'out.doc')).rejects.toThrow('.csv, .rds or .xlsx');
});
