import { unzipSync, zipSync } from 'fflate';
import { readEdgarArchive } from '../../../core/data/remote/edgar-workbook';
import { readEurostat } from '../../../core/data/remote/eurostat';
import { sumMonths } from '../../../core/data/remote/series';
import { edgarZip } from '../../data/remote/mock-services';
import { wordsIn } from './seeds';

const row = { model_varname: 'GDP', full_name: '', database: 'eurostat', dataset_id: 'namq', freq: 'q', geo: 'AT' };

const reply = (time, value) =>
  JSON.stringify({
    id: ['unit', 'geo', 'time'],
    updated: '2025-03-07',
    dimension: {
      unit: { category: { index: ['EUR'], label: { EUR: 'Euro' } } },
      geo: { category: { index: { DE: 0, AT: 1 } } },
      time: { category: { index: time } },
    },
    value,
    status: { 4: 'p' },
    extension: { status: { label: { p: 'provisional' } } },
  });

export const eurostat = {
  form: 'json',
  words: wordsIn('time unit geo AT Q M - 2020 |C'),
  seeds: () => [
    reply({ '2020-Q1': 0, '2020-Q2': 1, '2020-Q3': 2 }, { 3: 1.5, 4: 2, 5: null }),
    reply(['2020-01', '2020-02', '2020-03'], [1, 2, 3, 4, 5, 6]),
  ],
  run(json) {
    const series = readEurostat(Buffer.from(json), row);
    return series.timeline.frequency === 'monthly' && sumMonths(series, 'quarterly');
  },
};

const months = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const others = Array.from({ length: 95 }, () => ['ABW']);
const sheets = [
  [
    ['Country_code_A3', 'Substance', 'Year', ...months, 'ipcc_code_2006_for_standard_report'],
    ...others,
    ['GRC', 'CO2', 2020, ...months.keys(), '1.A'],
  ],
  [['Country_code_A3', 'Substance', 'Y_1970', 'Y_1971'], ['GRC', 'CO2', 3, 4], ...others, ['GRC', 'CO2', 5, null]],
];
const books = sheets.map((rows) => unzipSync(unzipSync(edgarZip('a.xlsx', { 'IPCC 2006': rows }))['a.xlsx']));
const sheetPart = 'xl/worksheets/sheet1.xml';

/** An input is a workbook's sheet, after a digit that says which. */
export const edgar = {
  form: 'text',
  words: wordsIn('< > / " <row </row> </sheetData> <c <v> GRC t="s" t="e" A0'),
  seeds: () => books.map((parts, book) => `${book}${Buffer.from(parts[sheetPart])}`),
  run(input) {
    const workbook = zipSync({ ...books[input[0]], [sheetPart]: Buffer.from(input.slice(1)) }, { level: 0 });
    return readEdgarArchive(zipSync({ 'a.xlsx': workbook }, { level: 0 }), 'a.zip', 'GRC');
  },
};
