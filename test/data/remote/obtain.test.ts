import fc from 'fast-check';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { reference } from '../../support/paths';
import { Cancelled, Refusal } from '../../../core/common/refusal';
import { periodsOf } from '../../../core/data/period';
import { defaultDictionary } from '../../../core/data/remote/default-dictionary';
import { dictionaryFromRows, emptyRow } from '../../../core/data/remote/dictionary';
import { readEurostat } from '../../../core/data/remote/eurostat';
import { createDownloader, obtainVariables } from '../../../core/data/remote/obtain';
import { edgarZip, eurostatError, inventedSeries, jsonStat, startMockServices } from './mock-services';

const mock = await startMockServices();
afterAll(() => mock.close());
beforeEach(() => Object.assign(mock, { answer: inventedSeries, requests: [] }));

const direct = (_address, fetchReply) => fetchReply();
const quiet = () => {};
const dictionary = defaultDictionary();
const rowOf = (name, changes = {}) => ({ ...dictionary.find((row) => row.model_varname === name), ...changes });
const get = (row, settings = {}, progress = quiet) =>
  createDownloader(direct, { ...mock.settings, ...settings })(row, progress);
const byPeriod = ({ timeline, values }) =>
  Object.fromEntries(periodsOf(timeline).map((period, t) => [period, values[t]]));

function answerInTurn(...replies) {
  mock.answer = (url) =>
    mock.requests.length > replies.length ? inventedSeries(url) : replies[mock.requests.length - 1];
}

