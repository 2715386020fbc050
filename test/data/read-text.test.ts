import { describe, expect, it } from 'vitest';
import { readTable } from '../../core/formats/read-table';
import { cells, csv } from './support';

const read = async (text, options?) => cells(await csv(text, options));
const column = async (values, options?) =>
  (await read(`id\tx\n${values.map((v, i) => `r${i}\t${v}`).join('\n')}\n`, options)).x;

describe('the same table, however it is laid out', () => {
  const clean = { year: [2020, 2021, 2022], gdp: [1.5, null, -3.25] };
  it.each(
    Object.entries({
      plain: 'year,gdp\n2020,1.5\n2021,\n2022,-3.25\n',
      'old Mac line ends': 'year,gdp\r2020,1.5\r2021,\r2022,-3.25',
      'a mark and spaces': '\ufeff year , gdp \n 2020, 1.5\n2021, NA\n2022, "-3.25"\n',
      semicolons: 'year;gdp\n2020;1,5\n2021;\n2022;-3,25\n',
      'a title with a comma over semicolons': 'GDP, real\nyear;gdp\n2020;1,5\n2021;-\n2022;-3,25\n',
      'quoted decimal commas': 'year,gdp\n2020,"1,5"\n2021,\n2022,"-3,25"\n',
      bars: 'year|gdp\n2020|1.5\n2021|..\n2022|−3.25\n',
      Markdown: '```\n| year | gdp |\n|---|---:|\n| 2020 | 1.5 |\n| 2021 | |\n| 2022 | -3.25 |\n```\n',
      'a sep line': 'sep=;\r\nyear;gdp\r\n2020;1.5\r\n2021;#N/A\r\n2022;(3.25)\r\n',
      spaces: 'year   gdp\n2020   1.5\n2021    NA\n2022 -3.25\n',
      "R's write.table": '"year" "gdp"\n"1" 2020 1.5\n"2" 2021 NA\n"3" 2022 -3.25\n',
      "R's write.csv": '"","year","gdp"\n"1",2020,1.5\n"2",2021,NA\n"3",2022,-3.25\n',
      "pandas' index": ',year,gdp\n0,2020.0,1.5\n1,2021.0,\n2,2022.0,-3.25\n',
      'titles and sources':
        'Table 1,\nMillions,\n,\nyear,gdp\n2020,1.5\n\n2021,:\n2022,-3.25\n,\nSource: office,\n* revised,\n',
      'pairs above and below':
        'Source,Office\nLast updated,2025-01-28\nyear,gdp\n2020,1.5\n2021,\n2022,-3.25\nSource:,Office\n',
      'pairs set apart': 'Country,Austria\nBase,2015\n\nyear,gdp\n2020,1.5\n2021,\n2022,-3.25\n',
      comments: '# made by, a script\nyear,gdp\n2020,1.5\n# a gap\n2021,\n2022,-3.25\n',
      'a margin': ',Title,\n,,\n,year,gdp\n,2020,1.5\n,2021,\n,2022,-3.25\n',
      'a row of units': 'year,gdp\n,EUR million\n2020,1.5\n2021,\n2022,-3.25\n',
      'an empty row under the header': 'year,gdp\n\n2020,1.5\n2021,\n2022,-3.25\n',
      'a row of dashes for units': 'year,gdp\n,-\n2020,1.5\n2021,\n2022,-3.25\n',
      'captions over the names': 'Details,Values\nyear,gdp\n2020,1.5\n2021,\n2022,-3.25\n',
      'a repeated header': 'year,gdp\n2020,1.5\nyear,gdp\n2021,\n2022,-3.25\n',
      'a total': 'year,gdp\n2020,1.5\n2021,\n2022,-3.25\nTotal,-1.75\n',
      'trailing separators': 'year,gdp\n2020,1.5,\n2021,,\n2022,-3.25,\n',
      'a short row': 'year,gdp\n2020,1.5\n2021\n2022,-3.25\n',
    }),
  )('%s', async (_, text) => expect(await read(text)).toEqual(clean));
});

