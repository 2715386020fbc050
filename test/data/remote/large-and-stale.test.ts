import { unzipSync, zipSync } from 'fflate';
import { afterAll, describe, expect, test } from 'vitest';
import { defaultDictionary } from '../../../core/data/remote/default-dictionary';
import { readEdgarArchive } from '../../../core/data/remote/edgar-workbook';
import { eurostatAddress } from '../../../core/data/remote/eurostat';
import { createDownloader, obtainVariables } from '../../../core/data/remote/obtain';
import { staleWarning } from '../../../core/data/remote/stale';
import { edgarZip, inventedSeries, startMockServices } from './mock-services';

const mock = await startMockServices();
afterAll(() => mock.close());

const [direct, quiet] = [(_address, fetchReply) => fetchReply(), () => {}];
const rowOf = (name) => defaultDictionary().find((row) => row.model_varname === name);
const header = ['Country_code_A3', 'Substance', 'Y_2020', 'Y_2021'];
const archiveOf = (value) => edgarZip('book.xlsx', { 'TOTALS BY COUNTRY': [header, ['AUT', 'N2O', value, 2]] });

test('the built-in dictionary asks for the datasets that are kept up', () => {
  expect(eurostatAddress(rowOf('HICP'))).toMatch(/prc_hicp_minr\?.*coicop18=TOTAL&.*unit=I15/);
  expect(eurostatAddress(rowOf('Emissions'))).toContain('s_adj=SA&');
});

describe('a series that ends long ago', () => {
  const ending = (source, frequency, first) => ({ source, timeline: { frequency, first, length: 1 } });
  const frozen = { ...rowOf('HICP'), dataset_id: 'prc_hicp_midx' };

  test('is pointed out, by the usual delay of its source', () => {
    const lastQuarter = ending('eurostat', 'quarterly', 2025 * 4 + 3);
    expect(staleWarning(frozen, lastQuarter, new Date(2026, 5))).toBeUndefined();
    expect(staleWarning(frozen, lastQuarter, new Date(2026, 10))).toMatch(/HICP ends in 2025Q4.*prc_hicp_minr/);
    expect(staleWarning(frozen, ending('edgar', 'annual', 2025), new Date(2027, 7))).toBeUndefined();
    expect(staleWarning(frozen, ending('edgar', 'annual', 2022), new Date(2026, 7))).toContain('newer release');
  });

  test('is among a job’s warnings', async () => {
    mock.answer = inventedSeries;
    const wanted = { names: ['GDP'], dictionary: defaultDictionary(), primarySource: 'download', inFiles: () => false };
    expect((await obtainVariables(wanted, direct, quiet, mock.settings)).warnings).toEqual([
      expect.stringContaining('GDP ends in 2019Q4'),
    ]);
  });
});

describe('an archive that breaks off', () => {
  const download = async () => (await createDownloader(direct, mock.settings)(rowOf('EmiN2OTotal'), quiet)).values;

  /** Sends 500 bytes at a time of whichever file is current, as a server that knows ranges does. */
  function serve(current) {
    const starts = [];
    mock.answer = (_, headers) => {
      const { etag, bytes } = current(starts.length);
      const start = headers['if-range'] === etag ? Number(/\d+/.exec(headers.range)[0]) : 0;
      starts.push(start);
      const range = start > 0 && { 'content-range': `bytes ${start}-${bytes.length - 1}/${bytes.length}` };
      const breaksAt = bytes.length - start > 500 ? 500 : undefined;
      return { status: range ? 206 : 200, headers: { etag, ...range }, body: bytes.subarray(start), breaksAt };
    };
    return starts;
  }

  test('is resumed, more often than a failure is retried', async () => {
    const file = { etag: '"one"', bytes: archiveOf(1) };
    const starts = serve(() => file);
    expect([...(await download())]).toEqual([1, 2]);
    expect(starts.slice(0, 5)).toEqual([0, 500, 1000, 1500, 2000]);
  });

  test('starts again if the file has changed meanwhile', async () => {
    const files = [1, 7].map((value) => ({ etag: `"${value}"`, bytes: archiveOf(value) }));
    const starts = serve((asked) => files[Math.min(1, asked)]);
    expect([[...(await download())], starts.slice(0, 3)]).toEqual([
      [7, 2],
      [0, 0, 500],
    ]);
  });
});

test('a workbook’s other sheets are never unpacked, and a long one is read across its pieces', async () => {
  const others = Array.from({ length: 9000 }, (_, i) => ['DEU', 'N2O', i + 0.5, i + 0.25]);
  const rows = [header, ...others, ['AUT', 'N2O', 3, 4], ...others];
  const book = unzipSync(
    unzipSync(edgarZip('book.xlsx', { 'IPCC 1996': [['x']], 'TOTALS BY COUNTRY': rows }))['book.xlsx'],
  );
  const packed = Buffer.from(
    zipSync({ ...book, 'xl/worksheets/sheet1.xml': [Buffer.from('UNREAD'), { level: 0 }] }, { level: 1 }),
  );
  // Its checksum no longer fits.
  packed.write('BROKEN', packed.indexOf('UNREAD'));
  const { sectors } = await readEdgarArchive(zipSync({ 'book.xlsx': packed }, { level: 0 }), 'book.zip', 'AUT');
  expect(sectors).toEqual([
    [
      'TOTAL',
      [
        [2020, 3],
        [2021, 4],
      ],
    ],
  ]);
});