describe('Eurostat', () => {
  test('is asked for one series, and its flags and date are kept', async () => {
    const series = await get(rowOf('GDP', { geo: 'SE' }));
    expect(mock.requests[0].pathname + mock.requests[0].search).toBe(
      '/eurostat/namq_10_gdp?format=JSON&lang=EN&freq=Q&geo=SE&na_item=B1GQ&s_adj=SCA&unit=CLV05_MEUR',
    );
    expect(series).toMatchObject({ updated: '2025-03-07T11:00:00+0100', flags: { '2019Q4': 'provisional' } });
    expect(series.timeline).toEqual({ frequency: 'quarterly', first: 8000, length: 80 });
  });

  test('months are summed to quarters, and a quarter that lacks one is dropped', async () => {
    const time = Array.from({ length: 11 }, (_, month) => `2020-${String(month + 2).padStart(2, '0')}`);
    mock.answer = () => ({ body: jsonStat({ time, geo: ['AT'] }, [9, 9, 1, 2, 3, 4, null, 6, 7, 8, 9]) });
    expect(byPeriod(await get(rowOf('HICP')))).toEqual({ '2020Q2': 6, '2020Q3': NaN, '2020Q4': 24 });
  });

  test('an index says that its months were summed', async () => {
    const body = jsonStat({ unit: ['I15'], time: ['2020-01', '2020-02', '2020-03'] }, [100, 100, 100]);
    body.dimension.unit.category.label = { I15: 'Index, 2015=100' };
    mock.answer = () => ({ body });
    expect((await get(rowOf('HICP'))).unit).toBe('Index, 2015=100, sum of 3 months');
  });

  test('a filter that the dataset lacks is dropped', async () => {
    answerInTurn(eurostatError(400, 150, 'INVALID_QUERY_DIMENSION: Dimension "NACE_R2" is not defined'));
    await get(rowOf('GDP', { nace_r2: 'F' }));
    expect(mock.requests.map((url) => url.searchParams.has('nace_r2'))).toEqual([true, false]);
  });

  test("dropping a filter never lets another code's figures through", async () => {
    const germany = { body: jsonStat({ geo: ['DE'], time: ['2020'] }, [1]) };
    answerInTurn(eurostatError(400, 150, 'The value is not allowed: GEO=XX'), germany);
    await expect(get(rowOf('GDP', { geo: 'XX' }))).rejects.toThrow(/no values for GDP.*geo=XX/);
  });

  test.each([
    [eurostatError(404, 100, 'Not found'), /no dataset "namq_10_gdp"/],
    [eurostatError(400, 100, 'No results'), /no values for GDP.*na_item=B1GQ/],
    [eurostatError(400, 140, 'Bad syntax'), /rejected.*Bad syntax/],
    [eurostatError(413, 413, 'EXTRACTION_TOO_BIG'), /too big/],
    [{ body: jsonStat({ time: ['2020'] }, [null]) }, /wrong or retired/],
    [{ body: jsonStat({ sex: ['F', 'M'], time: ['2020'] }, [1, 2]) }, /dimension sex .* has F and M/],
  ])('reply %# is refused at once', async (reply, message) => {
    answerInTurn(reply);
    await expect(get(rowOf('GDP'))).rejects.toThrow(message);
    expect(mock.requests).toHaveLength(1);
  });

  test.each([
    [{ status: 503, body: 'Busy' }, /status 503/],
    [eurostatError(500, 500, 'Internal'), /status 500/],
    [{ body: '<html>Sign in</html>' }, /status 200 and no data/],
    [{ body: { warning: { status: 413, label: 'ASYNCHRONOUS_RESPONSE' } } }, /still preparing/],
  ])('reply %# is retried a bounded number of times', async (reply, message) => {
    answerInTurn(reply, reply);
    expect((await get(rowOf('GDP'))).values).toHaveLength(80);
    Object.assign(mock, { answer: () => reply, requests: [] });
    await expect(get(rowOf('GDP'))).rejects.toThrow(message);
    expect(mock.requests).toHaveLength(3);
  });

  test('a silent service runs out of time, or is cancelled', async () => {
    mock.answer = () => undefined;
    await expect(get(rowOf('GDP'), { silenceMs: 20, pausesMs: [] })).rejects.toThrow(/did not answer in time/);
    let calls = 0;
    const cancelSoon = () => {
      if (++calls > 1) throw new Cancelled();
    };
    await expect(get(rowOf('GDP'), {}, cancelSoon)).rejects.toBeInstanceOf(Cancelled);
  });

  test('a proxy carries the request', async () => {
    const tunnels = [];
    const proxy = createServer().on('connect', (request, client) => {
      tunnels.push(request.url);
      const service = connect(mock.port, '127.0.0.1', () => client.write('HTTP/1.1 200 OK\r\n\r\n'));
      for (const socket of [client, service]) socket.on('error', () => socket.destroy());
      client.pipe(service).pipe(client);
    });
    await new Promise((resolve) => proxy.listen(0, '127.0.0.1', resolve));
    await get(rowOf('GDP'), { proxy: `http://127.0.0.1:${proxy.address().port}` }).finally(() => proxy.close());
    expect(tunnels).toEqual([`127.0.0.1:${mock.port}`]);
  });

  test('a mangled reply is read or refused', () => {
    const whole = JSON.stringify(jsonStat({ geo: ['AT'], time: ['2020', '2021'] }, [1, 2], { status: { 0: 'p' } }));
    const read = (at, cut, insert) => {
      try {
        readEurostat(Buffer.from(whole.slice(0, at) + insert + whole.slice(at + cut)), rowOf('GDP'));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    };
    fc.assert(fc.property(fc.nat(whole.length), fc.nat(3), fc.string({ maxLength: 2 }), read), {
      seed: 1,
      numRuns: 1000,
    });
  });
});

const recordings = reference('data/public');

describe.skipIf(!existsSync(recordings))("Eurostat's recorded replies", () => {
  function replay(name, cells = {}) {
    mock.answer = () => ({ body: readFileSync(`${recordings}/eurostat-${name}.json`) });
    return get({ ...emptyRow, model_varname: 'V', database: 'eurostat', dataset_id: 'recorded', ...cells });
  }

  test('sparse cells and flags land on their own periods', async () => {
    expect(byPeriod(await replay('sparse-flags', { geo: 'NO02' }))).toEqual({ 2020: 99, 2021: 104 });
    const { flags } = await replay('sparse-flags', { geo: 'DE11' });
    expect(flags).toEqual({ 2021: 'provisional', 2022: 'provisional', 2023: 'provisional', 2024: 'estimated' });
  });

  test.each([
    ['sparse-flags', /geo .* has DE11, NO02 and CH01/],
    ['confidential', /confidential/],
    ['no-results', /no values for V/],
    ['too-big', /too big/],
  ])('%s is refused', (name, message) => expect(replay(name)).rejects.toThrow(message));
});

describe('EDGAR', () => {
  const months = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
  const header = ['Country_code_A3', 'Substance', 'Year', ...months, 'ipcc_code_2006_for_standard_report'];
  const line = (country, year, value, sector) => [country, 'CO2', year, ...months.map(() => value), sector];
  const zip = edgarZip('any name.xlsx', {
    'IPCC 2006': [
      header,
      line('GRC', 2020, 1, '1.A.1.a'),
      ...Array.from({ length: 150 }, (_, i) => line('ABW', 1900 + i, i, '1.A.1.a')),
      line('GRC', 2020, 10, '1.A.1.a'),
      line('GRC', 2020, 100, '1.A.3.b_noRES'),
      line('GRC', 2020, 7, '1.A.3.b'),
      line('GRC', 2020, null, '1.A.4'),
      line('GRC', 2021, 5, '2.A'),
      line('GBR', 2020, 1000, '1.A.1.a'),
    ],
    'TOTALS BY COUNTRY': [header.slice(0, -1), line('GRC', 2020, 200)],
  });
  const sector = (ipcc_sector, geo = 'EL') => rowOf('EmiCO2Combustion', { ipcc_sector, geo });
  beforeEach(() => void (mock.answer = () => ({ body: zip })));

  test('sectors are summed from one download, and absent years stay absent', async () => {
    const download = createDownloader(direct, mock.settings);
    const firstQuarters = [];
    for (const row of [sector('1.A'), sector('1.A.3.b'), sector('TOTAL'), sector('1.A', 'UK'), sector('2')]) {
      firstQuarters.push(Object.entries(byPeriod(await download(row, quiet)))[0].join('='));
    }
    expect(firstQuarters).toEqual(['2020Q1=354', '2020Q1=21', '2020Q1=600', '2020Q1=3000', '2021Q1=15']);
    expect(mock.requests.map((url) => url.pathname)).toEqual(['/edgar/EDGAR_2026_GHG/IEA_EDGAR_CO2_m_1970_2025.zip']);
  });

  test('an annual workbook has a column for each year', async () => {
    const rows = [
      ['Country_code_A3', 'Substance', 'Y_1970', 'Y_1971'],
      ['GRC', 'CO2', 3, 4],
    ];
    mock.answer = () => ({ body: edgarZip('annual.xlsx', { 'TOTALS BY COUNTRY': rows }) });
    expect(byPeriod(await get(sector('TOTAL')))).toEqual({ 1970: 3, 1971: 4 });
  });

  test('an unknown sector, country, gas or archive is refused', async () => {
    await expect(get(sector('5'))).rejects.toThrow(/sector 5 of EmiCO2Combustion/);
    await expect(get(sector('1.A', 'FR'))).rejects.toThrow(/no rows for FRA/);
    await expect(get(rowOf('EmiN2OTotal', { geo: 'EL' }))).rejects.toThrow(/substance CO2.*needs N2O/);
    mock.answer = () => ({ body: zip.slice(0, 300) });
    await expect(get(sector('1.A'))).rejects.toThrow(/damaged/);
    mock.answer = () => ({ status: 404, body: '' });
    await expect(get(sector('1.A'))).rejects.toThrow(/status 404/);
  });
});

describe('which source wins', () => {
  const more = dictionaryFromRows([
    { ...emptyRow, model_varname: 'Own', database: 'local' },
    { ...emptyRow, model_varname: 'Oil', database: 'imf' },
  ]);
  const obtain = (names, primarySource, inFiles, download = direct) =>
    obtainVariables(
      { names, dictionary: [...dictionary, ...more], primarySource, inFiles: (name) => inFiles.includes(name) },
      download,
      quiet,
      mock.settings,
    );

  test('files first: only what is missing is downloaded', async () => {
    expect((await obtain(['GDP', 'Own'], 'local', ['GDP', 'Own'])).downloaded.size).toBe(0);
    expect(mock.requests).toEqual([]);
    expect([...(await obtain(['GDP', 'Import'], 'local', ['GDP'])).downloaded.keys()]).toEqual(['Import']);
  });

  test('downloads first: the files are the fallback, and a dead service is tried only once', async () => {
    expect((await obtain(['GDP', 'Import'], 'download', ['GDP', 'Import'])).downloaded.size).toBe(2);
    Object.assign(mock, { answer: () => ({ status: 503, body: '' }), requests: [] });
    const { warnings } = await obtain(['GDP', 'Import'], 'download', ['GDP', 'Import']);
    expect(warnings).toEqual(
      ['GDP', 'Import'].map((name) => expect.stringContaining(`${name} was taken from the files`)),
    );
    expect(mock.requests).toHaveLength(3);
    await expect(obtain(['GDP', 'Import'], 'download', [])).rejects.toThrow(/GDP and Import are neither.*503/);
  });

  test('what is found nowhere is listed before any download', async () => {
    await expect(obtain(['GDP', 'Own', 'Other'], 'download', [])).rejects.toThrow(/Own and Other are not found/);
    await expect(obtain(['Oil'], 'local', [])).rejects.toThrow(/Oil from the database "imf"/);
    expect(mock.requests).toEqual([]);
  });

  test('kept copies answer without a connection', async () => {
    const copies = new Map();
    const keeping = async (address, fetchReply) =>
      copies.set(address, copies.get(address) ?? (await fetchReply())).get(address);
    const first = await obtain(['HDD'], 'download', [], keeping);
    expect(await obtain(['HDD'], 'download', [], keeping)).toEqual(first);
    expect(mock.requests).toHaveLength(1);
  });
});