describe('the layout', () => {
  it('says nothing of a clean file, and names all that it skips', async () => {
    expect((await csv('year,gdp\n2020,1.5\n2021,2\n\n')).warnings).toEqual([]);
    expect((await csv('Accounts\nyear,,gdp\n2020,,1\n\n2021,,2\nSource: us\n')).warnings).toEqual([
      'Skipped row 1 above the header ("Accounts").',
      'Skipped 1 empty row.',
      'Skipped row 6 under the table ("Source: us").',
      'Skipped column 2, with neither a header nor values.',
    ]);
  });

  it('keeps a named empty column, and first and last rows that lack their figures', async () => {
    expect(await read('country,x,y\nAlbania,,\nPeru,1,\nSaint Vincent and the Grenadines,,\n')).toEqual({
      country: ['Albania', 'Peru', 'Saint Vincent and the Grenadines'],
      x: [null, 1, null],
      y: [null, null, null],
    });
  });

  it('skips a total that has no period', async () => {
    expect((await read('country,year,x\nPeru,2020,1\nChad,2020,2\nTotal,,3\n')).x).toEqual([1, 2]);
  });

  it('reads one column, and a table of nothing but text', async () => {
    expect(await read('x\n1,5\n2,25\n')).toEqual({ x: [1.5, 2.25] });
    expect(await read('Real GDP by year\n\nx\n1\n2\n')).toEqual({ x: [1, 2] });
    expect(await read('name\nNew York\nParis, Texas\nRome\n')).toEqual({ name: ['New York', 'Paris, Texas', 'Rome'] });
    expect(await read('My list\n\na,b,c\nx,,\ny,z,w\nv,,\n')).toEqual({
      a: ['x', 'y', 'v'],
      b: [null, 'z', null],
      c: [null, 'w', null],
    });
  });

  it('does not take a row of data for the header', async () => {
    const table = await csv('2020,1.5\n2021,2.5\n');
    expect(cells(table)).toEqual({ 'column 1': [2020, 2021], 'column 2': [1.5, 2.5] });
    expect(table.warnings[0]).toContain('headerRow');
    expect((await read('Peru,1\nChad,2\n'))['column 1']).toEqual(['Peru', 'Chad']);
    expect(await read('Peru,1\nChad,2\n', { headerRow: 1 })).toEqual({ Peru: ['Chad'], 1: [2] });
  });

  it('takes years for a header, also over figures that look like years', async () => {
    expect(await read('country,2019,2020\nPeru,1800,1950\n')).toEqual({
      country: ['Peru'],
      2019: [1800],
      2020: [1950],
    });
  });

  it('does not take a first figure that looks like a year for a name', async () => {
    expect((await read('country,x\n\nPeru,1950\nChad,3\nMali,4\n')).x).toEqual([1950, 3, 4]);
    expect((await read('x\nNA\n1950\n1960\n')).x).toEqual([null, 1950, 1960]);
  });

  it('joins repeated names to the captions over them', async () => {
    expect(Object.keys(await read(',2020,,2021,\nitem,Q1,Q2,Q1,Q2\ngdp,1,2,3,4\n'))).toEqual([
      'item',
      '2020 Q1',
      '2020 Q2',
      '2021 Q1',
      '2021 Q2',
    ]);
  });

  it('keeps quoted separators, quotes and line breaks', async () => {
    const text = 'a,b\n"x, ""y""",1\n"two\r\nlines",2\n5" disk,3\n"Big" Co,4\n"c:\\",6\n';
    expect((await read(text)).a).toEqual(['x, "y"', 'two\nlines', '5" disk', '"Big" Co', 'c:\\']);
    expect((await read('"a" "b"\n"say \\"hi\\"" 5\n')).a).toEqual(['say "hi"']);
  });

  it('keeps __proto__ as a name', async () => {
    expect((await csv('__proto__,constructor\n1,2\n')).columns.map(({ name }) => name)).toEqual([
      '__proto__',
      'constructor',
    ]);
  });

  it.each([
    ['year,gdp\n2020,1,5\n2021,2,5\n', /Row 2 .* 3 cells/],
    ['a,b,c\nx,1,2\nKorea, Rep.,3,4\ny,5,6\n', /Row 3 /],
    ['a,b,c\n1,2,3\n4,5', /cut off/],
    ['a,b\n"x,1\ny,2\n', /row 2 and never closes/],
    ['a,b,a\n1,2,3\n', /two columns named "a"/],
    ['a,b\n', /no rows/],
    ['\n \n', /empty/],
    ['<!DOCTYPE html><p>Not found', /web page/],
  ])('refuses %j', (text, message) => expect(csv(text)).rejects.toThrow(message));
});

