import { readdirSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { Refusal } from '../../core/common/refusal';
import { readRObjects } from '../../core/data/readers/r/objects';
import { readTable } from '../../core/formats/read-table';
import { gunzip, gunzipAtOnce } from '../../core/data/read/unpack';
import { csv, fixtureBytes } from './support';

const runs = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 25) };

const binary = readdirSync(new URL('fixtures', import.meta.url)).filter((name) =>
  /^(frame|work|stata|periods)/.test(name),
);

/** A table whose columns are all as long as it says, or a refusal: nothing else will do. */
async function expectTableOrRefusal(bytes, name) {
  const outcome = await readTable(bytes, name).catch((error) => error);
  if (outcome instanceof Error) {
    if (!(outcome instanceof Refusal)) throw outcome;
  } else expect(outcome.columns.map((column) => column.values.length)).toEqual(outcome.columns.map(() => outcome.rows));
}

const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 0x7f, 0x80, 0xff, 0x22, 0x39, 0x3c)), {
  minLength: 1,
  maxLength: 4,
});

function mangled(bytes, changes) {
  const copy = Buffer.from(bytes);
  for (const [place, byte] of changes) copy[place % copy.length] = byte;
  return copy;
}

describe.each(binary)('%s', (name) => {
  const whole = fixtureBytes(name);
  const inner = whole[0] === 0x1f ? gunzipSync(whole) : whole;

  it('is refused by name when cut off', async () => {
    // An old Stata file or workbook may end in labels or padding that nothing counts.
    const length = Math.floor(whole.length * (/11[04]\.dta|xls$/.test(name) ? 0.6 : 0.98));
    const cut = fc.asyncProperty(fc.integer({ min: 0, max: length }), async (kept) => {
      const error = await readTable(whole.subarray(0, kept), name).catch((refusal) => refusal);
      expect(error).toBeInstanceOf(Refusal);
      expect(error.message).toContain(name);
    });
    await fc.assert(cut, runs);
  });

  it('gives a table or a refusal when mangled', async () => {
    await fc.assert(
      fc.asyncProperty(edits, (changes) => expectTableOrRefusal(mangled(inner, changes), name)),
      runs,
    );
  });
});

it.each(['frame.xlsx', 'frame.ods'])('survives mangled sheets within a sound %s', async (name) => {
  const files = unzipSync(fixtureBytes(name));
  const parts = Object.keys(files).filter((part) => /sheet1|workbook\.xml$|styles|Strings|content\.xml/.test(part));
  const property = fc.asyncProperty(fc.constantFrom(...parts), edits, (part, changes) =>
    expectTableOrRefusal(zipSync({ ...files, [part]: mangled(files[part], changes) }, { level: 0 }), name),
  );
  await fc.assert(property, runs);
});

it('makes a table or a refusal of any text', async () => {
  const pieces = fc.constantFrom(
    ...',,,;;\t|\n\n\n\r" #-.é'.split(''),
    '1',
    '2,5',
    '1.234',
    '2020',
    '2020Q1',
    '01/02/2020',
    '2020-01-01',
    'NA',
    'x',
    'date',
    'Source:',
    'na_item',
  );
  const text = fc.array(pieces, { maxLength: 60, size: 'max' }).map((parts) => Buffer.from(parts.join('')));
  await fc.assert(
    fc.asyncProperty(fc.oneof(text, text, fc.uint8Array()), (bytes) => expectTableOrRefusal(bytes, 'any.csv')),
    { ...runs, numRuns: runs.numRuns * 30 },
  );
});

describe('limits', { tags: 'slow' }, () => {
  it('refuses what unpacks past the limit, without holding it', async () => {
    const member = gzipSync(Buffer.alloc(8 * 1024 ** 2));
    const before = process.resourceUsage().maxRSS;
    await expect(readTable(Buffer.concat(Array(500).fill(member)), 'huge.csv.gz')).rejects.toThrow('limit of 500 MB');
    expect(process.resourceUsage().maxRSS - before).toBeLessThan(300 * 1024);
    await expect(gunzip(member, 'model.pcim', 1024 ** 2)).rejects.toThrow(
      'model.pcim unpacks to more than the limit of 1 MB',
    );
  }, 60_000);

  it('refuses a packed model that is too large, whatever size it states', () => {
    const bytes = Buffer.concat(Array(100).fill(gzipSync(Buffer.alloc(8 * 1024 ** 2))));
    expect(() => gunzipAtOnce(bytes, 'model.pcim')).toThrow('more than it states');
    bytes.writeUInt32LE(800 * 1024 ** 2, bytes.length - 4);
    expect(() => gunzipAtOnce(bytes, 'model.pcim')).toThrow('more than the limit of 500 MB');
  });

  it('holds an archive to the sizes that it states', async () => {
    const archive = Buffer.from(zipSync({ 'xl/workbook.xml': new Uint8Array(100_000) }));
    const size = archive.indexOf('PK\x01\x02') + 24;
    archive.writeUInt32LE(2 ** 31, size);
    await expect(readTable(archive, 'huge.xlsx')).rejects.toThrow('limit of 500 MB');
    archive.writeUInt32LE(10, size);
    await expect(readTable(archive, 'huge.xlsx')).rejects.toThrow('damaged');
  });

  it('refuses a cell that is repeated a billion times', async () => {
    const row =
      '<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="1000" office:value="1"/>';
    await expect(readTable(zipSync({ 'content.xml': Buffer.from(row) }), 'huge.ods')).rejects.toThrow(
      'limit of 10,000,000 cells',
    );
  });

  it('refuses too many columns', () => expect(csv(`${'a,'.repeat(60_000)}\n1\n`)).rejects.toThrow('50,000 columns'));

  it('lets a reference in an R file repeat a name, but never a vector', () => {
    const [header, listOfFour, symbol] = ['580a000000020004020200020300', '0000001300000004', '00000001'];
    const strings = '0000001000000002' + '000400090000000161' + '000400090000000162';
    const numbers = '0000000e00000001' + '3ff0000000000000';
    const hex = [header, listOfFour, symbol, strings, '000001ff', symbol, numbers, '000002ff'].join('');
    const { items } = readRObjects(Buffer.from(hex, 'hex'), 'repeats.rds').get('');
    expect(items).toEqual([{ strings: ['a'] }, { strings: ['a'] }, {}, {}]);
  });

  it('refuses lists nested too deeply', async () => {
    const bytes = Buffer.from(`580a000000020004020200020300${'0000001300000001'.repeat(5000)}`, 'hex');
    await expect(readTable(bytes, 'deep.rds')).rejects.toThrow('deeper than the limit');
  });
});
