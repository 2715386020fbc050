import assert from 'node:assert';
import { unzipSync, zipSync } from 'fflate';
import { unlessRefused } from '../../../core/common/refusal';
import { prepareTable } from '../../../core/data/prepare';
import { readTable } from '../../../core/formats/read-table';
import { dictionaryFromTable } from '../../../core/data/remote/dictionary';
import { numbersInCells, pastedRows } from '../../../core/data/spelling/typed';
import { applyStep } from '../../../core/data/steps/step';
import { offerFor } from '../../../core/data/steps/offer';
import { structureOf } from '../../../core/data/structure';
import { bytesOf, fixtures, wordsIn } from './seeds';

async function read(bytes, name, options = {}) {
  const table = await readTable(bytes, name, options);
  for (const { values } of table.columns) assert.equal(values.length, table.rows);
  const offer = offerFor(table, structureOf(table));
  if (offer) unlessRefused(() => applyStep(table, offer.step));
  return prepareTable(table, {}, { panel: true });
}

const cells = wordsIn(String.raw`, ; | " "" ' # - . : % ( ) [ ] \ / NA .. 1 2,5 1.234 1e5 (3) 2020 2020Q1 2020M13
  2020-01-31 01/02/20 Jan Q4 X2020 1990:1 TRUE date year country na_item values Source: Total sep=; € é`).concat('\t');

export const delimited = {
  form: 'text',
  words: cells,
  seeds: () => [
    'year,gdp,name\n2020,1.5,"a, b"\n2021,NA,"say ""no"""\n2022,-3e2,c\n',
    'sep=;\r\nDatum;Wert;Anteil\r\n31.01.2020;1.234,5;3 %\r\n29.02.2020;(2,5);4 %\r\n31.03.2020;:;5 %\r\n',
    'date\tx\n01/02/20\t1\n01/03/20\t2 p\n01/04/20\t$3,000.5\n',
    'period   a    b\nJan 2020  1  2\nFeb 2020  3  4\n',
    '| t | x |\n|---|---|\n| 2020 Q1 | 1 |\n| 2020 Q2 | 2 |\n',
    'model_varname,full_name,database,dataset_id,freq,geo\nGDP,Output,eurostat,namq,q,AT\n',
  ],
  async run(text) {
    numbersInCells(pastedRows(text).flat());
    await read(Buffer.from(text, text.length % 4 === 0 ? 'latin1' : 'utf8'), 'any.csv');
    if (text.includes('freq')) dictionaryFromTable(await readTable(Buffer.from(text), 'any.csv', { allText: true }));
  },
};

export const layout = {
  form: 'text',
  words: cells,
  seeds: () => [
    'Table 1: Output,,\n,,\nYear,GDP,Prices\n,bn euro,index\n2019,1,2\n2020,3,4\n2021,5,6\nTotal,9,12\n\nSource: us\n',
    'Country,Indicator,2019 [YR2019],2020 [YR2020]\nAT,GDP,1,2\nAT,CO2,..,4\nDE,GDP,5,6\nDE,CO2,7,8\n',
    'freq,unit,geo\\TIME_PERIOD\t2020-Q1 \t2020-Q2 \nQ,EUR,AT\t1.5 p\t: c\nQ,EUR,DE\t2 \t3 e\n',
    ',2020,,,,2021,\n,Q1,Q2,Q3,Q4,Q1,Q2\nGDP,1,2,3,4,5,6\nPrices,2,3,4,5,6,7\n',
    ',Exports,,Imports,\nYear,Goods,Services,Goods,Services\n2019,1,2,3,4\n2020,5,6,7,8\n',
    'Item,2018/19,2019/20*,2020/21 (p)\n,,,Estimate\nRevenue,,,\nTaxes,1,2,3\nTotal,4,5,6\nSpending,,,\nWages,7,8,9\n',
    'Year,Q1,Q2,Q3,Q4,Total\n(1),(2),(3),(4),(5),(6)\n2019,1,2,3,4,10\n2020,5,6,7,8,26\n',
    'year,quarter,x\n2020,1,5\n,2,6\n,3,7\n,4,8\n2021,1,9\n',
    'time,na_item,geo,values\n2020-01-01,B1G,AT,1\n2020-04-01,B1G,AT,2\n2020-01-01,P3,AT,3\n2020-04-01,P3,AT,4\n',
  ],
  run: (text) => read(Buffer.from(text), 'any.csv'),
};

const binary = (pattern, name) => ({
  form: 'bytes',
  seeds: () => fixtures(pattern),
  run: (input) => read(bytesOf(input), name),
});

export const r = binary(/^(frame(-native|-text|-v2)?\.rds|.*\.RData)$/, 'any.rds');
export const stata = binary(/\.dta$/, 'any.dta');
export const archives = binary(/\.zip$|(bzip2|xz)\.rds$/, 'any.zip');
export const parquet = binary(/\.parquet$/, 'any.parquet');

/** An input is one part of a workbook, after a line that says which. */
export const workbooks = {
  form: 'text',
  words: wordsIn('< > / " = &amp; </row> <c <v> t="s" t="e" t="d" XFD1048576 A0 table:number-rows-repeated="9999"'),
  books: [],
  seeds() {
    this.books = fixtures(/\.(xlsx|ods)$/).map((book) => unzipSync(bytesOf(book)));
    return this.books.flatMap((parts, book) =>
      Object.keys(parts)
        .filter((part) => /sheet1\.xml$|workbook\.xml$|content\.xml$/.test(part))
        .map((part) => `${book} ${part}\n${Buffer.from(parts[part])}`),
    );
  },
  run(input) {
    const [, book, part, xml] = /^(\d) (\S{1,200})\n(.*)$/s.exec(input) ?? [];
    return part && read(zipSync({ ...this.books[book], [part]: Buffer.from(xml) }, { level: 0 }), 'any.xlsx');
  },
};