describe('downloads', () => {
  it("reads Eurostat's workbook layout", async () => {
    const text =
      'Dataset:,GDP,,,\n,,,,\nTime frequency,,Quarterly,,\nUnit of measure,,CLV,,\n,,,,\nTIME,2020-Q1,,2020-Q2,\nGEO (Labels),,,,\nBelgium,1.5,,2.5,p\nCzechia,:,,3.5,\n,,,,\nSpecial value,,,,\n:,not available,,,\n';
    expect(await read(text)).toMatchObject({
      TIME: ['Belgium', 'Czechia'],
      '2020-Q1': [1.5, null],
      '2020-Q2': [2.5, 3.5],
    });
  });

  it("does not ask about Eurostat's stamp of the last update", async () => {
    const table = await csv('LAST UPDATE,TIME_PERIOD,OBS_VALUE\n05/06/24 23:00:00,2020-Q1,90.5\n');
    expect(cells(table)).toEqual({ 'LAST UPDATE': ['05/06/24 23:00:00'], TIME_PERIOD: ['2020Q1'], OBS_VALUE: [90.5] });
    expect(table.warnings[0]).toContain('dateOrder');
  });

  it("skips FRED-MD's codes, and the lines about a series that the Bundesbank writes", async () => {
    const months = ['1959M01', '1959M02'];
    expect(await read('sasdate,RPI\nTransform:,5\n1/1/1959,2.5\n2/1/1959,3\n')).toEqual({
      sasdate: months,
      RPI: [2.5, 3],
    });
    expect(await read(';SU0202\n;Zinssatz\nEinheit;% p.a.\nDimension;Eins\n1959-01;2,5\n1959-02;3\n')).toEqual({
      'column 1': months,
      SU0202: [2.5, 3],
    });
  });

  it('skips a source whose commas split it into cells', async () => {
    expect(
      (await read('country,year,x\nPeru,2020,1\nChad,2020,2\nSource: IMF, WEO, October 2024, table 3\n')).x,
    ).toEqual([1, 2]);
  });

  it('does not split one column at its spaces, nor read activity codes as numbers', async () => {
    expect(await read('real gdp\n1 234\n2 345\n')).toEqual({ 'real gdp': [1234, 2345] });
    expect(await column(['01.1', '01.2', '10.10'])).toEqual(['01.1', '01.2', '10.10']);
  });
});

describe('encodings', () => {
  it.each([
    ['Österreich', 'd6737465727265696368'],
    ['España', '45737061f161'],
    ['Côte d’Ivoire €', '43f4746520649249766f6972652080'],
    ['Łódź', 'a3f3649f'],
    ['Česko', 'c865736b6f'],
    ['Eskişehir', '45736b69fe65686972'],
    ['Россия', 'd0eef1f1e8ff'],
    ['Ελλάδα', 'c5ebebdce4e1'],
    ['東京都', '938c8b9e9373'],
    ['대한민국', 'b4ebc7d1b9ceb1b9'],
    ['中国北京', 'd6d0b9fab1b1bea9'],
    ['北京', 'b1b1bea9'],
    ['产出', 'b2fab3f6'],
    ['日期', 'c8d5c6da'],
    ['翰拦尘冀', 'bab2c0b9b3bebcbd'],
    ['서울', 'bcadbfef'],
    ['臺北', 'bb4fa55f'],
    ['München', '4d816e6368656e'],
    ['Österreich', '85737465727265696368'],
  ])('reads %s in its code page', async (word, hex) => {
    const bytes = Buffer.concat([Buffer.from('name,x\n'), Buffer.from(hex, 'hex'), Buffer.from(',1\n')]);
    expect(cells(await readTable(bytes, 'old.csv')).name).toEqual([word]);
  });

  it('warns where another code page reads as well, and obeys the option', async () => {
    const bytes = Buffer.from('name,x\nGda\xf1sk,1\n', 'latin1');
    expect((await readTable(bytes, 'old.csv')).warnings[0]).toMatch(/windows-1252.*"encoding"/);
    expect(cells(await readTable(bytes, 'old.csv', { encoding: 'cp1250' })).name).toEqual(['Gdańsk']);
    await expect(readTable(bytes, 'old.csv', { encoding: 'klingon' })).rejects.toThrow('unknown');
  });

  it.each(['\ufeff', ''])('reads UTF-16 in both byte orders, with the mark %j', async (mark) => {
    const bytes = Buffer.from(`${mark}name\tx\nTürkiye\t1\n`, 'utf16le');
    for (const form of [bytes, Buffer.from(bytes).swap16()])
      expect(cells(await readTable(form, 'u.txt'))).toEqual({ name: ['Türkiye'], x: [1] });
  });

  it('writes each accent one way', async () => expect(await column(['Co\u0302te', 'Côte'])).toEqual(['Côte', 'Côte']));
});
